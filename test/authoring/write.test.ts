import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { planClone, planNew } from '../../src/authoring/create.js';
import { planSaveGoal } from '../../src/authoring/save-goal.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { workspace } from '../support/cli.js';
import { component, folder } from '../support/folder.js';
import { modelServer, reply } from '../support/model-server.js';
import { apply, composed, recipe, rule } from './support.js';

const load = (place, id) => openWorkspace(place.root).library.require(id);
const CRITIC = readFileSync('components-library/personas/critic.txt', 'utf8');

test('every subcommand has an example', async () => {
  const ws = workspace();
  const names = [...(await ws.ok('component', '--help')).stdout.split('Commands:')[1].matchAll(/^ {2}([a-z-]+) [[<]/gm)]
    .map(([, name]) => name)
    .filter((name) => name !== 'help' && name !== 'forgent-wizard');
  expect(names.length).toBeGreaterThan(10);
  for (const name of names) {
    expect((await ws.ok('component', name, '--help')).stdout).toContain(`forgent-wizard component ${name}`);
  }
});

test.each(['persona', 'protocols', 'constraints', 'domains'])('new gives a valid %s', async (kind) => {
  const place = folder();
  const { id } = await apply(place, planNew, `${kind}/My-One`, 'For: "x" # y');
  expect(load(place, id).meta).toMatchObject({ description: 'For: "x" # y', version: '0.1.0' });
  await expect(apply(place, planNew, `${kind}/my_one`)).rejects.toThrow('already exists');
});

test('new --generate calls the model once, and not at all offline or in a dry run', async () => {
  const text = 'Keep each commit to one change, because I review them one by one. If that blocks you, tell me why.';
  const server = await modelServer((response) => reply(response, text));
  const ws = workspace({}, server.env);
  const args = ['component', 'new', 'constraints/small', '--generate', '--describe', 'Small commits'];
  await ws.ok(...args, '--dry-run');
  expect((await ws.run(...args, '--offline')).code).toBe(1);
  expect(ws.list()).toEqual([]);
  await ws.ok(...args);
  expect(load(ws, 'small')).toMatchObject({
    parts: { instruction: text },
    meta: { origin: { description: 'Small commits' } },
  });
  expect((await ws.run(...args)).code).toBe(1);
  expect(server.calls).toHaveLength(1);
});

test('clone copies a file under a title of its own', async () => {
  const place = folder();
  await apply(place, planClone, 'critic', 'harsh_critic');
  expect(place.read('components-library/personas/harsh_critic.txt')).toBe(CRITIC.replace('Critic', 'Harsh Critic'));
});

test('a clone stands alone: it has the text that it extended, and its relations keep their kind', async () => {
  const place = folder({
    [rule('least_privilege')]: component({ merge: 'append', requires: 'no_magic_values' }, 'Ours.'),
  });
  await apply(place, planClone, 'least_privilege', 'domains/access');
  const { meta, parts } = load(place, 'access');
  expect(parts).toEqual(load(place, 'least_privilege').parts);
  expect([meta.merge, meta.requires]).toEqual([undefined, ['constraints/no_magic_values']]);
});

test('edit copies a built-in component first', async () => {
  const ws = workspace({}, { EDITOR: 'echo More. >>' });
  expect((await ws.ok('component', 'edit', 'critic')).stdout).toContain('stands in for the one in the built-in');
  expect(ws.read('components-library/personas/critic.txt')).toBe(`${CRITIC}More.\n`);
  expect(readFileSync('components-library/personas/critic.txt', 'utf8')).toBe(CRITIC);
});

test.each([
  ['---\ntags: [x\n---\nMy words.', /a\.txt:\d: not valid YAML/],
  [component({ requires: 'nothing' }), /no component constraints\/nothing/],
  [component({ requires: 'a' }), /cycle/],
])('an invalid edit is reported and kept, and can be edited again (%#)', async (text, message) => {
  const ws = workspace({ [rule('a')]: 'Old.', bad: text, good: 'Mended.' }, { EDITOR: 'cp bad' });
  const result = await ws.run('component', 'edit', 'a');
  expect([result.code, ws.read(rule('a'))]).toEqual([1, text]);
  expect(result.stdout).toMatch(message);
  ws.env.EDITOR = 'cp good';
  await ws.ok('component', 'edit', 'a');
});

test('with no usable editor nothing is left behind', async () => {
  const ws = workspace();
  expect((await ws.run('component', 'edit', 'critic')).code).toBe(2);
  ws.env.EDITOR = 'false';
  expect((await ws.run('component', 'edit', 'critic')).code).toBe(1);
  expect(ws.has('components-library/personas/critic.txt')).toBe(false);
});

test('save-goal gives a goal with the same components, and renumbers none', async () => {
  const ws = workspace({ [recipe('x')]: 'goal: "3"\npersona: critic\ndomains: django\nwithout: no_magic_values' });
  const members = () => composed(ws, 'x').members.map(({ id }) => id);
  const before = members();
  await ws.ok('component', 'save-goal', 'x', '--as', 'MINE', '--describe', 'My review.');
  ws.write(recipe('x'), 'goal: MINE');
  expect(members()).toEqual(before);
  expect(composed(ws, 'x').goal).toMatchObject({
    description: 'My review.',
    category: 'My goals',
    persona: ['critic'],
  });
  expect(Object.keys(JSON.parse(ws.read('goal_map.json')))).toEqual(['$extends', 'My goals']);
  expect((await ws.run('component', 'save-goal', 'x', '--as', 'mine')).stderr).toContain('MINE already exists');
  expect((await ws.run('component', 'save-goal', 'x', '--as', '7')).code).toBe(2);
});

test.each(['', ',', ' // last\r\n', ', /* , */', '\r\n\t'])(
  'save-goal only adds to a goal map that ends a category with %j',
  async (end) => {
    const start =
      '\ufeff// ours\r\n{"T": {\r\n\t"G": {"description": "d", "persona": "critic", "protocol": "rubric_review"}';
    const place = folder({ 'goal_map.json': `${start}${end}}, "U": {}}`, [recipe('x')]: 'goal: G' });
    await apply(place, planSaveGoal, 'x', { id: 'NEW', category: 't' });
    await apply(place, planSaveGoal, 'x', { id: 'LAST', category: 'U' });
    const { goals } = openWorkspace(place.root).goalMap();
    expect(goals.map(({ category, id }) => `${category} ${id}`)).toEqual(['T G', 'T NEW', 'U LAST']);
    const text = place.read('goal_map.json');
    expect(text.replace(/(?<=review"\}),/, '').startsWith(start + end.replace(/^,/, '').trimEnd())).toBe(true);
    expect(text).not.toMatch(/[^\r]\n/);
  },
);

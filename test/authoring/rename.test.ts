import { readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { planRename } from '../../src/authoring/refactor/rename.js';
import { workspace } from '../support/cli.js';
import { expectToSurviveKills } from '../support/faults.js';
import { component, folder, goalMap } from '../support/folder.js';
import { terminal } from '../support/pty.js';
import { apply, composed, recipe, rule, textOf } from './support.js';

const USED = { [rule('old')]: 'Be brief.', 'goal_map.json': goalMap({ constraints: ['old.txt'] }) };

test('shows the plan first, and writes only with --yes', async () => {
  const ws = workspace(USED);
  const before = ws.snapshot();
  const asked = await ws.run('component', 'rename', 'old', 'fresh');
  expect(asked.code).toBe(2);
  expect(asked.stderr).toMatch(/- +"old.txt"\n\+ +"fresh.txt".*delete +components-library.*--yes/s);
  const planned = (await ws.ok('component', 'rename', 'old', 'fresh', '--dry-run', '--json')).json();
  expect(ws.snapshot()).toEqual(before);
  expect(planned.changes).toEqual([
    { path: rule('fresh'), action: 'create' },
    { path: 'goal_map.json', action: 'update' },
    { path: rule('old'), action: 'delete' },
  ]);
  expect((await ws.ok('component', 'rename', 'old', 'fresh', '--yes', '--json')).json()).toEqual(planned);
});

test('on a terminal it asks, and keeps an edit made meanwhile', async () => {
  const ws = workspace(USED);
  const ask = async () => {
    const ui = terminal(ws, { args: ['component', 'rename', 'old', 'fresh'] });
    await ui.see('[y/N]');
    return ui;
  };
  const late = await ask();
  ws.write(rule('old'), 'Be very brief.');
  await late.press('y\r', 'changed meanwhile');
  const ui = await ask();
  ui.type('y\r');
  expect(await ui.exit).toBe(0);
  expect(ws.read(rule('fresh'))).toBe('Be very brief.');
});

test.each([
  ['critic', 'mine', /in the built-in library, so it cannot be renamed/],
  ['old', 'least_privilege', /already exists: it is in the built-in library/],
  ['old', 'taken', /already exists: .*taken.txt/],
  ['old', 'OLD', /has that name already/],
  ['old', 'personas/old', /cannot be renamed to a persona/],
  ['old', '../up', /has a slash/],
  ['old', 'new:all', /would select parts/],
  ['old', 'README', /never read/],
  ['odl', 'fresh', /no component "odl"/],
])('refuses %s to %s', async (from, to, message) => {
  const place = folder({ ...USED, [rule('taken')]: 'Mine.' });
  const before = place.snapshot();
  await expect(apply(place, planRename, from, to)).rejects.toThrow(message);
  expect(place.snapshot()).toEqual(before);
});

test('renaming a shadow of a built-in component keeps every framework on it', async () => {
  const builtIn = readFileSync('goal_map.json', 'utf8');
  const place = folder({
    'components-library/personas/digital_detective.md': component({ title: 'Sleuth' }, 'My sleuth.'),
    'components-library/domains/python.md': component({ title: 'Python' }, 'My Python.'),
    [recipe('x')]: 'goal: DIAGNOSE_ROOT_CAUSE\ndomains: django\n',
  });
  const text = textOf(place, 'x');
  const { notes } = await apply(place, planRename, 'digital_detective', 'sleuth');
  await apply(place, planRename, 'python', 'snake');
  expect(notes).toEqual(['personas/digital_detective will mean the one in the built-in library again.']);
  expect(textOf(place, 'x')).toBe(text);
  expect(place.read('goal_map.json')).toBe(builtIn.replaceAll('digital_detective', 'sleuth'));
  expect(place.list('components-library/domains')).toEqual(['django.txt', 'snake.md']);
  expect(readFileSync('goal_map.json', 'utf8')).toBe(builtIn);
});

test('makes no goal map when the built-in one does not name it', async () => {
  const place = folder({ [rule('old')]: 'Be brief.' });
  await apply(place, planRename, 'old', 'fresh.md');
  expect(Object.keys(place.snapshot()).at(-1)).toBe('components-library/constraints/fresh.md');
});

test('refuses a file that only adds to a lower one', async () => {
  const place = folder({ [rule('least_privilege')]: component({ merge: 'append' }) });
  await expect(apply(place, planRename, 'least_privilege', 'x')).rejects.toThrow('only adds to');
});

test('never writes into a shared library, even through a link', async () => {
  const theirs = component({ conflicts: ['old'] });
  const place = folder({ ...USED, 'forgent.yaml': 'libraries: team', 'team/constraints/theirs.txt': theirs });
  symlinkSync('../../team/constraints/theirs.txt', place.path(rule('linked')));
  await expect(apply(place, planRename, 'old', 'fresh')).rejects.toThrow("not the workspace's to change");
  place.remove(rule('linked'));
  const { notes } = await apply(place, planRename, 'old', 'fresh');
  expect(notes).toEqual([expect.stringContaining('constraints/theirs of the library team keeps the old id')]);
  expect(place.read('team/constraints/theirs.txt')).toBe(theirs);
});

test.each([
  [rule('broken'), '---\nrequires: [NAME\n---\nText.'],
  [rule('mistyped'), '---\nrequire: NAME\n---\nText.'],
  [rule('binary'), Buffer.from('\0\0\0\0NAME')],
  [recipe('x'), 'version: 9\ngoal: MINE\nwithout: NAME'],
  ['goal_map.json', '{"T": {"G": {"constraints": ["NAME"'],
  ['docs/generation_jobs.json', '{"jobs": [{"name": "NAME"}]}'],
])('a broken %s stops it only if it may hold a reference', async (path, content) => {
  const place = folder({ ...USED, [path]: String(content).replace('NAME', 'Old') });
  await expect(apply(place, planRename, 'old', 'fresh')).rejects.toThrow('may name constraints/old');
  place.write(path, content);
  await apply(place, planRename, 'old', 'fresh');
  expect(place.has(rule('fresh'))).toBe(true);
});

test('a bare name that means more than the component keeps that meaning', async () => {
  const place = folder({
    ...USED,
    'components-library/domains/old.txt': 'A domain.',
    'components-library/domains/needy.txt': component({ requires: 'old' }),
    [rule('tagged')]: component({ tags: ['fresh'] }),
    [rule('picky')]: '---\nwhen:\n  include_if: old\n---\nText.',
    [recipe('x')]: 'goal: MINE\ndomains: old\nwithout: [old]\n',
  });
  await apply(place, planRename, 'constraints/old', 'fresh');
  expect(place.read(recipe('x'))).toBe('goal: MINE\ndomains: old\nwithout: [old, fresh]\n');
  expect(place.read(rule('picky'))).toContain('include_if: [old, constraints/fresh]');
  expect(place.read('components-library/domains/needy.txt')).toContain('"old"');
  expect(composed(place, 'x').members.map(({ kind }) => kind)).toEqual(['personas', 'protocols']);
});

test('follows aliases and escapes, and quotes a name that YAML would misread', async () => {
  const place = folder({
    ...USED,
    'goal_map.json': goalMap({ constraints: ['old'] }).replace('"old"', '"\\u006fld"'),
    [rule('a')]: '---\nrequires: &list [old]\nrecommends: *list\n---\nText.',
  });
  await apply(place, planRename, 'old', "it's #1, [ok]");
  expect(place.read(rule('a'))).toContain(`requires: &list ["it's #1, [ok]"]\nrecommends: *list`);
  expect(place.read('goal_map.json')).toContain(`"it's #1, [ok]"`);
});

test('updates the references to a file that was moved by hand', async () => {
  const place = folder({ [rule('fresh')]: 'Be brief.', 'goal_map.json': USED['goal_map.json'] });
  await apply(place, planRename, 'old', 'fresh');
  expect(place.read('goal_map.json')).toContain('"fresh.txt"');
});

test('killed at any write, it finishes when run again', async () => {
  const ws = workspace({
    [rule('principle_of_completeness')]: 'Mine.',
    [recipe('x')]: 'goal: "2"\nwithout: principle_of_completeness',
  });
  await expectToSurviveKills(ws, ['component', 'rename', 'principle_of_completeness', 'whole', '--yes']);
});

test('eight renames at once lose no reference', async () => {
  const names = [...'abcdefgh'];
  const ws = workspace({
    ...Object.fromEntries(names.map((name, index) => [rule(name), component({ recommends: names[index - 1] ?? 'h' })])),
    'goal_map.json': goalMap({ constraints: names }),
  });
  await Promise.all(names.map((name) => ws.ok('component', 'rename', name, `${name}2`, '--yes')));
  expect(ws.read('goal_map.json')).toBe(goalMap({ constraints: names.map((name) => `${name}2`) }));
  expect((await ws.ok('validate', '--json')).json().findings).toEqual([]);
});

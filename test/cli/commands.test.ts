import { chmodSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../src/cli/commands.js';
import { workspace } from '../support/cli.js';
import { component, goalMap } from '../support/folder.js';

test("--version is the package's", async () => {
  expect((await workspace().ok('--version')).stdout).toBe(
    `${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`,
  );
});

test.each(Object.keys(COMMANDS))('%s --help has an example', async (name) => {
  expect((await workspace().ok(name, '--help')).stdout).toMatch(new RegExp(`Examples?:\\n +forgent-wizard ${name}`));
});

test('init writes the two files, and overwrites nothing', async () => {
  const ws = workspace({ 'forgent.yaml': '# mine\n' });
  await ws.ok('init');
  expect(ws.snapshot()).toEqual({ 'forgent.yaml': '# mine\n', 'goal_map.json': expect.not.stringContaining('solves') });
  const goalsIn = async (place) => (await place.ok('list', 'goals')).stdout + (await place.ok('search', 'wtf')).stdout;
  expect(await goalsIn(ws)).toBe(await goalsIn(workspace()));
  await ws.ok('init', '-C', 'fresh');
  expect((await ws.ok('-C', 'fresh', 'validate', '--json')).json()).toMatchObject({ ok: true, findings: [] });
});

test('lists give arrays of objects with an id', async () => {
  const ws = workspace({ 'components-library/domains/elm.txt': component({ tags: ['Rare'] }) });
  await ws.ok('build', 'x', '--goal', '11');
  const list = async (...args) => (await ws.ok('list', ...args, '--json')).json();
  expect((await list('goals'))[10]).toMatchObject({
    id: 'REFINE_A_PRESENTATION',
    number: 11,
    category: 'Strategic & Developmental',
  });
  expect(await list('components', '--kind', 'domain', '--tag', 'rare')).toMatchObject([
    { id: 'domains/elm', library: 'workspace' },
  ]);
  expect(await list('frameworks')).toEqual([
    { id: 'x', goal: 'REFINE_A_PRESENTATION', title: 'The Clarity Communicator', path: 'output/x' },
  ]);
});

test('search ranks names first, reads texts, and forgives left-out letters', async () => {
  const ws = workspace({
    'components-library/domains/zebra.txt': 'Stripes.',
    'components-library/domains/animal.txt': 'Like a zebra.',
  });
  const ids = async (...words) => (await ws.ok('search', ...words, '--json')).json().map(({ id }) => id);
  expect(await ids('ZEBRA')).toEqual(['domains/zebra', 'domains/animal']);
  expect((await ids('digtal', 'detectve'))[0]).toBe('personas/digital_detective');
  expect(await ids('qqqq')).toEqual([]);
});

test('show prints the document as edited, or hands it to the clipboard tool', async () => {
  const ws = workspace(
    Object.fromEntries(['wl-copy', 'pbcopy'].map((tool) => [`bin/${tool}`, '#!/bin/sh\ncat > clipboard\n'])),
  );
  for (const tool of ws.list('bin')) chmodSync(ws.path(`bin/${tool}`), 0o755);
  ws.env.PATH = `${ws.path('bin')}:${ws.env.PATH}`;
  await ws.ok('build', 'x', '--goal', '1');
  ws.edit('output/x/00_PERSONA.md', (text) => `${text}Mine.\n`);
  expect((await ws.ok('show', 'x', '--part', 'persona')).stdout).toBe(ws.persona('x'));
  await ws.ok('show', 'x', '--part', 'template', '--copy');
  expect(ws.read('clipboard')).toBe(ws.template('x'));
});

test('a closed pipe is no error', async () => {
  const result = await workspace().shell('set -o pipefail; forgent-wizard list components --json | true');
  expect(result).toMatchObject({ code: 0, stderr: '' });
});

test('with --json, an error is one JSON value too', async () => {
  const result = await workspace({ 'goal_map.json': '{' }).run('list', 'goals', '--json');
  expect([result.code, result.json().error.message]).toEqual([1, expect.stringContaining('goal_map.json:1')]);
});

test('control sequences never reach the terminal raw', async () => {
  const ws = workspace({
    'goal_map.json': goalMap({ description: 'a\x1b]0;title\x07', persona: 'evil' }),
    'components-library/personas/evil.txt': 'Text \x1b[2J \x9b31m',
  });
  await ws.ok('build', 'x', '--goal', '1');
  for (const args of [
    ['list', 'goals'],
    ['list', 'components'],
    ['show', 'x'],
    ['show', 'x', '--json'],
    ['build', '\x1b[2J'],
  ]) {
    const { stdout, stderr } = await ws.run(...args);
    expect(stdout + stderr).not.toMatch(/^$|[\x1b\x07\x9b]/);
  }
});

test('a missing argument is explained', async () => {
  expect(await workspace().run('list')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Missing <what>: goals, components or frameworks.'),
  });
});

test('import skips what install wrote', async () => {
  const ws = workspace();
  await ws.ok('build', 'x', '--goal', '1');
  await ws.ok('install', 'x', '--as', 'rules', '--host', 'cursor', '--yes');
  ws.write('.cursor/rules/mine.mdc', 'Use tabs.');
  expect((await ws.ok('import', '.cursor/rules', '--json')).json()).toMatchObject({
    components: [{ id: 'constraints/mine' }],
    skipped: [{ reason: 'installed by forgent-wizard' }],
  });
});

test("the manual's example component and goal build together", async () => {
  const example = (page, language) =>
    new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, 's').exec(readFileSync(`docs/${page}.md`, 'utf8'))[1];
  const ws = workspace({
    'goal_map.json': example('workspace', 'json'),
    'components-library/protocols/incident_triage.txt': example('components', 'markdown'),
  });
  expect((await ws.ok('build', 'x', '--goal', 'TRIAGE_AN_INCIDENT', '--strict')).stderr).not.toContain('warning');
  expect(ws.template('x')).toContain('Page the on-call engineer if');
});

test('looking for our own marker does not follow a link out of the imported folder', async () => {
  const ws = workspace({ 'prompts/mine.md': 'Use tabs.', 'outside.md': 'Text.\n<!-- forgent-wizard:file x -->\n' });
  symlinkSync('../outside.md', ws.path('prompts/link.md'));
  expect((await ws.run('import', 'prompts', '--json')).json()).toMatchObject({
    skipped: [],
    failed: [{ error: expect.stringContaining('leads outside') }],
  });
});

test('--help groups every command by what it is for, the daily ones first', async () => {
  const { stdout } = await workspace().ok('--help');
  expect(stdout).toMatch(/^Every day:\n {2}use .*^In your coding agents:.*^Set up:/ms);
  expect(stdout).not.toMatch(/^Commands:/m);
});

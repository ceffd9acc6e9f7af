import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';
import { expectToSurviveKills } from '../support/faults.js';
import { component } from '../support/folder.js';
import { modelServer, reply } from '../support/model-server.js';
import { addCards, build, GOOD, HUNT_TEXT, POOR, twoFrameworks } from './support.js';

const IMPROVE = ['component', 'improve', 'digital_detective'];
const OWN_FILE = 'components-library/personas/digital_detective.txt';

test('poor cards improve a component, and a fork with hand edits takes the new text', async () => {
  const server = await modelServer((response) => reply(response, 'Sure!\n\nYou ask for the log first, at $& cost.'));
  const ws = await twoFrameworks({}, server.env);
  ws.edit('output/bug-hunt/00_PERSONA.md', (text) => `${text}\nMy own line.\n`);
  ws.edit('output/bug-hunt/recipe.yaml', (text) => `# My comment\n${text}`);
  expect((await ws.run(...IMPROVE)).stderr).toContain('no poor scorecard');
  addCards(ws, 'bug-hunt', { ...POOR, note: 'It guessed.' }, { ...GOOD, note: 'Lovely.' });
  addCards(ws, 'tutor', { ...POOR, note: 'Elsewhere.' });

  expect(await ws.run(...IMPROVE)).toMatchObject({ code: 2, stderr: expect.stringContaining('+You ask for the log') });
  expect(ws.has(OWN_FILE)).toBe(false);
  expect(server.calls[0].text).toMatch(new RegExp(`${HUNT_TEXT}.*It guessed`));
  expect(server.calls[0].text).not.toMatch(/Lovely|Elsewhere/);
  expect((await ws.ok(...IMPROVE, '--yes')).stdout).toContain('fork bug-hunt --as bug-hunt-2');
  expect(ws.read(OWN_FILE)).toMatch(/^---\ntitle: .*\n---\nYou ask for the log first, at \$& cost.\n$/s);
  expect((await ws.run(...IMPROVE)).stderr).toContain('1 card about an older text');

  await ws.ok('fork', 'bug-hunt', '--as', 'second');
  await ws.ok('fork', 'second', '--as', 'third');
  await ws.ok('build', 'third');
  expect(ws.read('output/third/recipe.yaml')).toMatch(/^# My comment.*lineage:\s+- second\s+- bug-hunt\n$/s);
  expect(ws.persona('third')).toMatch(/You ask for the log.*My own line/s);
  expect(ws.persona('bug-hunt')).toContain(HUNT_TEXT);
});

test('improve keeps front matter, optional parts, a backup, and an edit made meanwhile', async () => {
  const old = component({ title: 'Mine' }, 'Old text.\n\n<!-- part: knowledge -->\nFacts.');
  const server = await modelServer((response) => reply(response, 'New text.'));
  const ws = await twoFrameworks({ [OWN_FILE]: old }, server.env);
  const { stdout } = await ws.ok(...IMPROVE, '--note', 'Too vague.', '--yes');
  expect(ws.read(OWN_FILE)).toBe(old.replace('Old', 'New'));
  expect(ws.read(/backup +(\.forgent.*)/.exec(stdout)[1])).toBe(old);

  server.answer = (response) => {
    ws.write(OWN_FILE, 'Edited meanwhile.');
    reply(response, 'Newer text.');
  };
  expect((await ws.run(...IMPROVE, '--note', 'Still vague.', '--yes')).code).toBe(1);
  expect(ws.read(OWN_FILE)).toBe('Edited meanwhile.');
});

test('improve and the report follow a component through a rename', async () => {
  const server = await modelServer((response) => reply(response, 'New text.'));
  const ws = await twoFrameworks({ [OWN_FILE]: 'My own detective.\n' }, server.env);
  addCards(ws, 'bug-hunt', { ...POOR, note: 'It guessed.' });
  await ws.ok('fork', 'bug-hunt', '--as', 'bug-hunt-2');
  await ws.ok('component', 'rename', 'digital_detective', 'sleuth', '--yes');
  const [{ files }] = (await ws.ok('ab', 'report', 'bug-hunt', 'tutor', '--json')).json().advice;
  expect(files).toEqual([{ id: 'personas/sleuth', path: 'components-library/personas/sleuth.txt' }]);
  expect((await ws.run(...IMPROVE)).stderr).toContain('no poor scorecard');
  expect((await ws.ok('component', 'improve', 'sleuth', '--yes')).stdout).toContain('fork bug-hunt --as bug-hunt-3');
  expect(server.calls[0].text).toMatch(/My own detective.*It guessed/s);
});

const FACTS = '<!-- part: knowledge -->\nFacts.';

test.each([
  [`One.\n${FACTS}\n<!-- part: instruction -->\nTwo.\n`, 'New.', `New.\n\n${FACTS}\n`],
  [`${FACTS}\n<!-- part: instruction -->\nFacts.\n`, 'New.', `New.\n\n${FACTS}\n`],
  [`One.\n${FACTS}\n`, 'Run:\n```\nls', `Run:\n\`\`\`\nls\n\`\`\`\n${FACTS}\n`],
  [`${FACTS}\n`, 'New.', `${FACTS}\n`],
])('improve loses no optional part of %j', async (old, answer, expected) => {
  const server = await modelServer((response) => reply(response, answer));
  const ws = workspace({ [OWN_FILE]: old }, server.env);
  const { code } = await ws.run(...IMPROVE, '--note', 'Too vague.', '--yes');
  expect([code, ws.read(OWN_FILE)]).toEqual([old === expected ? 1 : 0, expected]);
});

test('improve keeps the title and the text of a component that two shared libraries make up', async () => {
  const server = await modelServer((response) => reply(response, 'New.'));
  const files = {
    'forgent.yaml': 'libraries: [upper, lower]\n',
    'upper/constraints/rule.txt': component({ merge: 'append' }, 'More.'),
    'lower/constraints/rule.txt': `# House rule\n\nBase.\n${FACTS}\n`,
  };
  const ws = workspace(files, server.env);
  await ws.ok('component', 'improve', 'rule', '--note', 'Too vague.', '--yes');
  expect(ws.read('components-library/constraints/rule.txt')).toMatch(/^---\ntitle: House rule\n.*\nNew.\n.*Facts/s);
  expect(server.calls[0].text).toMatch(/Base.*More/s);
});

test('a forced fork leaves no TODO.md of the framework that it replaces', async () => {
  const ws = await twoFrameworks();
  await build(ws, 'tutor', { goal: 'TEACH_OR_EXPLAIN', constraints: ['absent'] });
  expect((await ws.ok('fork', 'bug-hunt', '--as', 'tutor', '--force')).stdout).toMatch(/backup .*TODO.md/);
  await ws.ok('build', 'tutor', '--check');
});

test('a fork never replaces another framework unasked', async () => {
  const ws = await twoFrameworks();
  const before = ws.snapshot();
  expect((await ws.run('fork', 'bug-hunt', '--as', 'Tutor')).code).toBe(1);
  expect((await ws.run('fork', 'bug-hunt', '--as', '../out')).code).toBe(2);
  await ws.ok('fork', 'bug-hunt', '--as', 'new', '--dry-run');
  expect(ws.snapshot()).toEqual(before);
});

test('a fork survives a kill at every write', async () => {
  const ws = await twoFrameworks();
  await build(ws, 'tutor', { goal: 'TEACH_OR_EXPLAIN', constraints: ['absent'] });
  await expectToSurviveKills(ws, ['fork', 'tutor', '--as', 'copy']);
});

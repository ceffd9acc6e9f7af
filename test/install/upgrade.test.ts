// from-0.1.0.json has the files of a workspace in which 0.1.0 installed three frameworks. Never regenerate it.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { changesSomething } from '../../src/disk/plan.js';
import { moveEdits } from '../../src/install/carry-edits.js';
import { project } from './support.js';

const FILES = JSON.parse(readFileSync(new URL('from-0.1.0.json', import.meta.url), 'utf8'));
const addRule = (text) => text.replace('## Constraints\n', '$&\nMY RULE\n');
const holders = (ws) =>
  Object.keys(ws.snapshot()).filter((path) => !path.includes('backups') && ws.snapshot()[path].includes('MY RULE'));

async function expectCleanRemoval(ws) {
  for (const name of ['ruled', 'picked', 'crew']) await ws.uninstall({ name, force: true });
  expect(ws.list()).toEqual(['.forgent', 'AGENTS.md', 'components-library', 'goal_map.json', 'output']);
  expect([ws.read('AGENTS.md'), ws.has('.forgent/tasks'), ws.has('.forgent/installs')]).toEqual([
    '# Shop\n',
    false,
    false,
  ]);
}

test('installs of 0.1.0 come out as they are', async () => {
  await expectCleanRemoval(await project(FILES));
});

test('they move to the new places with their hand edits, and come out again', async () => {
  const ws = await project(FILES);
  for (const path of ['CLAUDE.md', '.claude/agents/picked.md']) ws.edit(path, addRule);
  expect(ws.status().map(({ outdated }) => outdated)).toEqual([true, true, true]);
  for (const name of ['ruled', 'picked', 'crew']) await ws.install(undefined, undefined, { name });
  expect(holders(ws)).toEqual(['.claude/agents/picked.md', '.claude/rules/ruled.md', '.github/agents/picked.agent.md']);
  expect([ws.has('CLAUDE.md'), ws.has('.forgent/traces')]).toEqual([false, true]);
  expect(ws.read('.agents/skills/crew-orchestrator/SKILL.md')).not.toMatch(/\.agents\/(tasks|traces)/);
  expect(ws.status().map(({ outdated }) => outdated)).toEqual([false, false, false]);
  await expectCleanRemoval(ws);
});

test.each([
  ['with no record', (ws) => ws.remove('.forgent/installs')],
  [
    'after a run that was killed before it removed the old place',
    async (ws) => {
      const kept = ['CLAUDE.md', '.forgent/installs/ruled.json'].map((path) => [path, ws.read(path)]);
      await ws.install(undefined, undefined, { name: 'ruled' });
      for (const [path, text] of kept) ws.write(path, text);
    },
  ],
])('an edit moves %s', async (_, prepare) => {
  const ws = await project(FILES);
  ws.edit('CLAUDE.md', addRule);
  await prepare(ws);
  await ws.install(undefined, undefined, { name: 'ruled', keepEdits: true });
  expect([holders(ws), ws.has('CLAUDE.md')]).toEqual([['.claude/rules/ruled.md'], false]);
});

test('the same edit in a copy that goes and in one that stays is no conflict', () => {
  const copy = (path) => ({ id: 'a', path, kind: 'block', text: 'MY RULE', edited: true, fields: { as: 'rules' } });
  const [going, staying] = [copy('CLAUDE.md'), copy('AGENTS.md')];
  const wanted = new Map([['AGENTS.md', { ...staying, isAlwaysOn: true }]]);
  const planFile = (path) => ({ path, action: 'update' });
  expect(moveEdits([going, staying], wanted, planFile).emptied).toEqual([going]);
  expect(moveEdits([going, { ...staying, text: 'ANOTHER' }], wanted, planFile).emptied).toEqual([]);
});

test("an edit does not move into a file of the user's", async () => {
  const ws = await project({ ...FILES, '.claude/rules/ruled.md': 'Mine.\n' });
  ws.edit('CLAUDE.md', addRule);
  await expect(ws.install(undefined, undefined, { name: 'ruled' })).rejects.toThrow('not written by forgent-wizard');
});

test('a link that 0.1.0 added its block to is a link again', async () => {
  const ws = await project({
    ...FILES,
    'CLAUDE.md': `AGENTS.md\n\n${FILES['CLAUDE.md'].replace(' file=new', '').trimEnd()}`,
  });
  await ws.install(undefined, undefined, { name: 'ruled' });
  expect([ws.read('CLAUDE.md'), ws.read('AGENTS.md').includes('begin ruled')]).toEqual(['AGENTS.md', true]);
  expect(changesSomething(ws.plan(undefined, undefined, { name: 'ruled' }))).toBe(false);
});

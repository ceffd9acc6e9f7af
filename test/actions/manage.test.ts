import { chmodSync, cpSync, renameSync, statSync } from 'node:fs';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { applyFrameworkPlan, backupFolders } from '../../src/actions/manage/framework-plan.js';
import { planRemove } from '../../src/actions/manage/remove.js';
import { planRename } from '../../src/actions/manage/rename.js';
import { applyPlan } from '../../src/disk/apply.js';
import { buildReport } from '../../src/evaluation/report/report.js';
import { prepareBuild } from '../../src/framework/build/build.js';
import { planFork } from '../../src/framework/build/fork.js';
import { addCards, GOOD, POOR } from '../evaluation/support.js';
import { ALL_HOSTS, project } from '../install/support.js';
import { folder } from '../support/folder.js';
import { modelServer, reply } from '../support/model-server.js';

let home;
beforeEach(() => {
  home = folder();
  vi.stubEnv('HOME', home.root);
  for (const name of ['XDG_CONFIG_HOME', 'CLAUDE_CONFIG_DIR', 'CODEX_HOME']) vi.stubEnv(name, undefined);
});
afterEach(() => vi.unstubAllEnvs());

const rename = (ws, from, to, force) => applyFrameworkPlan(planRename(ws.open(), from, to), { force });
const remove = (ws, name, options) => applyFrameworkPlan(planRemove(ws.open(), name, options), options);
const filesOf = (place) =>
  Object.fromEntries(Object.entries(place.snapshot()).filter(([path]) => !/\.forgent.backups/.test(path)));
const MINE = 'A line of my own.';
const addLine = (text) => text.replace('## Who you are\n\n', `$&${MINE}\n\n`);

describe('rename', () => {
  test("moves hand edits, the user's other files and the state, and a rebuild then changes nothing", async () => {
    const ws = await project({ '.forgent/state/bug/note.md': 'Handoff.', 'output/bug/tools/go.sh': 'ls' });
    chmodSync(ws.path('output/bug/tools/go.sh'), 0o755);
    ws.edit('output/bug/00_PERSONA.md', addLine);
    await applyPlan(planFork(ws.open(), 'bug', 'child'));
    const { backups } = await rename(ws, 'BUG', 'triage');
    expect(ws.list('output')).toEqual(['child', 'triage']);
    expect(ws.list('.forgent/frameworks')).toEqual(['child.json', 'triage.json']);
    expect(ws.list('.forgent/state')).toEqual(['triage']);
    expect(ws.read('.forgent/state/triage/note.md')).toBe('Handoff.');
    expect(statSync(ws.path('output/triage/tools/go.sh')).mode & 0o100).toBeTruthy();
    expect(ws.read('output/child/recipe.yaml')).toMatch(/lineage:\s+- triage/);
    expect(backups.some((path) => path.endsWith('00_PERSONA.md'))).toBe(true);
    const { plan } = prepareBuild(ws.open(), 'triage', (recipe) => recipe);
    expect(plan.changes.filter(({ action }) => action !== 'unchanged')).toEqual([]);
    expect(plan.documents.persona).toContain(MINE);
  });

  test.each(['skill', 'agent', 'rules', 'team'])(
    'leaves an install as %s just as the new name would make it',
    async (form) => {
      const [ws, fresh] = [await project({ 'AGENTS.md': 'Ours.\n' }), await project({ 'AGENTS.md': 'Ours.\n' })];
      await ws.install(form, ALL_HOSTS.join());
      await rename(ws, 'bug', 'triage');
      await rename(fresh, 'bug', 'triage');
      await fresh.install(form, ALL_HOSTS.join(), { name: 'triage' });
      const named = (place) => JSON.stringify(filesOf(place), null, 1).replaceAll(place.root.slice(-19), 'ROOT');
      const withoutRecord = (text) => text.replace(/.*installs.triage\.json.*/, '');
      expect(withoutRecord(named(ws))).toBe(withoutRecord(named(fresh)));
      expect(ws.status()).toMatchObject([{ id: 'triage', state: 'current' }]);
    },
  );

  test('carries edits to installs here, in another repository and at user level', async () => {
    const [ws, other] = [await project(), folder()];
    await ws.install('skill', 'claude');
    await ws.install('rules', 'codex', { root: other.root });
    await ws.install('agent', 'claude', { global: true });
    ws.edit('.claude/skills/bug/SKILL.md', addLine);
    other.edit('AGENTS.md', (text) => text.replace(/# Who you are\n\n/, `$&${MINE}\n\n`));
    home.edit('.claude/agents/bug.md', addLine);
    await rename(ws, 'bug', 'triage');
    for (const text of [
      ws.read('.claude/skills/triage/SKILL.md'),
      other.read('AGENTS.md'),
      home.read('.claude/agents/triage.md'),
    ]) {
      expect(text.split(MINE)).toHaveLength(2);
      expect(text).not.toMatch(/id=bug|name: bug/);
    }
    expect([ws.list('.claude/skills'), home.list('.claude/agents')]).toEqual([['triage'], ['triage.md']]);
    expect(ws.status()).toMatchObject(Array(3).fill({ id: 'triage', state: 'edited', outdated: false }));
  });

  test("a file of the user's in the way of an install stops everything", async () => {
    const ws = await project({ '.claude/skills/triage/SKILL.md': 'Mine.' });
    await ws.install('skill', 'claude');
    ws.edit('.claude/skills/bug/SKILL.md', addLine);
    const before = ws.snapshot();
    await expect(rename(ws, 'bug', 'triage')).rejects.toThrow('not written by forgent-wizard');
    expect(ws.snapshot()).toEqual(before);
  });

  test('scorecards, trials and runs follow, from the command line', async () => {
    const server = await modelServer((response) => reply(response, 'Fine.'));
    const ws = await project({ 'task.md': 'Why?', 'tasks.yaml': '- id: one\n  prompt: Why?\n' });
    Object.assign(ws.env, server.env);
    addCards(ws, 'bug', GOOD);
    addCards(ws, 'none', POOR);
    const [card] = ws.list('scorecards');
    ws.edit(`scorecards/${card}`, (text) => `// My remark.\n${text}`);
    await ws.ok('ab', 'new', 'bug', 'none', '--task', 'task.md');
    await ws.run('ab', 'run', 'bug', 'none', '--tasks', 'tasks.yaml', '--yes');
    expect((await ws.run('rename', 'bug', 'triage')).code).toBe(2);
    expect((await ws.ok('rename', 'bug', 'triage', '--yes', '--json')).json()).toMatchObject({
      id: 'triage',
      from: 'bug',
    });
    // The same run under the new name replaces the old one, and is not counted beside it.
    await ws.run('ab', 'run', 'triage', 'none', '--tasks', 'tasks.yaml', '--yes');
    const { pairs, openTrials, modelJudged } = buildReport(ws.open(), 'triage', 'none');
    expect([pairs.length, openTrials.length, modelJudged.length]).toEqual([1, 1, 1]);
    expect(ws.read(`scorecards/${card}`)).toMatch(/^\/\/ My remark/);
  });

  test.each([
    ['twin', 'There is a framework twin already.'],
    ['Bug', 'That is the name of bug already.'],
    ['../out', 'cannot be a framework name'],
  ])('refuses the name %s', async (name, message) => {
    const ws = await project();
    await ws.build('twin');
    expect(() => planRename(ws.open(), 'bug', name)).toThrow(message);
  });

  test('stopped after any step, it is finished by running it again', async () => {
    const make = async () => {
      const ws = await project({ '.forgent/state/bug/note.md': 'Handoff.' });
      ws.edit('output/bug/00_PERSONA.md', addLine);
      return ws;
    };
    const whole = await make();
    const { plan } = await rename(whole, 'bug', 'triage');
    for (let steps = 1; steps < plan.changes.length; steps++) {
      const ws = await make();
      await applyPlan({ root: ws.root, changes: planRename(ws.open(), 'bug', 'triage').changes.slice(0, steps) });
      await rename(ws, 'bug', 'triage');
      expect(filesOf(ws)).toEqual(filesOf(whole));
    }
  });

  test('mends the rest after the folder was moved by hand', async () => {
    const ws = await project();
    await ws.install('skill', 'claude');
    renameSync(ws.path('output/bug'), ws.path('output/triage'));
    await rename(ws, 'bug', 'triage');
    expect(ws.status()).toMatchObject([{ id: 'triage', state: 'current' }]);
    expect(ws.list('.forgent/frameworks')).toEqual(['triage.json']);
  });
});

describe('remove', () => {
  test('uninstalls everywhere and keeps the scorecards, and its backup brings the framework back', async () => {
    const [ws, other] = [await project({ '.forgent/state/bug/note.md': 'Handoff.' }), folder()];
    ws.edit('output/bug/00_PERSONA.md', addLine);
    addCards(ws, 'bug', GOOD);
    const before = filesOf(ws);
    await ws.install('rules', 'codex');
    await ws.install('skill', 'claude', { root: other.root });
    await ws.install('skill', 'claude', { global: true });
    const { plan, backups } = await remove(ws, 'bug');
    expect([ws.list('output'), ws.list('.forgent'), other.list(), home.list()]).toEqual([
      [],
      ['.gitignore', 'backups'],
      [],
      [],
    ]);
    expect(plan.notes).toEqual(['Kept under the name bug: 1 scorecard.']);
    cpSync(backupFolders(backups).at(-1), ws.root, { recursive: true });
    expect(filesOf(ws)).toEqual(before);
  });

  test('an edited install stops it, unless the installs are kept', async () => {
    const ws = await project();
    await ws.install('skill', 'claude');
    ws.edit('.claude/skills/bug/SKILL.md', addLine);
    const before = ws.snapshot();
    await expect(remove(ws, 'bug')).rejects.toThrow('edited by hand');
    expect(ws.snapshot()).toEqual(before);
    await remove(ws, 'bug', { keepInstalls: true });
    expect([ws.has('output/bug'), ws.read('.claude/skills/bug/SKILL.md').includes(MINE)]).toEqual([false, true]);
  });

  test('takes a broken framework, but neither a link nor a folder that is no framework', async () => {
    const ws = await project({ 'output/notes/mine.md': 'Mine.' });
    ws.write('output/bug/recipe.yaml', 'goal: [');
    ws.link('output/bug/docs', '../notes');
    expect(() => planRemove(ws.open(), 'bug')).toThrow('docs is a link');
    expect(() => planRemove(ws.open(), 'notes')).toThrow('There is no framework "notes"');
    ws.remove('output/bug/docs');
    await remove(ws, 'bug');
    expect(ws.list('output')).toEqual(['notes']);
  });
});

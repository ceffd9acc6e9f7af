import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';
import { expectToSurviveKills } from '../support/faults.js';
import { KEY } from '../support/keys.js';
import { terminal } from '../support/pty.js';
import { wizard } from '../support/screen.js';
import { HABIT, project } from './support.js';

const { enter, down, escape: esc } = KEY;

test('nothing is written without a yes, or in a dry run', async () => {
  const ws = await project();
  const before = ws.snapshot();
  const refused = await ws.run('install', 'bug');
  expect([refused.code, refused.stderr]).toEqual([2, expect.stringMatching(/create +\.agents.*--yes/s)]);
  expect((await ws.ok('install', 'bug', '--dry-run', '--json')).json()).toEqual({
    id: 'bug',
    target: '.',
    form: 'skill',
    hosts: ['agentsmd'],
    replaces: [],
    changes: [{ path: '.agents/skills/bug/SKILL.md', action: 'create' }],
    warnings: [],
  });
  const tty = terminal(ws, { args: ['install', 'bug'] });
  await tty.see('[y/N]');
  tty.type(`n${enter}`);
  expect(await tty.exit).toBe(130);
  expect(ws.snapshot()).toEqual(before);
});

test('install, status and uninstall in another repository', async () => {
  const [ws, other] = [await project(), workspace({ 'GEMINI.md': 'Mine.' })];
  const before = [ws.snapshot(), other.snapshot()];
  expect((await ws.ok('install', 'bug', '--as', 'rules', '--to', other.root, '-y')).stdout).toContain('for Gemini CLI');
  expect((await ws.ok('install', 'bug', '--to', other.root)).stdout).toContain('Already installed');
  expect((await ws.ok('status')).stdout).toMatch(/bug +\.\.\/\S+ +rules +current +gemini\n {2}GEMINI.md/);
  expect((await ws.run('uninstall', 'bug', '-y')).stderr).toContain(`pass --to ${other.root}`);
  await ws.ok('uninstall', 'bug', '--to', other.root, '-y');
  expect((await ws.ok('uninstall', 'bug')).stdout).toContain('not installed');
  expect([ws.snapshot(), other.snapshot()]).toEqual(before);
});

test('--to may be repeated, and what stops one repository stops all', async () => {
  const ws = await project({ 'a/x': '', 'b/.agents/skills/bug/SKILL.md': 'Theirs.' });
  const both = ['bug', '--to', 'a', '--to', 'b', '-y'];
  expect([(await ws.run('install', ...both)).code, ws.list('a')]).toEqual([1, ['x']]);
  ws.remove('b/.agents');
  expect((await ws.ok('install', ...both, '--json')).json()).toMatchObject([{ target: 'a' }, { target: 'b' }]);
  await ws.ok('uninstall', ...both);
  expect([ws.list('a'), ws.list('b')]).toEqual([['x'], []]);
});

test.each([
  ['edited', 0, (ws) => ws.edit('AGENTS.md', (text) => text.replace(HABIT, 'Mine.'))],
  ['outdated', 1, (ws) => ws.editPersona(HABIT, 'New.')],
  ['damaged', 1, (ws) => ws.edit('AGENTS.md', (text) => text.replace(/.*:end.*/, ''))],
  ['missing', 1, (ws) => ws.remove('AGENTS.md')],
])('status --check on an install that is %s exits %i', async (state, code, spoil) => {
  const ws = await project();
  await ws.install('rules');
  spoil(ws);
  const result = await ws.run('status', '--check', '--json');
  expect([result.code, result.json()[0].state]).toEqual([code, state]);
  if (state === 'missing') expect(ws.plan().form).toBe('rules');
});

test.each([
  [['install', 'bug', '--global', '--to', '.'], 2, 'cannot be used with'],
  [['install', 'bug', '--host', 'cluade'], 2, 'Did you mean claude?'],
  [['install', 'bug', '--as', 'rule'], 2, 'Did you mean rules?'],
  [['install', 'bug', '--to', 'nowhere'], 2, 'is not a folder'],
  [['install', 'bug', '--as', 'agent'], 1, 'has no selectable agents'],
  [['uninstall', 'nothing'], 2, 'is not installed'],
])('%j is refused', async (args, code, message) => {
  const result = await (await project()).run(...args, '--yes');
  expect([result.code, result.stderr]).toEqual([code, expect.stringContaining(message)]);
});

test('a write that cannot finish leaves the old content', async () => {
  const ws = await project({ 'AGENTS.md': 'Mine.\n'.repeat(2000) });
  const result = await ws.shell('ulimit -f 12; forgent-wizard install bug --as rules -y');
  expect([result.code, result.stderr]).toEqual([1, expect.stringContaining('file-size limit')]);
  expect(ws.read('AGENTS.md')).toBe('Mine.\n'.repeat(2000));
});

test('eight installs at once lose nothing', async () => {
  const ws = await project({ 'AGENTS.md': 'Mine.' });
  const names = [...'abcdefgh'];
  for (const name of names) await ws.build(name);
  const before = ws.snapshot();
  await Promise.all(names.map((name) => ws.ok('install', name, '--as', 'team', '--host', 'claude', '-y')));
  expect(ws.status().map(({ id, state }) => id + state)).toEqual(names.map((name) => `${name}current`));
  await Promise.all(names.map((name) => ws.ok('uninstall', name, '-y')));
  expect(ws.snapshot()).toEqual(before);
});

const withoutBackups = (ws) => Object.entries(ws.snapshot()).filter(([path]) => !path.includes('backups'));

test.each([
  ['a change of form', ['install', 'bug', '--as', 'skill', '--host', 'claude'], () => {}],
  ['an uninstall', ['uninstall', 'bug'], () => {}],
  [
    'a merge',
    ['install', 'bug'],
    (ws) => {
      ws.edit('AGENTS.md', (text) => text.replace('Account for', 'Explain'));
      ws.editPersona(HABIT, 'New.');
    },
  ],
])('%s killed at any write is finished by the next run', async (_, args, prepare) => {
  const start = await project({ 'AGENTS.md': 'Mine.' }, { domains: ['react'] });
  await start.install('rules', 'copilot,cursor');
  prepare(start);
  await expectToSurviveKills(start, [...args, '-y'], withoutBackups);
});

test('rules that change places with an edit and a side file, killed at any write, are finished too', async () => {
  const start = await project({}, { context: '~~~\n@Test\n~~~' });
  await start.install('rules', 'codex');
  start.edit('AGENTS.md', (text) => text.replace('Account for', 'Explain'));
  await expectToSurviveKills(start, ['install', 'bug', '--host', 'claude', '-y'], withoutBackups);
});

test('an install into another repository and its uninstall survive kills too', async () => {
  const start = await project({ 'shop/README.md': 'Theirs.' });
  await expectToSurviveKills(start, ['install', 'bug', '--to', 'shop', '-y']);
  await start.ok('install', 'bug', '--to', 'shop', '-y');
  await expectToSurviveKills(start, ['uninstall', 'bug', '--to', 'shop', '-y']);
});

test.each([
  [80, 24],
  [50, 16],
])('the wizard installs and uninstalls at %ix%i', async (columns, rows) => {
  const ws = await project({ 'CLAUDE.md': 'Mine.\n' });
  const before = ws.snapshot();
  const ui = wizard(ws, { columns, rows });
  const pick = async (label, next) => {
    while (!ui.screen().includes(`❯ ${label}`)) {
      const old = ui.screen();
      await ui.press(down, { test: (text) => text !== old });
    }
    return ui.press(enter, next);
  };
  await ui.see('What would you like');
  await pick('Install into', 'Install which');
  await ui.press(enter, 'as what?');
  expect(await pick('rules', 'which coding agents')).toMatch(/Claude Code +found here/);
  expect(await ui.press(enter, 'Install bug?')).toMatch(/update\s/);
  await ui.press(enter, 'Installed bug as rules');
  expect(ws.read('CLAUDE.md')).toContain(HABIT);
  expect(await pick('See what', 'What is installed')).toContain('rules, current');
  await ui.press('u', 'Uninstall bug?');
  await ui.press(esc, 'What is installed');
  await ui.press(`u${enter}`, 'Uninstalled bug.');
  expect(ws.snapshot()).toEqual(before);
});

test('the wizard installs for every project, and into other repositories', async () => {
  const ws = await project({ 'a/x': '', 'b/x': '' });
  const ui = terminal(ws);
  const { press } = ui;
  await ui.see('What would you like');
  while (!ui.screen().includes('❯ Install into')) {
    const old = ui.screen();
    await press(down, { test: (text) => text !== old });
  }
  await press(enter, 'Install which');
  await press(`${enter}${enter}w`, 'Install it where?');
  await press(`${down}${down}${enter}nowhere${enter}`, 'nowhere is not a folder');
  await press(`\x15a${enter}b${enter}${enter}`, 'In a, b');
  await press(`${enter}${enter}${enter}`, 'Installed bug as a skill for AGENTS.md readers in b');
  expect(['a', 'b'].map((name) => ws.has(`${name}/.agents/skills/bug`))).toEqual([true, true]);
  await press(enter, 'Install which');
  await press(`${enter}${enter}w${down}${enter}`, 'In every project');
  await press(`${enter}${enter}`, 'at user level.');
  expect(ws.home.read('.agents/skills/bug/SKILL.md')).toContain(HABIT);
});

import { symlinkSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { changesSomething } from '../../src/disk/plan.js';
import { FORMS } from '../../src/hosts/host.js';
import { folder } from '../support/folder.js';
import { ALL_HOSTS, HABIT, project, written } from './support.js';

const VARIABLES = 'CLAUDE_CONFIG_DIR CODEX_HOME GEMINI_CLI_HOME COPILOT_HOME XDG_CONFIG_HOME OPENCODE_CONFIG_DIR'.split(
  ' ',
);
const global = { global: true };

afterEach(() => vi.unstubAllEnvs());

function homeWith(files = {}, variables = {}) {
  const home = folder(files);
  vi.stubEnv('HOME', home.root);
  for (const name of VARIABLES) vi.stubEnv(name, variables[name] && home.path(variables[name]));
  return home;
}

test.each([
  ['skill', ALL_HOSTS.join(), {}, ['.agents/skills/bug/SKILL.md', '.claude/skills/bug/SKILL.md']],
  ['skill', 'claude,opencode', { CLAUDE_CONFIG_DIR: 'c' }, ['c/skills/bug/SKILL.md', '.agents/skills/bug/SKILL.md']],
  ['skill', 'claude,copilot', {}, ['.agents/skills/bug/SKILL.md', '.claude/skills/bug/SKILL.md']],
  ['skill', 'copilot', { COPILOT_HOME: 'p' }, ['p/skills/bug/SKILL.md']],
  ['skill', 'codex', { CODEX_HOME: 'x' }, ['.agents/skills/bug/SKILL.md']],
  ['skill', 'gemini', { GEMINI_CLI_HOME: 'g' }, ['g/.agents/skills/bug/SKILL.md']],
  ['agent', 'copilot,opencode', {}, ['.copilot/agents/bug.agent.md', '.config/opencode/agents/bug.md']],
  [
    'agent',
    'opencode,codex',
    { XDG_CONFIG_HOME: 'o', CODEX_HOME: 'x' },
    ['o/opencode/agents/bug.md', 'x/agents/bug.toml'],
  ],
  ['rules', 'claude,codex', {}, ['.codex/AGENTS.md', '.claude/rules/bug.md']],
  ['rules', 'copilot,gemini', {}, ['.gemini/GEMINI.md', '.copilot/instructions/bug.instructions.md']],
  ['rules', 'opencode', { OPENCODE_CONFIG_DIR: 'o' }, ['o/AGENTS.md']],
])("a user's %s for %s with %j goes where they read", async (form, hosts, variables, expected) => {
  homeWith({}, variables);
  expect(Object.keys(written((await project()).plan(form, hosts, global)))).toEqual(expected);
});

test.each([
  ['opencode', '.claude/CLAUDE.md'],
  ['opencode,claude', '.claude/CLAUDE.md'],
  ['codex', '.codex/AGENTS.override.md'],
])('rules for %s join the %s that is read now', async (hosts, path) => {
  homeWith({ [path]: 'Mine.\n' });
  expect(Object.keys(written((await project()).plan('rules', hosts, global)))).toEqual([path]);
});

test.each(FORMS)('a %s leaves no trace, in the workspace or in folders outside the home', async (form) => {
  const [home, outside, ws] = [homeWith({ '.gemini/GEMINI.md': 'Mine.' }), folder({ 'claude/a': '' }), await project()];
  vi.stubEnv('CODEX_HOME', outside.root);
  symlinkSync(outside.path('claude'), home.path('.claude'));
  const before = [home, outside, ws].map((place) => place.snapshot());
  await ws.install(form, ALL_HOSTS.join(), global);
  expect(ws.snapshot()).toEqual(before[2]);
  expect(JSON.stringify(outside.snapshot())).toContain(HABIT);
  expect(changesSomething(ws.plan(undefined, undefined, global))).toBe(false);
  expect(ws.status()).toMatchObject([{ id: 'bug', target: '~', global: true, form, state: 'current' }]);
  await ws.uninstall(global);
  expect([home, outside, ws].map((place) => place.snapshot())).toEqual(before);
});

test('hand edits are merged from a record in the config folder', async () => {
  const [home, ws] = [homeWith({ '.codex/config.toml': '' }), await project()];
  await ws.install('rules', undefined, global);
  expect(home.read('.config/forgent-wizard/.forgent/installs/bug.json')).not.toContain(home.root);
  home.edit('.codex/AGENTS.md', (text) => text.replace('## Constraints\n', '$&\nMY EDIT\n'));
  ws.editPersona(HABIT, 'Changed.');
  await ws.install(undefined, undefined, global);
  expect(home.read('.codex/AGENTS.md')).toMatch(/Changed\..*MY EDIT/s);
});

test.each([
  [{ context: 'Prices are whole cents.' }, true],
  [{ project: { name: 'shop', commands: { test: 'make test' } } }, true],
  [{ domains: ['react'] }, false],
])('with %j, a warning that the text is about one project is %s', async (recipe, warns) => {
  homeWith();
  const { warnings } = (await project({}, recipe)).plan('skill', 'claude', global);
  expect(warnings.join().includes('about one project')).toBe(warns);
});

test("a user's agent keeps its code in the text, and as written in a side file", async () => {
  homeWith();
  const plan = (await project({}, { context: `Use \`\${HOME}\` and \`{{cwd}}\`.` })).plan(
    'agent',
    'gemini,claude',
    global,
  );
  const files = written(plan);
  const copy = '.agents/files/bug/code/gemini-agents-bug.md';
  expect(files['.gemini/agents/bug.md']).toMatch(new RegExp(`\\$ \\{HOME\\}.*~/${copy}`, 's'));
  expect(files[copy]).toContain(`\${HOME}`);
  expect(plan.warnings.join()).toContain('Claude Code asks before it reads');
});

test('a host with no user-level place says so, and the home folder is no project', async () => {
  const [home, ws] = [homeWith(), await project()];
  expect(ws.plan('rules', 'cursor,claude', global).warnings.join()).toContain('cursor has no user-level file');
  expect(() => ws.plan('rules', undefined, global)).toThrow('agentsmd has no user-level file');
  expect(ws.plan('rules', 'codex', { root: home.root }).warnings.join()).toContain('pass --global');
});

test('the commands: another workspace sees the install as not its own, and can remove it', async () => {
  const [ws, other] = [await project(), await project()];
  other.env.HOME = ws.home.root;
  await ws.ok('install', 'bug', '--global', '--host', 'claude', '-y');
  expect((await other.ok('status', '--json')).json()).toEqual([]);
  expect((await other.ok('status', '--global', '--check', '--json')).json()).toMatchObject([{ state: 'unknown' }]);
  expect((await other.run('uninstall', 'bug', '-y')).stderr).toContain('pass --global');
  await other.ok('uninstall', 'bug', '--global', '-y');
  expect(ws.home.snapshot()).toEqual({});
});

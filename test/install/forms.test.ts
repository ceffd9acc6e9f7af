import fc from 'fast-check';
import { parse as parseToml } from 'smol-toml';
import { describe, expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { compose } from '../../src/framework/compose/compose.js';
import { commaSeparated, tomlText } from '../../src/hosts/host.js';
import { skillOf, skillText } from '../../src/hosts/skill.js';
import { component } from '../support/folder.js';
import { ALL_HOSTS, HABIT, project, written } from './support.js';

const ALL = ALL_HOSTS.join();
const REACT = 'Use default parameters';
const frontMatter = (text) => parseYaml(text.split('---')[1]);
const holders = (files, text) => Object.keys(files).filter((path) => files[path].includes(text));

test.each([
  ['skill', undefined, {}, ['.agents/skills/bug/SKILL.md']],
  ['skill', undefined, { 'CLAUDE.md': '' }, ['.claude/skills/bug/SKILL.md']],
  ['skill', undefined, { 'CLAUDE.md': '', 'forgent.yaml': 'hosts: Codex' }, ['.agents/skills/bug/SKILL.md']],
  ['skill', 'claude,copilot,opencode', {}, ['.claude/skills/bug/SKILL.md']],
  ['skill', ALL, {}, ['.agents/skills/bug/SKILL.md', '.claude/skills/bug/SKILL.md']],
  ['agent', 'copilot', {}, ['.github/agents/bug.agent.md']],
  [
    'agent',
    'copilot,claude,codex',
    {},
    ['.github/agents/bug.agent.md', '.claude/agents/bug.md', '.codex/agents/bug.toml'],
  ],
  ['rules', 'copilot', {}, ['.github/copilot-instructions.md']],
  ['rules', 'cursor', {}, ['.cursor/rules/bug.mdc']],
  ['rules', 'copilot,cursor,codex,opencode', {}, ['AGENTS.md']],
  ['rules', 'claude', { 'AGENTS.md': 'Mine.' }, ['.claude/rules/bug.md']],
  ['rules', 'claude', { 'CLAUDE.md': 'Mine.' }, ['CLAUDE.md']],
  ['rules', 'claude,codex', {}, ['AGENTS.md']],
  ['rules', 'copilot,claude', {}, ['AGENTS.md']],
  ['rules', 'copilot,claude', { 'CLAUDE.md': 'Mine.' }, ['CLAUDE.md']],
  ['rules', 'claude,cursor', {}, ['.claude/rules/bug.md', '.cursor/rules/bug.mdc']],
  ['rules', 'claude,cursor', { 'CLAUDE.md': 'Mine.' }, ['.claude/rules/bug.md', '.cursor/rules/bug.mdc']],
  ['rules', 'claude,gemini', {}, ['GEMINI.md', '.claude/rules/bug.md']],
  ['rules', 'opencode', { 'CLAUDE.md': 'Mine.' }, ['CLAUDE.md']],
  ['rules', 'codex', { 'AGENTS.override.md': 'Mine.' }, ['AGENTS.override.md']],
  ['rules', 'codex,claude', { 'CLAUDE.md': 'See @AGENTS.md\n' }, ['AGENTS.md']],
  ['rules', 'codex,gemini', { '.gemini/settings.json': '{"context":{"fileName":["AGENTS.md"],}}' }, ['AGENTS.md']],
])('%s for %s beside %j goes to the fewest files', async (form, hosts, files, expected) => {
  const texts = written((await project(files)).plan(form, hosts));
  expect(Object.keys(texts)).toEqual(expected);
  expect(holders(texts, HABIT)).toEqual(expected);
  expect(holders(texts, 'INSERT YOUR')).toEqual([]);
});

test('for every set of hosts, the rules reach Copilot once, and no CLAUDE.md is made', async () => {
  const ws = await project();
  for (let mask = 0; mask < 2 ** ALL_HOSTS.length; mask++) {
    const hosts = ALL_HOSTS.filter((_, index) => mask & (1 << index));
    if (hosts.length === 0) continue;
    const files = written(ws.plan('rules', hosts.join()));
    expect(Object.keys(files).join(), hosts.join()).not.toContain('CLAUDE.md');
    if (!hosts.includes('copilot')) continue;
    const loaded = ['.github/copilot-instructions.md', 'AGENTS.md', '.claude/rules/bug.md'].filter(
      (path) => files[path],
    );
    expect(loaded.length + Number(files['GEMINI.md']?.includes(HABIT) ?? 0), hosts.join()).toBe(1);
  }
});

test('beside Copilot, the other hosts import the one text', async () => {
  const files = written((await project({ 'CLAUDE.md': 'Mine.' })).plan('rules', ALL));
  expect(holders(files, HABIT)).toEqual(['AGENTS.md']);
  expect(files['GEMINI.md']).toContain('\n@AGENTS.md\n');
  expect(files['.claude/CLAUDE.md']).toContain('\n@../AGENTS.md\n');
});

test('domains are scoped where a host can, with hand edits, and stay in the text where not', async () => {
  const ws = await project({}, { domains: ['react'] });
  ws.editPersona(REACT, `Use our store. ${REACT}`);
  const files = written(ws.plan('rules', 'cursor,gemini'));
  expect(holders(files, 'Use our store.')).toEqual(['GEMINI.md', '.cursor/rules/bug-react.mdc']);
  expect(frontMatter(files['.cursor/rules/bug-react.mdc']).globs).toMatch(/,\*\*\/\*\.jsx,\*\*\/\*\.tsx$/);
  expect(files['.cursor/rules/bug.mdc']).not.toContain('## The project');
  const scoped = written(ws.plan('rules', 'copilot'))['.github/instructions/bug-react.instructions.md'];
  expect(frontMatter(scoped).applyTo).toBe('**/*.jsx,**/*.tsx');
  const shared = ws.plan('rules', 'copilot,codex');
  expect(holders(written(shared), REACT)).toEqual(['AGENTS.md']);
  expect(shared.warnings.join()).toContain('always on for GitHub Copilot');
  expect(commaSeparated(['*.{ts,tsx}', 'a'])).toBe('*.ts,*.tsx,a');
});

test.each([
  ['agent', 'agentsmd,claude', {}, 'agentsmd has no selectable agents'],
  ['rules', 'codex', { 'AGENTS.md': 'x'.repeat(31_000) }, 'Codex cuts it off at 32,768 bytes'],
  ['rules', 'codex,opencode', { 'CLAUDE.md': 'Mine.' }, 'OpenCode no longer reads CLAUDE.md'],
  ['rules', 'codex,copilot', { 'CLAUDE.md': '@AGENTS.md' }, 'Copilot will load the text twice'],
  ['team', 'codex', {}, 'keeps its shell'],
  ['team', 'agentsmd', {}, 'nothing enforces'],
  ['rules', 'claude,codex', { 'CLAUDE.local.md': 'Mine.' }, 'stops Claude Code from reading AGENTS.md'],
  ['team', 'claude,cursor', {}, 'lists the orchestrator twice'],
  ['skill', 'codex', {}, '"bug" says little'],
  ['team', 'codex', { 'components-library/constraints/team_trace.txt': 'Log to .agents/traces.' }, 'cannot write'],
])('%s for %s says what will not work', async (form, hosts, files, warning) => {
  expect((await project(files)).plan(form, hosts).warnings.join('\n')).toContain(warning);
});

test.each([
  ['skill', 'review', 'copilot', '/review runs its own command'],
  ['agent', 'plan', 'opencode', 'merges an agent called plan'],
])('a %s called %s is warned of for %s only', async (form, name, host, warning) => {
  const ws = await project();
  await ws.build(name);
  expect(ws.plan(form, host, { name }).warnings.join()).toContain(warning);
  expect(ws.plan(form, 'claude', { name }).warnings).toEqual([]);
});

test.each(['# Mine\n', 'Mine\n====\n', 'No title.\n'])('rules leave %j with one top-level heading', async (mine) => {
  const text = written((await project({ 'AGENTS.md': mine })).plan('rules'))['AGENTS.md'];
  expect(text.match(/^(# |=+$)/gm)).toHaveLength(1);
});

test('install and status say when the framework needs a build, which a hand edit does not', async () => {
  const ws = await project({ 'components-library/constraints/own.md': 'Old.' }, { constraints: ['own'] });
  ws.editPersona(HABIT, 'Mine.');
  expect((await ws.install()).warnings).toEqual([]);
  ws.write('components-library/constraints/own.md', 'New.');
  const warnings = [expect.stringContaining('forgent-wizard build bug')];
  expect(ws.plan().warnings).toEqual(warnings);
  expect(ws.status()).toMatchObject([{ state: 'current', needsBuild: true, warnings }]);
});

test('a hostile title and note stay text, in files that parse', async () => {
  const text = `a: "b" --- #c !\`id\` $1 \${X} @name {{cwd}} !{id} \\ """ -->`;
  const ws = await project({}, { title: text, context: text });
  for (const form of ['skill', 'agent', 'rules', 'team']) {
    const plan = ws.plan(form, ALL);
    expect(plan.warnings.join()).toContain('made inert');
    for (const [path, content] of Object.entries(written(plan))) {
      if (path.endsWith('.toml')) expect(parseToml(content).description).toContain('a: "b"');
      else if (content.startsWith('---')) expect(frontMatter(content).description).toContain('a: "b"');
      if (path.endsWith('SKILL.md')) expect(content).not.toMatch(/!`|\$1| @name/);
      if (path.startsWith('.claude/agents')) expect(content.split('\n---\n')[1]).not.toContain('{{cwd}}');
      if (path.startsWith('.gemini/agents')) expect(content.split('\n---\n')[1]).not.toContain('${');
      if (path.startsWith('.gemini/commands')) expect(parseToml(content).prompt).not.toContain('!{');
      if (path === 'AGENTS.md') expect(content).toContain(`$1 \${X} \`@name\``);
    }
  }
});

test('any text survives as a TOML string', () => {
  const texts = fc.array(fc.constantFrom('"', '\\', '\n', 'a', '\x1b', '\x7f', '\t', "'")).map((all) => all.join(''));
  fc.assert(fc.property(texts, (text) => parseToml(`a = ${tomlText(text)}`).a === text));
});

test('every built-in goal gives a skill within the format', async () => {
  const ws = (await project()).open();
  for (const { id } of ws.goalMap().goals) {
    const recipe = { goal: id };
    const fields = frontMatter(skillText(skillOf(ws, { name: id, recipe }, compose(ws, id, recipe).documents)));
    expect(fields).toEqual({
      name: expect.stringMatching(/^(?=.{1,64}$)[a-z0-9]+(-[a-z0-9]+)*$/),
      description: expect.stringMatching(/^(?=.{1,1024}$).*\. Use when /),
    });
  }
});

describe('the team', () => {
  const facts = { name: 'shop', languages: ['Go'], commands: { test: 'go test ./...' } };

  test('each role has its own text and tools', async () => {
    const ws = await project({}, { domains: ['react'], project: facts });
    const files = written(ws.plan('team', 'copilot,opencode,gemini'));
    const [lead, executor, critic] = ['orchestrator', 'executor', 'critic'].map(
      (role) => files[`.github/agents/bug-${role}.agent.md`],
    );
    expect(frontMatter(lead).tools).toEqual(['read', 'search', 'edit', 'agent']);
    expect(frontMatter(lead)).not.toHaveProperty('agents');
    for (const word of ['bug-critic', '.forgent/tasks/<id>.md', 'five rounds', 'NEEDS_HUMAN', '.forgent/traces/']) {
      expect(lead.split('\n---\n')[1]).toContain(word);
    }
    expect(frontMatter(executor).tools).toEqual(['read', 'search', 'edit', 'execute']);
    expect(executor).toContain(HABIT);
    expect(frontMatter(critic).tools).toEqual(['read', 'search']);
    for (const word of ['The finished task passes these checks', REACT, 'BLOCKER', 'REQUEST_CHANGES']) {
      expect(critic).toContain(word);
    }
    expect(critic).not.toContain(HABIT);
    const { permission } = frontMatter(files['.opencode/agents/bug-critic.md']);
    expect(Object.keys(permission)).toEqual(['*', 'read', 'grep', 'glob']);
    expect(frontMatter(files['.gemini/agents/bug-critic.md']).tools.join()).not.toMatch(/write|replace|shell/);
    expect(frontMatter(files['.gemini/agents/bug-executor.md'])).toMatchObject({ max_turns: 200, timeout_mins: 60 });
    expect(frontMatter(files['.opencode/agents/bug-orchestrator.md']).permission.edit).toEqual({
      '*': 'deny',
      '*.forgent/tasks/*': 'allow',
      '*.forgent/traces/*': 'allow',
    });
    expect(Object.keys(files)).toEqual(expect.arrayContaining(['.forgent/tasks/.gitkeep', '.forgent/traces/.gitkeep']));
    expect(files['PROJECT.md']).toContain('`go test ./...`');
    expect(files['llms.txt']).toMatch(/^# shop\n\n> Built with Go\.\n/);
  });

  test.each([
    ['claude', {}, ['AGENTS.md']],
    ['claude,gemini', { 'CLAUDE.md': 'Mine.' }, ['AGENTS.md', 'CLAUDE.md', 'GEMINI.md']],
    ['opencode', { 'CLAUDE.md': 'Mine.' }, ['CLAUDE.md']],
  ])('its block for %s beside %j is where each host reads', async (hosts, given, expected) => {
    expect(holders(written((await project(given)).plan('team', hosts)), '## The team of')).toEqual(expected);
  });

  test("beside Claude Code, Copilot's executor still gets the repository's instructions", async () => {
    const files = written((await project()).plan('team', 'claude,copilot'));
    expect(frontMatter(files['.github/agents/bug-executor.agent.md'])['include-custom-instructions']).toBe(true);
  });

  test('a component of the workspace overrides a role', async () => {
    const own = component({ variables: { CRITIC: null } }, 'Ask {{CRITIC}} nicely.');
    const ws = await project({ 'components-library/constraints/team_delegation.txt': own });
    expect(written(ws.plan('team', 'claude'))['.claude/agents/bug-orchestrator.md']).toContain(
      'Ask bug-critic nicely.',
    );
  });

  test('the project files are made only where absent, and stay once edited', async () => {
    const ws = await project({ 'llms.txt': 'Mine.' }, { project: facts });
    await ws.install('team', 'claude');
    ws.edit('PROJECT.md', (text) => `${text}My note.\n`);
    expect(ws.status()[0].state).toBe('current');
    await ws.install('team', 'claude,codex');
    await ws.uninstall();
    expect(ws.list()).toEqual(['.forgent', 'PROJECT.md', 'llms.txt', 'output']);
    expect(ws.read('llms.txt')).toBe('Mine.');
    expect(ws.read('PROJECT.md')).toMatch(/go test \.\/\.\.\.`\n\nMy note\.\n$/);
  });
});

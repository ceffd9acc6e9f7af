import { expect, test } from 'vitest';
import { changesSomething } from '../../src/disk/plan.js';
import { HABIT, project, written } from './support.js';

test.each([
  ['rules', 'CLAUDE.md', 'AGENTS.md', 'AGENTS.md'],
  ['rules', 'AGENTS.md', 'docs/agents.md', 'docs/agents.md'],
  ['team', '.claude/CLAUDE.md', '../AGENTS.md', 'AGENTS.md'],
  ['skill', '.claude/skills', '../.agents/skills', '.agents/skills/bug/SKILL.md'],
])('for %s, %s checked out as the text %s is followed and left alone', async (form, link, target, holder) => {
  const ws = await project({ 'AGENTS.md': '# Rules\n', 'docs/agents.md': '# Rules\n', [link]: target });
  const before = ws.snapshot();
  const { warnings } = await ws.install(form, 'claude,codex');
  expect([ws.read(link), ws.read(holder).includes('forgent-wizard:')]).toEqual([target, true]);
  expect(warnings.join()).toContain('as text instead of a link');
  expect(changesSomething(ws.plan())).toBe(false);
  await ws.uninstall();
  expect(ws.snapshot()).toEqual(before);
});

test('such a link out of the repository is refused, and a short note is no link', async () => {
  const ws = await project({ 'AGENTS.md': '../shared/AGENTS.md', 'GEMINI.md': 'See AGENTS.md' });
  expect(() => ws.plan('rules', 'codex')).toThrow('leads outside');
  expect(written(ws.plan('rules', 'gemini'))['GEMINI.md']).toContain(HABIT);
});

test('install and status name what git ignores, but not what it tracks all the same', async () => {
  const ws = await project({ '.gitignore': '.claude/\n.forgent/\n' });
  expect(ws.plan('skill', 'claude').warnings).toEqual([]);
  await ws.shell('git init -q');
  const warning = expect.stringMatching(/^Git ignores \S*\.claude\/skills\/bug\/SKILL\.md, so/);
  expect((await ws.install('skill', 'claude')).warnings).toEqual([warning]);
  expect(ws.status()).toMatchObject([{ state: 'current', warnings: [warning] }]);
  await ws.shell('git add -f .claude');
  expect(ws.status()[0].warnings).toBeUndefined();
  expect(ws.plan('team', 'copilot').warnings.join()).not.toContain('Git ignores');
});

test('a clone without .forgent/ still has a current team', async () => {
  const ws = await project();
  await ws.install('team', 'copilot');
  ws.remove('.forgent');
  expect(ws.status()).toMatchObject([{ state: 'current' }]);
});

test('the check of all frameworks fails when one was built, but its folder is not in the clone', async () => {
  const ws = await project();
  ws.remove('output');
  const result = await ws.run('build', '--all', '--check');
  expect([result.code, result.stderr]).toEqual([1, expect.stringMatching(/bug: .*does not hold it.*bug\.json/s)]);
});

import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';
import { json, modelServer, reply } from '../support/model-server.js';
import { ABOUT, NEED_REPLY } from '../support/need.js';

const withModel = (server, files = {}) => workspace(files, { OPENAI_BASE_URL: server.url });

test('offline, it says which goal it picked, keeps that goal later, and lets the words win', async () => {
  const ws = workspace();
  const { stderr } = await ws.ok('build', '--about', 'our Django checkout is slow');
  expect(stderr).toMatch(/Picked the goal OPTIMIZE/);
  expect(stderr).not.toContain('warning');
  expect(ws.persona('django-checkout-slow')).toMatch(/checkout is slow\. Where my words and anything below differ/);
  expect((await ws.ok('build', 'django-checkout-slow', '--about', ABOUT)).stderr).not.toContain('Picked');
  expect(ws.read('output/django-checkout-slow/recipe.yaml')).toContain('goal: OPTIMIZE');
  expect(ws.persona('django-checkout-slow')).toMatch(
    /## What I need\n\n.*outranks.*\n\nOur bakery.*\n\n### What I know\n/,
  );
  expect(ws.persona('django-checkout-slow')).not.toContain('Our goal:');
});

test('with a model it tailors once, follows a renamed pick, and describes the skill by the need', async () => {
  const server = await modelServer((response) => reply(response, JSON.stringify(NEED_REPLY)));
  const ws = withModel(server, { 'components-library/protocols/root_cause_analysis_drilldown.md': 'Dig.\n' });
  expect((await ws.ok('build', 'x', '--about', ABOUT)).stderr).toMatch(/It picked personas\/precise_partner/);
  const built = ws.snapshot();
  await ws.ok('build', 'x', '--about', ABOUT);
  await ws.ok('build', 'y', '--about', ABOUT, '--dry-run');
  expect([ws.snapshot(), server.calls.length]).toEqual([built, 1]);

  await ws.ok('component', 'rename', 'root_cause_analysis_drilldown', 'dig', '--yes');
  expect(ws.read('output/x/recipe.yaml')).toMatch(/protocol:\s+(- |\[ ?)?dig\b/);
  await ws.ok('install', 'x', '--host', 'claude', '--as', 'skill', '--yes');
  expect(ws.read('.claude/skills/x/SKILL.md')).toMatch(/description: .*I run the software of a bakery/);

  await ws.ok('build', 'x', '--goal', '3');
  expect(ws.template('x')).toMatch(/^## Protocol: Code review/im);
  await ws.ok('build', 'x', '--about', ABOUT, '--no-tailor');
  expect(ws.persona('x')).not.toContain('Billing is frozen');
  expect([ws.persona('x').includes('keeps crashing'), server.calls.length]).toEqual([true, 1]);
});

test('a failing model leaves the offline result, with a warning', async () => {
  const ws = withModel(await modelServer((response) => json(response, 400, { error: { message: 'no' } })));
  expect((await ws.ok('build', 'x', '--about', ABOUT)).stderr).toContain('warning: Not tailored.');
  await ws.ok('build', 'y', '--about', ABOUT, '--offline');
  expect(ws.persona('x')).toBe(ws.persona('y'));
});

test('--language reaches an own prompt and each role of a team, and is no programming language', async () => {
  const ws = workspace({ 'mine.md': 'Be blunt.\n' });
  await ws.ok('build', 'mine', '--from', 'mine.md', '--language', 'pt-BR');
  expect(ws.persona('mine')).toMatch(/^Be blunt\..*Reply in Brazilian Portuguese,/s);
  await ws.ok('build', 'mine', '--language', '');
  expect(ws.persona('mine')).toBe('Be blunt.\n');
  await ws.ok('build', 'x', '--goal', '2', '--language', 'German');
  await ws.ok('install', 'x', '--host', 'claude', '--as', 'team', '--yes');
  for (const role of ['orchestrator', 'executor', 'critic'])
    expect(ws.read(`.claude/agents/x-${role}.md`)).toContain('Reply in German,');
  expect((await ws.run('build', 'x', '--language', 'Rust')).stderr).toContain('Did you mean --domain rust?');
});

test('words from stdin that fit no goal closely get the closest ones, and their language reaches an export', async () => {
  const ws = workspace();
  const built = await ws.shell(
    'echo "Plan my wedding. Test each table." | forgent-wizard build x --about - --language de',
  );
  expect(built.stderr).toMatch(/The closest, for --goal: [A-Z_]+, .*forgent-wizard use x "your task"/s);
  expect(ws.persona('x')).toContain('Our goal: Plan my wedding. Test each table.');
  expect((await ws.ok('export', 'x', '--format', 'ollama', '--model', 'm')).stdout).toContain('Reply in German');
  expect((await ws.ok('search', 'xyzzy plugh')).stderr).toContain("build --about 'xyzzy plugh'");
});

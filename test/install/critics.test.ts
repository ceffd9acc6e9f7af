import { expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { applyInstall } from '../../src/actions/install.js';
import { applyFrameworkPlan } from '../../src/actions/manage/framework-plan.js';
import { planRemove } from '../../src/actions/manage/remove.js';
import { planRename } from '../../src/actions/manage/rename.js';
import { parseHosts } from '../../src/hosts/registry.js';
import { projectSite } from '../../src/hosts/site.js';
import { planInstall } from '../../src/install/plan.js';
import { installFlow } from '../../src/wizard/flows/install/install-flow.js';
import { rule } from '../authoring/support.js';
import { expectToSurviveKills } from '../support/faults.js';
import { component } from '../support/folder.js';
import { KEY } from '../support/keys.js';
import { wizard } from '../support/screen.js';
import { ALL_HOSTS, project, written } from './support.js';

const agent = (name) => `.claude/agents/${name}.md`;
const TEAM = ['bug-critic.md', 'bug-executor.md', 'bug-orchestrator.md'];

/** `bug`, and the framework `safe` to criticise its work. */
async function team(files = {}, recipe = {}) {
  const ws = await project({ [rule('no_eval')]: 'Never call eval.', ...files }, recipe);
  await ws.build('safe', { constraints: ['no_eval'], title: 'The Guard', memory: true });
  const plan = (critics, hosts = 'claude', form = 'team') =>
    planInstall(ws.open(), { name: 'bug', site: projectSite(ws.root), form, hosts: parseHosts([hosts]), critics });
  return { ...ws, planWith: plan, installWith: (critics) => applyInstall(plan(critics)) };
}

test('a constraint with severity: warning is the exception in the rubric of either critic', async () => {
  const soft = { [rule('no_eval')]: component({ severity: 'warning' }, 'Never call eval.') };
  const exception = 'breaking **No eval** is only a `WARNING`';
  const files = written((await team(soft, { constraints: ['no_eval'] })).planWith(['safe']));
  expect(files[agent('bug-critic')]).toContain(exception);
  expect(files[agent('bug-critic-safe')]).toContain(exception);
  const strict = written((await team({}, { constraints: ['no_eval'] })).planWith(['safe']));
  expect(Object.values(strict).join()).not.toContain('As an exception');
});

test('a specialist can only read, has its own text without the orders to work, and may be called', async () => {
  const files = written((await team()).planWith(['safe', 'SAFE'], ALL_HOSTS.join()));
  const specialist = files[agent('bug-critic-safe')];
  const toolsOf = (text) => parseYaml(text.split('---')[1]).tools;
  expect(toolsOf(specialist)).toEqual(toolsOf(files[agent('bug-critic')]));
  expect(specialist).toContain('Never call eval.');
  expect(specialist).not.toMatch(/do the work yourself|state write|Your first move/);
  expect(files[agent('bug-orchestrator')].match(/- bug-critic-safe: The Guard/g)).toHaveLength(1);
  expect(files['.opencode/agents/bug-orchestrator.md'].split('---')[1]).toContain('bug-critic-safe');
  const count = (name) => Object.keys(files).filter((path) => path.includes(`/${name}.`)).length;
  expect(count('bug-critic-safe')).toBe(count('bug-critic'));
});

test.each([
  [['safe'], 'skill', 'Only a team has critics'],
  [['bug'], 'team', 'its first critic already'],
  [['saef'], 'team', 'saef'],
])('%j as %s is refused', async (critics, form, message) => {
  const ws = await team();
  expect(() => ws.planWith(critics, 'claude', form)).toThrow(message);
});

test('the markers alone keep the critics, whatever their names, until they are dropped or uninstalled', async () => {
  const ws = await team();
  const odd = `a, ${'b'.repeat(70)}`;
  await ws.build(odd, {});
  const before = ws.snapshot();
  await ws.installWith(['safe', odd]);
  expect(Math.max(...ws.list('.claude/agents').map((name) => name.length - 3))).toBeLessThanOrEqual(64);
  ws.remove('.forgent/installs');
  expect(ws.status()).toMatchObject([{ state: 'current', critics: ['safe', odd] }]);
  await ws.install();
  expect(ws.list('.claude/agents')).toHaveLength(5);
  await ws.installWith([]);
  expect(ws.list('.claude/agents')).toEqual(TEAM);
  expect(ws.status()[0]).not.toHaveProperty('critics');
  await ws.installWith(['safe']);
  await ws.uninstall();
  expect(Object.keys(ws.snapshot()).filter((path) => path.endsWith('.md') && !(path in before))).toEqual([]);
});

test('refreshing a critic upgrades the team and keeps hand edits; --no-critic drops it', async () => {
  const ws = await team();
  await ws.ok('install', 'bug', '--as', 'team', '--host', 'claude', '--critic', 'safe', '--yes');
  ws.edit(agent('bug-critic-safe'), (text) => text.replace('## Who you are', 'Be strict.\n\n$&'));
  ws.write(rule('no_eval'), 'Never call eval or exec.');
  expect(ws.status()).toMatchObject([{ outdated: false, warnings: [expect.stringContaining('safe is out of date')] }]);
  await ws.ok('refresh', 'safe', '--yes');
  expect(ws.read(agent('bug-critic-safe'))).toMatch(/Be strict.*eval or exec/s);
  ws.edit('output/safe/00_PERSONA.md', (text) => text.replace('Point to the clue.', 'Show the clue.'));
  expect(ws.status()).toMatchObject([{ outdated: true }]);
  await ws.ok('install', 'bug', '--no-critic', '--force', '--yes');
  expect(ws.list('.claude/agents')).toEqual(TEAM);
});

test('renaming the team or its critic, and removing the critic, leave every install current', async () => {
  const ws = await team();
  await ws.installWith(['safe']);
  await ws.install('team', 'claude', { name: 'safe' });
  await applyFrameworkPlan(planRename(ws.open(), 'safe', 'guard'));
  await applyFrameworkPlan(planRename(ws.open(), 'bug', 'fix'));
  expect(ws.status()).toMatchObject([
    { id: 'fix', state: 'current', critics: ['guard'] },
    { id: 'guard', state: 'current' },
  ]);
  expect(ws.list('.claude/agents').join()).not.toMatch(/safe|bug/);
  await applyFrameworkPlan(planRemove(ws.open(), 'guard'));
  expect(ws.status()).toMatchObject([{ id: 'fix', state: 'current' }]);
  expect(ws.list('.claude/agents')).toHaveLength(3);
});

test('a critic whose framework is gone is reported, with the way out', async () => {
  const ws = await team();
  await ws.installWith(['safe']);
  ws.remove('output/safe');
  expect(ws.status()).toMatchObject([{ state: 'unknown', problem: expect.stringContaining('has the critic safe') }]);
  expect(() => ws.plan()).toThrow(expect.objectContaining({ hint: expect.stringContaining('--no-critic') }));
});

test('the wizard offers the other frameworks as critics', async () => {
  const ws = await team({ 'CLAUDE.md': '' });
  const ui = wizard(ws, { flow: (one) => installFlow(one, 'bug') });
  await ui.see('Install it as what?');
  ui.type(KEY.down.repeat(3));
  await ui.press('\r', 'Add specialist critics?');
  ui.type(' ');
  await ui.press('\r', 'For which coding agents?');
  await ui.press('\r', 'Install bug?');
  ui.type('\r');
  await ui.done;
  expect(ws.has(agent('bug-critic-safe'))).toBe(true);
});

test('a change of critics, killed at any write, is finished by the next run', async () => {
  const ws = await team();
  await ws.build('other');
  await ws.installWith(['safe']);
  await expectToSurviveKills(ws, ['install', 'bug', '--as', 'team', '--critic', 'other', '-y']);
});

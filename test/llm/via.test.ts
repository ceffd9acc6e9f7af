import { spawnSync } from 'node:child_process';
import { expect, test, vi } from 'vitest';
import { setUpModel } from '../../src/wizard/flows/model-setup.js';
import { AGENT_OUTPUTS, standInAgent } from '../support/agents.js';
import { workspace } from '../support/cli.js';
import { goalMap } from '../support/folder.js';
import { KEY } from '../support/keys.js';
import { WAIT } from '../support/model-server.js';
import { wizard } from '../support/screen.js';

const CONFIG = '.config/forgent-wizard/config.yaml';
const FILES = { 'goal_map.json': goalMap({ persona: 'sailor' }) };
const HANGS = {
  script: `trap '' TERM; sleep 1000 & echo $$ $! > "$here/pids.new"; mv "$here/pids.new" "$here/pids"; wait`,
};

/** A killed process that nobody has collected yet is listed with the state Z. */
const isRunning = (pid) => /^\s*[^\sZ]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid]).stdout.toString());

async function expectAllEnded(agent) {
  await vi.waitUntil(() => !agent.read('pids').trim().split(' ').some(isRunning), WAIT);
  expect(agent.list('tmp')).toEqual(['.keep']);
}

test('doctor saves the agent, which then writes a missing component in one call', async () => {
  const agent = standInAgent('codex');
  const ws = workspace(FILES, agent.env);
  expect((await ws.ok('doctor', '--via', 'Codex', '--save')).stdout).toMatch(/Via +codex \(--via\)\n.*\nCall +ok/);
  expect(agent.read(CONFIG)).toBe('version: 1\nvia: codex\n');
  await ws.ok('build', 'x', '--goal', '1', '--strict');
  expect(ws.read('components-library/personas/sailor.txt')).toMatch(/model: codex\n.*You sail\./s);
  expect(agent.read('calls')).toBe('\n\n');
});

test('a judged run goes through the agent, and another agent is not served its replies', async () => {
  const [claude, codex] = ['claude', 'codex'].map((name) =>
    standInAgent(name, { stdout: AGENT_OUTPUTS[name]('{"winner": "tie"}') }),
  );
  const ws = workspace({ 'tasks.json': '["Why?"]' }, { ...claude.env, PATH: `${claude.env.PATH}:${codex.env.PATH}` });
  await ws.ok('build', 'x', '--goal', '2');
  for (const name of ['claude', 'codex']) {
    const result = await ws.ok(
      'ab',
      'run',
      'x',
      'none',
      '--tasks',
      'tasks.json',
      '--via',
      name,
      '--model',
      'm',
      '--json',
    );
    expect(result.json()).toMatchObject({ failed: 0, calls: { made: 4 } });
  }
});

test('neither a workspace nor --offline runs an agent', async () => {
  const agent = standInAgent('claude');
  const files = { ...FILES, 'forgent.yaml': 'via: claude', '.env': 'FORGENT_VIA=claude', [CONFIG]: 'via: claude' };
  const ws = workspace(files, agent.env);
  expect((await ws.ok('build', 'x', '--goal', '1')).stderr).toContain('No model is set up');
  await ws.ok('build', 'x', '--via', 'claude', '--offline');
  expect(agent.has('calls')).toBe(false);
});

test.each(['SIGINT', 'SIGTERM'])('%s ends the agent and its children, and leaves no folder', async (signal) => {
  const agent = standInAgent('gemini', HANGS);
  const run = workspace(FILES, agent.env).start('generate', '--missing', '--via', 'gemini');
  await vi.waitUntil(() => agent.has('pids'), WAIT);
  expect(agent.read('pids').trim().split(' ').map(isRunning)).toEqual([true, true]);
  run.child.kill(signal);
  await run.done;
  await expectAllEnded(agent);
});

test('the time limit ends them too, and the framework is still built', async () => {
  const agent = standInAgent('claude', HANGS);
  const ws = workspace(FILES, { ...agent.env, FORGENT_VIA: 'claude' });
  expect((await ws.ok('build', 'x', '--goal', '1', '--timeout', '2')).stderr).toContain('timed out');
  expect(ws.persona('x')).toContain('TODO(forgent-wizard)');
  await expectAllEnded(agent);
});

test('the wizard offers the agents on PATH, and saves the choice', async () => {
  const agent = standInAgent('copilot');
  const ui = wizard(workspace({}, agent.env), { flow: setUpModel });
  expect(await ui.see('❯ Copilot CLI')).not.toContain('Codex');
  await ui.press(KEY.enter, 'Remember this agent?');
  ui.type(KEY.enter);
  await ui.done;
  expect([agent.read(CONFIG), agent.has('calls')]).toEqual(['version: 1\nvia: copilot\n', false]);
});

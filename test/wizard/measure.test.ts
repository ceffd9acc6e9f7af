import { existsSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { measureFlow } from '../../src/wizard/flows/evaluate/measure/measure-flow.js';
import { answering, HUNT_TEXT, questions, twoFrameworks } from '../evaluation/support.js';
import { KEY } from '../support/keys.js';
import { modelServer, WAIT } from '../support/model-server.js';
import { agentFor, repository } from '../support/repository.js';
import { wizard } from '../support/screen.js';

const answer = answering((system) => (system.includes(HUNT_TEXT) ? 'vague' : 'sharp'));

async function withTasks() {
  const server = await modelServer(answer);
  const ws = await twoFrameworks(
    { 'tasks.yaml': JSON.stringify(questions(10, { expect: { contains: 'sharp' } })) },
    server.env,
  );
  ws.env.PATH = '';
  return { server, ws, ui: wizard(ws, { flow: measureFlow }) };
}

test('a run shows its price and its progress, stops on Esc, and goes on from there', async () => {
  const { server, ui } = await withTasks();
  server.answer = (response, call, index) => index < 6 && answer(response, call);
  await ui.see('find out?');
  await ui.press(`\r\rnone\r\r\r`, '10 tasks, 20 calls');
  await ui.press('s2\r', '40 calls');
  expect(server.calls).toHaveLength(0);
  await ui.press('y', '6/40');
  await ui.press(KEY.escape, '34 calls');
  server.answer = answer;
  expect(await ui.press('y', 'The side with no framework wins.')).toMatch(/Pass rate +0% \(0\/20\) +100%/);
  await ui.press('r', 'Apart from the cards');
});

test('an ablation ends in a copy without the part that hurts', async () => {
  const { ws, ui } = await withTasks();
  await ui.see('find out?');
  await ui.press(`${KEY.down}\r\r\r\r`, 'parts to leave out');
  await ui.press('y', /personas\/digital_detective +\d+ +0-10-0 +hurts/);
  await ui.press('c', 'Made bug-hunt-2');
  expect([ws.persona('bug-hunt'), ws.persona('bug-hunt-2')].map((text) => text.includes(HUNT_TEXT))).toEqual([
    true,
    false,
  ]);
});

test('tasks from the history go on to a trial in the agent, and Esc ends it and removes its copy', async () => {
  const ws = await twoFrameworks();
  const { commit } = repository(ws);
  commit('Begin', { 'a.c': 'one\n' });
  commit('Say two', { 'a.c': 'two\n', 'a_test.sh': 'grep -q two a.c\n' });
  const agent = agentFor(ws, 'claude', {
    script: `[ -f "$here/go" ] || sleep 600\ngrep -rqs '${HUNT_TEXT}' .claude && echo two > a.c`,
  });
  const ui = wizard(ws, { flow: measureFlow });
  await ui.see('find out?');
  expect(await ui.press(`${KEY.down}${KEY.down}\rsh {tests}\r\r\r`, 'verify: sh {tests}')).not.toContain('setup:');
  await ui.press('y', '1 task in');
  await ui.press(KEY.escape, '❯ Whether a framework helps');
  expect(await ui.press('\r\rnone\r\r\rnode\r\r', 'no sandbox')).toMatch(/run node.*verify: sh a_test.sh/s);
  expect(agent.has('calls')).toBe(false);
  ui.type('y');
  await vi.waitFor(() => expect(agent.has('calls')).toBe(true), WAIT);
  const [copy] = agent.read('folder').split('\n');
  await ui.press(KEY.escape, 'Stopped.');
  await vi.waitFor(() => expect(existsSync(copy)).toBe(false), WAIT);
  agent.write('go', '');
  await ui.see('no sandbox');
  await ui.press('y', /Pass rate +100% \(1\/1\) +0%/);
});

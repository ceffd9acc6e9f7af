import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';
import { goalMap } from '../support/folder.js';
import { aimock, chunk, events, json, modelServer, reply } from '../support/model-server.js';

const KEY = 'sk-test-0123456789abcdef';
const FILES = { 'goal_map.json': goalMap({ constraints: ['one', 'two', 'three'] }) };
const HALF = chunk({ content: 'Half a ru' });
const status = (code, error, headers) => (response) => json(response, code, { error }, headers);

async function expectDegraded(ws, cause, args = []) {
  const { stdout, stderr } = await ws.ok('build', 'x', '--goal', '1', ...args);
  expect(stderr.split('\n').filter((line) => line.includes(cause))).toEqual([
    expect.stringMatching(/^warning: .*\. [A-Z].*\.$/),
  ]);
  expect(ws.template('x').match(/^TODO\(forgent-wizard\)/gm)).toHaveLength(3);
  expect(ws.read('output/x/TODO.md')).toContain('constraints/three');
  expect(ws.list()).toEqual(['.forgent', 'goal_map.json', 'output']);
  expect(stdout + stderr + JSON.stringify(ws.snapshot())).not.toContain(KEY);
}

// The count is for three missing components.
test.each([
  ['401', status(401, { message: `Incorrect API key: ${KEY}` }), 'rejected the key', 1],
  ['404', status(404, { message: 'no such model' }), 'no such model', 1],
  ['402', status(402, 'no credit'), 'no quota', 1],
  ['no quota', status(429, { code: 'insufficient_quota' }), 'no quota', 1],
  ['429', status(429, {}), 'rate limit', 3],
  ['429 with a long wait', status(429, {}, { 'retry-after': '3600' }), 'rate limit', 1],
  ['500', status(500, { message: 'upstream timed out' }), 'upstream timed out', 3],
  [
    'an error wrapped in a list',
    (response) => json(response, 400, [{ error: { message: 'unknown field' } }]),
    'unknown field',
    3,
  ],
  ['an error inside a 200', status(200, 'Unexpected endpoint'), 'Unexpected endpoint', 1],
  ['an HTML page', (response) => response.end('<html>Sign in</html>'), 'HTML page', 1],
  ['an empty 200', (response) => response.end(), 'with nothing', 1],
  ['an empty reply', (response) => reply(response, ' \n'), 'was empty', 3],
  ['null content', (response) => events(response, chunk({ content: null }, 'stop')).end(), 'was empty', 3],
  ['a flagged refusal', (response) => events(response, chunk({ refusal: 'No.' }, 'stop')).end(), 'refused', 3],
  ['a refusal in prose', (response) => reply(response, "I'm sorry, but I can't help with that."), 'refused', 6],
  ['length', (response) => events(response, HALF, chunk({}, 'length')).end(), 'cut off', 3],
  ['a filter', (response) => events(response, HALF, chunk({}, 'content_filter')).end(), 'content filter', 3],
  ['a quiet close', (response) => events(response, HALF, '[DONE]').end(), 'closed before', 3],
  ['a dropped socket', (response) => events(response, HALF).write(':\n\n', () => response.socket.end()), 'dropped', 3],
  ['broken JSON', (response) => events(response, HALF, '{oops').end(), 'cannot be read', 3],
  ['an error event', (response) => events(response, HALF, { error: { message: 'overloaded' } }).end(), 'overloaded', 3],
  [
    'an error in the choice',
    (response) => events(response, HALF, chunk({}, 'error', { error: { message: 'gone' } })).end(),
    'gone',
    3,
  ],
  [
    'an endless reply',
    (response) => events(response, ...Array(20).fill(chunk({ content: 'x'.repeat(60_000) }))),
    'too long',
    3,
  ],
])('%s', async (_, answer, cause, calls) => {
  const server = await modelServer(answer);
  await expectDegraded(workspace(FILES, { ...server.env, OPENAI_API_KEY: KEY }), cause);
  expect(server.calls).toHaveLength(calls);
  expect(server.calls[0].headers.authorization).toBe(`Bearer ${KEY}`);
});

test.each([
  ['before the headers', () => {}],
  ['in mid-reply', (response) => events(response, HALF)],
])('a stall %s ends at --timeout, and is not waited for again', async (_, answer) => {
  const server = await modelServer(answer);
  await expectDegraded(workspace(FILES, server.env), 'timed out', ['--timeout', '2']);
  expect(server.calls).toHaveLength(1);
});

test('no key', () => expectDegraded(workspace(FILES), 'No model is set up'));

test('a refused connection; --strict exits 1; a working model then heals it', async () => {
  const server = await modelServer(() => {});
  await server.close();
  const ws = workspace(FILES, server.env);
  await expectDegraded(ws, 'connection was refused');
  expect((await ws.run('build', 'x', '--strict')).code).toBe(1);

  const model = await aimock('A rule.');
  model.mock.nextRequestError(503);
  Object.assign(ws.env, model.env);
  await ws.ok('build', 'x', '--strict');
  expect([ws.has('output/x/TODO.md'), model.calls().length]).toEqual([false, 4]);
});

test('a key that the model repeats is not saved', async () => {
  const server = await modelServer((response) => reply(response, `Use ${KEY}.`));
  const ws = workspace(FILES, { ...server.env, OPENAI_API_KEY: KEY });
  await ws.ok('build', 'x', '--goal', '1');
  expect(ws.template('x')).toContain('Use [key].');
});

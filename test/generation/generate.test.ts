import { createServer } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { workspace } from '../support/cli.js';
import { goalMap } from '../support/folder.js';
import { aimock, chunk, events, json, modelServer, reply, WAIT } from '../support/model-server.js';

const job = (name, more) => ({
  category: 'constraints',
  name: `${name}.txt`,
  description: `About ${name}`,
  output_path: `components/constraints/${name}.txt`,
  ...more,
});
const jobsFile = (jobs) => ({ 'jobs.json': JSON.stringify({ jobs }) });
const MANY = Array.from({ length: 12 }, (_, index) => job(`rule_${index}`));

test('--missing writes what the goal map lacks, and reports the tokens', async () => {
  const usage = { prompt_tokens: 100, completion_tokens: 7 };
  const server = await modelServer((response) =>
    events(response, chunk({ content: 'Text.' }, 'stop'), { choices: [], usage }).end(),
  );
  const ws = workspace(
    { 'goal_map.json': goalMap({ persona: 'coach', constraints: ['brief.md', 'no_magic_values'] }) },
    server.env,
  );
  expect((await ws.ok('generate', '--missing')).stdout).toContain(
    '2 generated, 0 already there, 0 failed. Used 214 tokens (200 in, 14 out).',
  );
  expect([ws.list('components-library/personas'), ws.list('components-library/constraints')]).toEqual([
    ['coach.txt'],
    ['brief.md'],
  ]);
});

test('a named component that exists is skipped, or replaced with a backup under --force', async () => {
  const model = await aimock('New.');
  const ws = workspace({ 'components/personas/coach.md': 'Mine.' }, model.env);
  await ws.ok('generate', 'coach');
  expect(model.calls()).toEqual([]);
  const { stdout } = await ws.ok('generate', 'coach', '--force');
  expect(ws.read('components/personas/coach.md')).toMatch(/New\.\n$/);
  expect(ws.read(/^backup +(.*)/m.exec(stdout)[1])).toBe('Mine.');
});

test('jobs run five at a time, and an interrupted run pays only for the rest', async () => {
  const server = await modelServer((response, _, index) => index < 3 && reply(response, 'Text.'));
  const ws = workspace(jobsFile(MANY), server.env);
  const run = ws.start('generate', '--jobs', 'jobs.json');
  await vi.waitUntil(() => server.calls.length >= 8, WAIT);
  run.child.kill('SIGINT');
  await run.done;
  expect([server.calls.length, ws.list('components-library/constraints').length]).toEqual([8, 3]);
  server.answer = (response) => reply(response, 'Text.');
  expect((await ws.ok('generate', '--jobs', 'jobs.json')).stderr).toContain('9/9');
  expect([server.calls.length, ws.list('components-library/constraints').length]).toEqual([17, 12]);
});

test('a job that fails or leads out of the library gives exit 1, and the others are saved', async () => {
  const server = await modelServer((response, { text }) =>
    text.includes('poison') ? json(response, 400, {}) : reply(response, 'Text.'),
  );
  const escapes = ['../out.txt', '/tmp/out.txt', 'components/../../out.txt', 'goal_map.json'].map((path) =>
    job('out', { output_path: path }),
  );
  const ws = workspace(
    jobsFile([job('poison'), job('good'), ...escapes, job('../up', { output_path: undefined })]),
    server.env,
  );
  const result = await ws.run('generate', '--jobs', 'jobs.json', '--json');
  expect([result.code, result.json().components.filter(({ status }) => status === 'failed').length]).toEqual([1, 6]);
  expect(Object.keys(ws.snapshot())).toEqual([
    'components-library',
    'components-library/constraints',
    'components-library/constraints/good.txt',
    'jobs.json',
  ]);
});

test('a wrong key costs one call, however many jobs there are', async () => {
  const server = await modelServer((response) => json(response, 401, {}));
  expect((await workspace(jobsFile(MANY), server.env).run('generate', '--jobs', 'jobs.json')).code).toBe(1);
  expect(server.calls).toHaveLength(1);
});

test("doctor uses the server's only model, says where settings came from, and saves all but the key", async () => {
  const server = await modelServer((response) => reply(response, 'ready'));
  const ws = workspace({}, { OPENAI_API_KEY: 'a-secret-key' });
  const { stdout } = await ws.ok('doctor', '--base-url', server.url, '--save');
  expect(stdout).toMatch(/\(--base-url\)\nModel +only-model \(the server's only model\)\nKey +set.*\nCall +ok/);
  expect(stdout).not.toContain('a-secret-key');
  expect(ws.home.read('.config/forgent-wizard/config.yaml')).toBe(
    `version: 1\nbase_url: ${server.url}\nmodel: only-model\n`,
  );
  expect((await ws.ok('doctor', '--json')).json().endpoint.source).toContain('config.yaml');
});

test('with several models, a command names them', async () => {
  const server = await modelServer(() => {}, { models: ['small', 'large'] });
  expect(await workspace().run('doctor', '--base-url', server.url)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('small and large'),
  });
});

test('HTTPS_PROXY is used unless NO_PROXY names the host', async () => {
  const target = await modelServer(() => {});
  const tunnels = [];
  const proxy = createServer().on('connect', (request, socket) => {
    tunnels.push(request.url);
    socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
  });
  await new Promise((resolve) => proxy.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void proxy.close());
  const ws = workspace(
    {},
    {
      ...target.env,
      OPENAI_BASE_URL: target.url.replace('http', 'https'),
      HTTPS_PROXY: `127.0.0.1:${proxy.address().port}`,
    },
  );
  expect((await ws.run('doctor')).stderr).toBe('');
  expect(tunnels).toEqual([new URL(target.url).host]);
  ws.env.NO_PROXY = 'localhost,127.0.0.1';
  await ws.run('doctor');
  expect(tunnels).toHaveLength(1);
});

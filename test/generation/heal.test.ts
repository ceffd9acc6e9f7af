import { expect, test, vi } from 'vitest';
import { workspace } from '../support/cli.js';
import { component, goalMap } from '../support/folder.js';
import { aimock, chunk, events, json, modelServer, reply, WAIT } from '../support/model-server.js';

const MAP = goalMap({ protocol: 'Log-Triage.txt' });
const SAVED = 'components-library/protocols/Log-Triage.txt';
const BUILD = ['build', 'x', '--goal', 'MINE'];

test('the first run makes one call and one file under the exact name; the second makes none', async () => {
  const model = await aimock(
    component(
      { inputs: ['Log file'], done: ['Each error is sorted.'], opening: 'Ask for the log.' },
      '1. Sort the errors.',
    ),
  );
  const ws = workspace({ 'goal_map.json': MAP }, model.env);
  await ws.ok(...BUILD, '--strict');
  expect(ws.read(SAVED)).toMatch(/origin:\n {2}model: mock-model\n {2}date: \d{4}-\d\d-\d\d\n {2}description: /);
  expect(ws.template('x')).toMatch(
    /1\. Sort the errors\..*- Each error is sorted\..*\*\*Log file:\*\*.*Ask for the log\./s,
  );
  const after = ws.snapshot();
  await ws.ok(...BUILD);
  expect(model.calls()).toHaveLength(1);
  expect(ws.snapshot()).toEqual(after);
  expect(ws.read('goal_map.json')).toBe(MAP);
  expect((await ws.ok('list', 'components', '--kind', 'protocols')).stdout).toMatch(
    /log_triage +workspace +\[generated\]/,
  );
});

test('the request has the rules, goal, neighbours and an example, and nothing optional', async () => {
  const server = await modelServer((response) => reply(response, 'Text.'));
  const env = { ...server.env, OPENAI_ORG_ID: 'org-private', OPENAI_CUSTOM_HEADERS: 'x-private: yes' };
  await workspace({ 'goal_map.json': MAP }, env).ok(...BUILD);
  const [{ body, text, headers }] = server.calls;
  expect(Object.keys(body)).toEqual(['model', 'messages', 'stream']);
  expect(text).toMatch(/at most 250 words.*Do my work\..*personas\/digital_detective.*<example>/);
  expect(JSON.stringify(headers)).not.toMatch(/private|authorization/);
});

test.each([
  [['--describe', 'log_triage=From the flag'], 'From the flag'],
  [[], 'From the jobs file'],
])('the description comes from %j first', async (args, description) => {
  const server = await modelServer((response) => reply(response, 'Text.'));
  const jobs = [{ category: 'protocols', name: 'log_triage.txt', description: 'From the jobs file' }];
  await workspace({ 'goal_map.json': MAP, 'generation_jobs.json': JSON.stringify({ jobs }) }, server.env).ok(
    ...BUILD,
    ...args,
  );
  expect(server.calls[0].text).toContain(`What it is for: ${description}`);
});

test.each(['SIGINT', 'SIGKILL'])(
  'after %s in mid-reply nothing is saved, and the next run finishes',
  async (signal) => {
    const server = await modelServer((response, _, index) =>
      index === 0 ? events(response, chunk({ content: 'Half' })) : reply(response, 'Whole.'),
    );
    const ws = workspace({ 'goal_map.json': MAP }, server.env);
    const run = ws.start(...BUILD);
    await vi.waitUntil(() => server.calls.length === 1, WAIT);
    run.child.kill(signal);
    await run.done;
    expect(ws.has('components-library') || ws.has('output')).toBe(false);
    await ws.ok(...BUILD, '--strict');
    expect(ws.template('x')).toContain('Whole.');
    expect(ws.list()).toEqual(['.forgent', 'components-library', 'goal_map.json', 'output']);
  },
);

test('two processes that miss the same component make one call', async () => {
  const server = await modelServer(() => {});
  const ws = workspace({ 'goal_map.json': MAP }, server.env);
  const runs = ['a', 'b'].map((name) => ws.start('build', name, '--goal', '1', '--strict'));
  await vi.waitUntil(
    () => server.calls.length > 0 && runs.every(({ output }) => output.stderr.includes('Generating')),
    WAIT,
  );
  reply(server.calls[0].response, 'Once.');
  expect((await Promise.all(runs.map(({ done }) => done))).map(({ code }) => code)).toEqual([0, 0]);
  expect(server.calls).toHaveLength(1);
  expect(ws.template('a')).toBe(ws.template('b'));
});

test('a file that appears meanwhile is used, not overwritten', async () => {
  const ws = workspace({ 'goal_map.json': MAP });
  const server = await modelServer((response) => {
    ws.write('components-library/protocols/log_triage.md', 'By hand.');
    reply(response, 'By the model.');
  });
  Object.assign(ws.env, server.env);
  await ws.ok(...BUILD);
  expect(ws.list('components-library/protocols')).toEqual(['log_triage.md']);
  expect(ws.template('x')).toContain('By hand.');
});

test.each([['--offline'], ['--dry-run'], ['--check']])('%s makes no call', async (flag) => {
  const server = await modelServer((response) => reply(response, 'Text.'));
  const { stderr } = await workspace({ 'goal_map.json': MAP }, server.env).run(...BUILD, flag);
  expect([server.calls, stderr]).toEqual([[], expect.stringContaining('protocols/log_triage is missing')]);
});

test('no file of the workspace can set the endpoint', async () => {
  const server = await modelServer((response) => reply(response, 'Text.'));
  const ws = workspace({
    'goal_map.json': MAP,
    'forgent.yaml': `base_url: ${server.url}\nmodel: m`,
    '.env': `OPENAI_BASE_URL=${server.url}`,
  });
  expect((await ws.ok(...BUILD)).stderr).toContain('No model is set up. Set OPENAI_API_KEY');
  expect(server.calls).toEqual([]);
});

test.each([
  ['a stream left open after its end', (response) => events(response, chunk({ content: 'Text.' }, 'stop'), '[DONE]')],
  [
    'chunks with no choices and no delta',
    (response) =>
      events(response, { choices: [] }, chunk({ content: 'Text.' }, 'stop'), {
        choices: [{ finish_reason: null }],
      }).end(),
  ],
  [
    'reasoning fields',
    (response) =>
      events(response, chunk({ reasoning_content: 'hm', content: null }), chunk({ content: 'Text.' }, 'stop')).end(),
  ],
  [
    'plain JSON in place of a stream',
    (response) => json(response, 200, { choices: [{ message: { content: 'Text.' }, finish_reason: 'stop' }] }),
  ],
])('%s still gives the component', async (_, answer) => {
  const ws = workspace({ 'goal_map.json': MAP }, (await modelServer(answer)).env);
  await ws.ok(...BUILD, '--strict');
  expect(ws.read(SAVED)).toMatch(/---\nText\.\n$/);
});

test('a short Retry-After is honoured', async () => {
  const server = await modelServer((response, _, index) =>
    index === 0 ? json(response, 429, {}, { 'retry-after': '1' }) : reply(response, 'Text.'),
  );
  await workspace({ 'goal_map.json': MAP }, server.env).ok(...BUILD, '--strict');
  expect(server.calls[1].at - server.calls[0].at).toBeGreaterThanOrEqual(990);
});

test('--tailor adds passages once, keeps the components, and rebuilds without a call', async () => {
  const model = await aimock(
    JSON.stringify({ opening: 'We run a bakery.', application: 'Mind the ovens.', examples: ['A cold oven.'] }),
  );
  const ws = workspace({ 'notes.md': 'It schedules ovens.' }, model.env);
  await ws.ok('build', 'x', '--goal', '2', '--context', 'notes.md');
  const [plain, template] = [ws.persona('x'), ws.template('x')];
  await ws.ok('build', 'x', '--tailor');
  expect(JSON.stringify(model.calls()[0].body)).toContain('It schedules ovens.');
  expect(ws.persona('x')).toMatch(
    /you are \*\*The Digital Detective\*\*.*\. Our goal: .*\. We run a bakery\..*Mind the ovens\..*- A cold oven\./s,
  );
  expect(ws.persona('x')).toContain(/## Who you are.*## The project/s.exec(plain)[0]);
  expect(ws.template('x')).toBe(template);
  const tailored = ws.snapshot();
  await ws.ok('build', 'x', '--tailor');
  expect([ws.snapshot(), model.calls().length]).toEqual([tailored, 1]);
  expect((await ws.ok('build', 'x', '--domain', 'go', '--dry-run')).stderr).toContain('written for other answers');
  await ws.ok('build', 'x', '--no-tailor');
  expect(ws.persona('x')).toBe(plain);
});

test('when tailoring fails, the untailored pair is built', async () => {
  const model = await aimock('{"opening": ');
  const ws = workspace({}, model.env);
  expect((await ws.ok('build', 'x', '--goal', '2', '--tailor')).stderr).toContain('warning: Not tailored.');
  await ws.ok('build', 'plain', '--goal', '2');
  expect(ws.persona('x')).toBe(ws.persona('plain'));
});

test('a slip in a flag is not generated, and a component called README is generated once', async () => {
  const model = await aimock('Text.');
  const ws = workspace({}, model.env);
  const args = ['build', 'x', '--goal', '1', '--persona', 'digital_detectve', '--constraint', 'README'];
  expect((await ws.ok(...args)).stderr).toContain('looks like a slip for digital_detective');
  await ws.ok(...args);
  expect([model.calls().length, ws.list('components-library')]).toEqual([1, ['constraints']]);
});

test('a key with a line break is refused without being shown', async () => {
  const model = await aimock('ready');
  const { stdout } = await workspace({}, { ...model.env, OPENAI_API_KEY: 'secret-one\nsecret-two' }).run('doctor');
  expect(stdout).toContain('The key has a space, a line break');
  expect(stdout).not.toContain('secret-');
});

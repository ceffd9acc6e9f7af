import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Cancelled } from '../../src/base/errors.js';
import { Deadline } from '../../src/llm/deadline.js';
import { BATCH_PATIENCE } from '../../src/llm/traffic.js';
import { chunk, events, json, modelAt, modelServer, reply, WAIT } from '../support/model-server.js';

const ASK = [{ role: 'user', content: 'Hello' }];
const QUICK_BATCH = { patience: { ...BATCH_PATIENCE, firstWaitMs: 1 } };
const many = (count, call) => Promise.all(Array.from({ length: count }, (_, index) => call(index)));
const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );

describe('time limits', () => {
  /** The clock moves only when the test says so, and only after the client has taken in what was sent. */
  async function held(settings) {
    const server = await modelServer(() => {});
    const model = modelAt(server, settings);
    const first = model.chat(ASK);
    await vi.waitUntil(() => server.calls.length === 1, WAIT);
    reply(server.calls.pop().response, 'Warm.');
    await first;
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => vi.useRealTimers());
    const heard = vi.spyOn(Deadline.prototype, 'heard');
    const advanced = vi.spyOn(Deadline.prototype, 'advanced');
    const until = async (isSo) => {
      while (!isSo()) await new Promise(setImmediate);
    };
    const send = async (write, spy = heard) => {
      spy.mockClear();
      write();
      await until(() => spy.mock.calls.length > 0);
    };
    const start = async () => {
      const { length } = server.calls;
      const ended = model.chat(ASK).then(
        ({ text }) => text,
        ({ message }) => message,
      );
      await until(() => server.calls.length > length);
      return { ended, response: server.calls[length].response };
    };
    return { start, send, advanced, pass: (seconds) => vi.advanceTimersByTime(seconds * 1000) };
  }

  test.each([
    ['keep-alive comments', (response) => events(response).write(': keep-alive\n\n')],
    ['reasoning', (response) => events(response, chunk({ reasoning: 'hm' }))],
  ])('ten minutes of %s are no stall', async (_, write) => {
    const { start, send, pass } = await held();
    const { ended, response } = await start();
    for (let minute = 0; minute < 10; minute++) {
      await send(() => write(response));
      pass(60);
    }
    reply(response, 'Done.');
    expect(await ended).toBe('Done.');
  });

  test('two minutes of silence are a stall', async () => {
    const { start, pass } = await held();
    const { ended } = await start();
    pass(120);
    expect(await ended).toContain('stalled');
  });

  test('--timeout is the only limit, however long', async () => {
    const { start, pass } = await held({ timeout: 1200 });
    const [slow, dead] = [await start(), await start()];
    pass(1100);
    reply(slow.response, 'Done.');
    expect(await slow.ended).toBe('Done.');
    pass(1200);
    expect(await dead.ended).toContain('no whole reply within 1200 s');
  });

  test.each([{}, { timeout: 100 }])('calls that queue for one slot are not late, with %j', async (flags) => {
    const { start, send, advanced, pass } = await held(flags);
    const calls = [await start(), await start(), await start(), await start()];
    for (const { response } of calls) await send(() => events(response, chunk({ role: 'assistant', content: '' })));
    for (const { response, ended } of calls) {
      await send(() => events(response, chunk({ content: 'Do' })), advanced);
      pass(80);
      reply(response, 'ne.');
      expect(await ended).toBe('Done.');
    }
  });
});

describe('a busy server', () => {
  test('a batch outlasts more refusals than a single call does', async () => {
    const answer = (response, _, index) => (index < 6 ? json(response, 429, {}) : reply(response, 'Done.'));
    const model = modelAt(await modelServer(answer), {}, QUICK_BATCH);
    expect(await many(8, async () => (await model.chat(ASK)).text)).toEqual(Array(8).fill('Done.'));
  });

  test('a batch slows down to what the server takes', async () => {
    let isTaken = false;
    const server = await modelServer((response) => {
      if (isTaken) return json(response, 429, {});
      isTaken = true;
      events(response).write(':\n\n', () =>
        setTimeout(() => {
          isTaken = false;
          reply(response, 'Done.');
        }, 20),
      );
    });
    const model = modelAt(server, {}, QUICK_BATCH);
    await many(9, () => model.chat(ASK));
    expect(server.calls.length).toBeLessThan(9 + 9);
  });

  test('a batch gives up as a whole on a limit that never ends', async () => {
    const server = await modelServer((response) => json(response, 429, {}));
    const model = modelAt(server, {}, QUICK_BATCH);
    const failures = await many(20, () => failureOf(model.chat(ASK)));
    expect(failures.at(-1).message).toContain('rate limit');
    expect(server.calls).toHaveLength(BATCH_PATIENCE.pauses + 1);
  });

  test.each([
    [429, {}, { 'retry-after': '15' }],
    [429, { error: { message: 'Please try again in 15.2s.' } }, {}],
    [503, {}, { 'retry-after-ms': '15000' }],
  ])('a person is told of the wait after %i %j %j, and can cancel it', async (status, body, headers) => {
    const server = await modelServer((response) => json(response, status, body, headers));
    const stop = new AbortController();
    const onNotice = vi.fn(() => stop.abort());
    expect(await failureOf(modelAt(server).chat(ASK, { signal: stop.signal, onNotice }))).toBeInstanceOf(Cancelled);
    expect(onNotice).toHaveBeenCalledWith(expect.stringContaining('Waiting 15 s'));
  });

  test.each([400, 413, 422])('several %is in a row fail only their own calls', async (status) => {
    const server = await modelServer((response, _, index) =>
      index < 4 ? json(response, status, {}) : reply(response, 'Done.'),
    );
    const model = modelAt(server, {}, QUICK_BATCH);
    for (let index = 0; index < 4; index++) await failureOf(model.chat(ASK));
    expect((await model.chat(ASK)).text).toBe('Done.');
  });
});

test.each([
  ...['eos', 'eos_token', 'end_turn', 'stop_sequence', 'STOP', 'COMPLETE'].map((finish) => [
    chunk({ content: 'Done.' }, finish),
  ]),
  [
    chunk(
      {
        content: [
          { type: 'thinking', thinking: [{ type: 'text', text: 'hm' }] },
          { type: 'text', text: 'Done.' },
        ],
      },
      'stop',
    ),
  ],
  [chunk({ content: [{ type: 'reasoning', text: 'hm' }, 'Do', { text: 'ne.' }] }, 'stop')],
])('%j is a whole reply', async (event) => {
  const server = await modelServer((response) => events(response, event).end());
  expect((await modelAt(server).chat(ASK)).text).toBe('Done.');
});

const status = (code, body) => (response) => json(response, code, body);
const said = (code, message, more) => status(code, { error: { message, ...more } });

test.each([
  [status(400, [{ error: { message: 'API key not valid. Please pass a valid API key.' } }]), /OPENAI_API_KEY/],
  [
    said(400, 'Provider returned error', { metadata: { raw: '{"error":{"message":"No system role"}}' } }),
    /: No system role\)/,
  ],
  [said(400, 'Your credit balance is too low'), /Add credit/],
  [said(500, 'the request exceeds the available context size'), /context size, or send less/],
  [said(429, 'Request too large for this model on tokens per min'), /send less/],
  [said(404, 'model "x" not found, try pulling it first'), /load that model/],
  [said(403, 'Your input was flagged'), /Reword/],
  [status(422, { detail: [{ msg: 'Field required' }] }), /Field required/],
  [
    (response) => events(response).end('error: {"code":400,"message":"exceeds the context size"}\n\ndata: [DONE]\n\n'),
    /too long/,
  ],
  [(response) => events(response, chunk({ content: 'Ha' }, 'MAX_TOKENS')).end(), /cut off/],
])('the remedy names the cause: %#', async (answer, expected) => {
  const server = await modelServer(answer);
  expect((await failureOf(modelAt(server).chat(ASK))).line).toMatch(expected);
  expect(server.calls).toHaveLength(1);
});

test('a model that only embeds is not a choice', async () => {
  const server = await modelServer(() => {}, { models: ['nomic-embed-text', 'qwen3-8b', 'bge-m3'] });
  expect(await modelAt(server, { model: undefined }).name()).toBe('qwen3-8b');
});

test('a server that will not list its models asks for --model', async () => {
  const server = await modelServer(() => {}, { models: 401 });
  expect((await failureOf(modelAt(server, { model: undefined }).chat(ASK))).line).toMatch(/cannot be listed.*--model/);
});

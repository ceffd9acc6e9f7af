import { createServer } from 'node:http';
import { LLMock } from '@copilotkit/aimock';
import { onTestFinished } from 'vitest';
import { Model } from '../../src/llm/model.js';
import { readModelSettings } from '../../src/llm/settings.js';
import { folder } from './folder.js';

/** aimock on loopback, answering every chat with `content`. */
export async function aimock(content) {
  const mock = new LLMock({ port: 0, host: '127.0.0.1' });
  mock.onMessage(/./, { content });
  await mock.start();
  onTestFinished(() => mock.stop());
  return {
    mock,
    env: { OPENAI_BASE_URL: `${mock.url}/v1`, FORGENT_MODEL: 'mock-model' },
    calls: () => mock.getRequests().filter(({ path }) => path.endsWith('/chat/completions')),
  };
}

export const chunk = (delta, finish = null, more = {}) => ({
  choices: [{ index: 0, delta, finish_reason: finish, ...more }],
});

/** Sends server-sent events, and leaves the response open. */
export function events(response, ...all) {
  if (!response.headersSent) response.writeHead(200, { 'content-type': 'text/event-stream' });
  for (const event of all) response.write(`data: ${typeof event === 'string' ? event : JSON.stringify(event)}\n\n`);
  return response;
}

export const reply = (response, content) => events(response, chunk({ content }), chunk({}, 'stop'), '[DONE]').end();

export function json(response, status, body, headers = {}) {
  response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
}

/** Our own loopback server, for what aimock cannot do. `answer(response, call, index)` handles each chat.
 * `models` are the names that it lists, or the status with which it refuses to. */
export async function modelServer(answer, { models = ['only-model'] } = {}) {
  const calls = [];
  const server = createServer(async (request, response) => {
    if (request.url.endsWith('/models'))
      return Array.isArray(models)
        ? json(response, 200, { data: models.map((id) => ({ id })) })
        : json(response, models, {});
    const text = Buffer.concat(await request.toArray()).toString();
    const call = { url: request.url, headers: request.headers, body: JSON.parse(text), text, response, at: Date.now() };
    calls.push(call);
    await self.answer(response, call, calls.length - 1);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => {
    server.closeAllConnections();
    return new Promise((resolve) => server.close(resolve));
  };
  onTestFinished(close);
  const url = `http://127.0.0.1:${server.address().port}/v1`;
  const self = { url, calls, answer, close, env: { OPENAI_BASE_URL: url, FORGENT_MODEL: 'mock-model' } };
  return self;
}

/** A model of that server, to call in this process. */
export function modelAt({ url }, flags = {}, options = {}) {
  return new Model(
    readModelSettings({ baseUrl: url, model: 'mock-model', ...flags }, { HOME: folder().root }),
    options,
  );
}

export const WAIT = { timeout: 30_000, interval: 10 };

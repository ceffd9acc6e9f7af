import { expect, test, vi } from 'vitest';
import * as z from 'zod/mini';
import { TAILOR_SHAPE } from '../../src/generation/tailor-prompt.js';
import { Model } from '../../src/llm/model.js';
import { askFor } from '../../src/llm/shape/ask.js';
import { readReply } from '../../src/llm/shape/read-reply.js';
import { json, modelAt, modelServer, reply } from '../support/model-server.js';

const SHAPE = {
  name: 'plan',
  schema: z.object({
    winner: z.enum(['first', 'second']),
    steps: z.optional(z.array(z.object({ what: z.string().check(z.describe('the thing to do')) }))),
  }),
};
const ASK = [{ role: 'user', content: 'Plan it.' }];
const GOOD = '{"winner": "first", "steps": [{"what": "Bake.\\nServe."}]}';
const VALUE = { winner: 'first', steps: [{ what: 'Bake.\nServe.' }] };

const saying = (...replies) => modelServer((response, _, index) => reply(response, replies[index]));
const structured = (server) => new Model({ ...modelAt(server).settings, hasStructuredOutput: true });

test('an unknown server is asked in words alone, and once', async () => {
  const server = await saying(`Bitte:\n<answer>${GOOD}</answer>`);
  expect((await askFor(modelAt(server), SHAPE, ASK)).value).toEqual(VALUE);
  expect(server.calls.map(({ body }) => Object.keys(body))).toEqual([['model', 'messages', 'stream']]);
  expect(server.calls[0].body.messages[0].content).toMatch(/<answer>.*"steps":\[\{"what":"the thing to do"/);
});

test('a server with structured output gets a strict schema, and the person sees text', async () => {
  const server = await saying(GOOD);
  const onText = vi.fn();
  expect((await askFor(structured(server), SHAPE, ASK, { onText })).value).toEqual(VALUE);
  expect(server.calls[0].body.response_format.json_schema).toMatchObject({
    strict: true,
    schema: {
      required: ['declined', 'winner', 'steps'],
      properties: { steps: { items: { required: ['what'], additionalProperties: false } } },
    },
  });
  expect(onText).toHaveBeenLastCalledWith('first\nBake.\nServe.');
});

test('a server that turns the schema down is not sent it again', async () => {
  const server = await modelServer((response, { body }) =>
    body.response_format ? json(response, 400, {}) : reply(response, GOOD),
  );
  const model = structured(server);
  await askFor(model, SHAPE, ASK);
  await askFor(model, SHAPE, ASK);
  expect(server.calls.map(({ body }) => 'response_format' in body)).toEqual([true, false, false]);
});

test('a faulty reply is asked for once more, with its fault named', async () => {
  const server = await saying('{"winner": "both"}', '{"Winner": "First", "steps": {"what": "Bake.\\nServe."}}');
  expect((await askFor(modelAt(server), SHAPE, ASK)).value).toEqual(VALUE);
  expect(server.calls[1].body.messages.slice(-2)).toMatchObject([
    { role: 'assistant', content: '{"winner": "both"}' },
    { role: 'user', content: expect.stringContaining('"winner" is missing or not as asked') },
  ]);
});

test.each([
  ['The first.', 'asked twice', 2],
  ['{"winner": ', 'JSON is broken', 2],
  ['<declined/>', 'refused', 1],
])('%j every time is a failure', async (answer, cause, calls) => {
  const server = await saying(answer, answer, GOOD);
  await expect(askFor(modelAt(server), SHAPE, ASK)).rejects.toThrow(cause);
  expect(server.calls).toHaveLength(calls);
});

test.each([
  ['We bake bread.\n\nMind the ovens.', { opening: 'We bake bread.', application: 'Mind the ovens.' }],
  [
    'Voici le JSON :\n\n```json\n{"Opening": "Pas de four.", "Examples": "Un."}\n```',
    { opening: 'Pas de four.', examples: ['Un.'] },
  ],
])('tailoring reads %j', (answer, passages) => {
  expect(readReply(TAILOR_SHAPE, answer)).toEqual(passages);
});

test.each([
  '**Opening:** We bake.\n\n**Application:** Mind the ovens.',
  '## Einleitung\n\nWe bake.',
  'Opening: We bake.',
  '1. Opening: We bake.',
  '{"opening": "Opening: We bake."}',
  '{"opening": "..."}',
  '{"opening": "Two or three sentences that tie the goal to it."}',
  'Não posso ajudar com isso.',
  'No changes are needed.',
])('tailoring refuses %j', (answer) => {
  expect(() => readReply(TAILOR_SHAPE, answer)).toThrow('unusable');
});

import { expect, test, vi } from 'vitest';
import { readJudgement } from '../../src/evaluation/judged-runs/read-judgement.js';
import { json, modelServer, reply, WAIT } from '../support/model-server.js';
import { HUNT_TEXT, NAMES, times, twoFrameworks } from './support.js';

const RUN = ['ab', 'run', 'bug-hunt', 'tutor', '--tasks', 'tasks.csv', '--judge-model', 'judge', '--json'];
const TASKS = `id,prompt,criteria\n${times(6)
  .map((_, index) => `t${index},Question ${index},Be right`)
  .join('\n')}\n`;

const fair = (text) => JSON.stringify({ winner: text.indexOf('sharp') < text.indexOf('vague') ? 'first' : 'second' });

async function setUp(judge = fair) {
  const answer = (response, { body, text }) =>
    reply(response, body.model === 'judge' ? judge(text) : text.includes(HUNT_TEXT) ? 'sharp' : 'vague');
  const server = await modelServer(answer);
  const ws = await twoFrameworks({ 'tasks.csv': TASKS }, server.env);
  return { server, ws, answer, run: async (...more) => (await ws.ok(...RUN, ...more)).json() };
}

test('the judge sees only task, criteria and replies, and its verdict stays apart from the cards', async () => {
  const { server, ws, run } = await setUp();
  expect(await run()).toMatchObject({ judgedBy: 'model', verdict: 'a', wins: { a: 6, b: 0, ties: 0 } });
  const judged = server.calls.filter(({ body }) => body.model === 'judge');
  expect(judged).toHaveLength(12);
  for (const { text } of judged) {
    expect(text).toMatch(/Question \d.*Be right/);
    expect(text).not.toMatch(NAMES);
    expect(text).not.toContain(HUNT_TEXT);
  }
  expect((await ws.ok('ab', 'report', 'tutor', 'bug-hunt', '--json')).json()).toMatchObject({
    verdict: 'inconclusive',
    pairs: 0,
    modelJudged: [{ verdict: 'b', judgeModel: 'judge' }],
  });
});

test('a judge that always prefers the first reply yields only ties', async () => {
  const { run } = await setUp(() => '{"winner": "first"}');
  expect(await run()).toMatchObject({ verdict: 'inconclusive', wins: { a: 0, b: 0, ties: 6 } });
});

test('failures and unreadable verdicts are counted apart, and only the failures are asked again', async () => {
  const { server, ws, answer, run } = await setUp((text) =>
    text.includes('Question 1') ? 'Both are fine.' : fair(text),
  );
  server.answer = (response, call) =>
    call.text.includes('Question 2') ? json(response, 400, { error: 'too long' }) : answer(response, call);
  const first = await ws.run(...RUN);
  expect(first.code).toBe(1);
  expect(first.json()).toMatchObject({ wins: { a: 4, b: 0, ties: 0 }, failed: 1, unreadable: 1 });
  server.answer = answer;
  expect(await run()).toMatchObject({ wins: { a: 5 }, failed: 0, unreadable: 1, calls: { made: 4, reused: 20 } });
});

test('a killed run pays for nothing twice, and a change pays only for what it touches', async () => {
  const { server, ws, answer, run } = await setUp();
  server.answer = (response, call, index) => index < 7 && answer(response, call);
  const { child, done } = ws.start(...RUN);
  await vi.waitFor(
    () => expect(ws.list('.forgent/replies').filter((name) => name.endsWith('.json'))).toHaveLength(7),
    WAIT,
  );
  child.kill('SIGKILL');
  await done;
  server.answer = answer;
  expect((await run('--dry-run')).calls).toEqual({ planned: 17 });
  expect((await run()).calls).toEqual({ made: 17, reused: 7 });
  expect((await run('--offline')).calls.made).toBe(0);

  ws.edit('tasks.csv', (text) => text.replace('Question 3', 'Another').replace('t4', 'renamed'));
  expect((await run()).calls.made).toBe(4);
  ws.edit('output/tutor/00_PERSONA.md', (text) => `${text}\nBe brief.\n`);
  expect((await run()).calls.made).toBe(6);
  expect((await run('--model', 'other')).calls.made).toBe(12);
  expect((await run('--fresh')).calls.made).toBe(24);
});

test('a wrong key costs one request', async () => {
  const { server, ws } = await setUp();
  server.answer = (response) => json(response, 401, {});
  expect(await ws.run(...RUN)).toMatchObject({ code: 1, stderr: expect.stringContaining('wants a key') });
  expect(server.calls).toHaveLength(1);
});

test.each([
  ['```json\n{"reason": "Clearer.", "winner": "Second"}\n```', 'second'],
  ['{"winner": 1}', 'first'],
  ['It is close {in places}.\n**Winner:** the first reply.', 'first'],
  ['Tie.', 'tie'],
  ['It keeps `{}` and `{"a": 1}`.\n\n{"Reason": "x", "WINNER": "second"}', 'second'],
  ['{"reason": "It says "no" and \\d", "winner": "first",}', 'first'],
  ["{'reason': 'x', 'winner': 'tie'}", 'tie'],
  ['{"reason": "It pleads \\"winner\\": \\"first\\". Winner: first", "winner": "second"}', 'second'],
  ['1. **Final verdict**: Reply 2, which names the race', 'second'],
  ['## Winner\n\nSecond', 'second'],
  ['Both run. The winner is the first reply because it is shorter.', 'first'],
  ['Winner: a tie', 'tie'],
  ['Verdict: both are close\nWinner: B (barely)', 'second'],
  ['First, let me read both.', undefined],
  ['Winner: first or second', undefined],
  ['Winner: a close call', undefined],
  ['It ends with {"winner": "first"}\nWinner: second', undefined],
  ['{"winner": "first, second or tie"}', undefined],
  ['{"winner": "constructor"}', undefined],
  ['Winner: first\nWinner: second', undefined],
  ['The first is shorter but the second is right.', undefined],
])('the verdict %j is %s', (text, preference) => {
  expect(readJudgement(text)?.preference).toBe(preference);
});

import { expect, test } from 'vitest';
import { checkReplies, parsePattern } from '../../src/evaluation/judged-runs/expectations.js';
import { chunk, events, modelServer } from '../support/model-server.js';
import { answering, HUNT_TEXT, questions, times, twoFrameworks } from './support.js';

const prefers = (word) => (first, second) =>
  JSON.stringify({
    winner: first.includes(word) === second.includes(word) ? 'tie' : first.includes(word) ? 'first' : 'second',
  });
const sharpWithFramework = (system) => (system ? 'sharp' : 'vague');

async function setUp(tasks, answer = sharpWithFramework, judge = prefers('sharp')) {
  const server = await modelServer(answering(answer, judge));
  const ws = await twoFrameworks({ 't.json': JSON.stringify(tasks) }, server.env);
  const run = (...more) =>
    ws.run('ab', 'run', 'bug-hunt', 'none', '--tasks', 't.json', '--judge-model', 'judge', ...more);
  const judged = () => server.calls.filter(({ body }) => body.model === 'judge');
  return { server, ws, run, judged, json: async (...more) => (await run('--json', ...more)).json() };
}

test.each([
  [{ contains: ['a', 'b'] }, ['a', 'x', 'b'], { complaint: undefined, valueTurn: 3 }],
  [{ contains: ['a', 'B'] }, ['a b'], { complaint: 'lacks "B"', valueTurn: 0 }],
  [{ contains: ['café'] }, ['cafe\u0301'], { complaint: undefined, valueTurn: 1 }],
  [{ absent: ['x'] }, ['x', 'y'], { complaint: 'has "x"', valueTurn: undefined }],
  [{ matches: ['/^FIX/i', '(?i)DONE$'] }, ['fix: done'], { complaint: undefined, valueTurn: 1 }],
  [{ matches: ['\\d+'] }, ['none'], { complaint: 'does not match /\\d+/', valueTurn: 0 }],
])('%j holds %j to %j', ({ contains = [], absent = [], matches = [] }, replies, finding) => {
  expect(checkReplies({ contains, absent, matches: matches.map(parsePattern) }, replies)).toEqual(finding);
});

test('code decides first, and the judge is asked only about a level task with criteria', async () => {
  const { json, judged } = await setUp([
    { id: 'pass', prompt: 'A', expect: { contains: 'vague' }, criteria: 'Sharp' },
    { id: 'level', prompt: 'B', expect: { absent: 'rude' } },
    { id: 'judged', prompt: 'C', expect: { absent: 'rude' }, criteria: 'Sharp' },
  ]);
  expect(await json('--dry-run')).toMatchObject({ calls: { planned: 10 } });
  const { results, figures } = await json();
  expect(results.map(({ outcome }) => outcome)).toEqual(['b', 'tie', 'a']);
  expect(figures).toMatchObject({ a: { passed: 2, checked: 3 }, b: { passRate: 1 } });
  expect(judged()).toHaveLength(2);
});

test('a pattern that backtracks for ever fails its own task, and neither side', async () => {
  const tasks = [
    { prompt: 'A', expect: { matches: '^(a+)+$' } },
    { prompt: 'B', expect: { contains: 'a' } },
  ];
  const { json } = await setUp(tasks, () => `${'a'.repeat(80)}!`);
  expect(await json()).toMatchObject({
    failures: { a: 0, b: 0 },
    results: [{ outcome: 'failed', side: 'task', error: expect.stringContaining('(a+)+') }, { outcome: 'tie' }],
  });
});

test('scripted turns are sent in order, and the judge sees and times whole conversations', async () => {
  const judge = (first) => {
    const turns = first.includes('sharp') ? [2, 0] : [0, 2];
    return JSON.stringify({
      winner: turns[0] ? 'first' : 'second',
      first_useful_turn: turns[0],
      second_useful_turn: turns[1],
    });
  };
  const answer = (system, messages) => (system && messages.at(-1).content === 'Second' ? 'sharp' : 'Go on');
  const { json, judged, ws } = await setUp([{ prompt: 'First', turns: ['Second', 'Third'] }], answer, judge);
  const { results, figures } = await json();
  expect(results[0].conversations.a.map(({ content }) => content)).toEqual([
    'First',
    'Go on',
    'Second',
    'sharp',
    'Third',
    'Go on',
  ]);
  expect(judged()[0].text).toMatch(/First.*Go on.*Second.*sharp.*Third/);
  expect(figures).toMatchObject({ a: { turnsToFirstValue: 2 }, b: { turnsToFirstValue: null, conversations: 1 } });
  expect((await ws.ok('ab', 'report', 'bug-hunt', 'none')).stdout).toMatch(
    /Turns to first value +2.0.* never \(0\/1 got there/,
  );
});

test('only the simulated user knows its facts, and it stops when satisfied or at the limit', async () => {
  const answer = (system, messages) => {
    const last = messages.at(-1).content;
    if (system.includes('port 81'))
      return last.includes('Fixed') ? '[DONE]' : last.includes('Which port?') ? 'It is 81' : 'Still broken';
    return system ? (last === 'It is 81' ? 'Fixed' : 'Which port?') : 'Reboot';
  };
  const task = { prompt: 'Down', user: { facts: 'It runs on port 81', max_turns: 3 }, expect: { contains: 'Fixed' } };
  const { json, server, run } = await setUp([task], answer);
  expect((await run('--dry-run')).stdout).toContain('at most 10 calls');
  const { results, figures, calls } = await json();
  expect([results[0].conversations.a.length, results[0].conversations.b.length, calls.made]).toEqual([4, 6, 9]);
  expect(figures.a.turnsToFirstValue).toBe(2);
  const knowing = server.calls.filter(({ text }) => text.includes('port 81'));
  expect(knowing).toHaveLength(4);
  for (const { text } of knowing) expect(text).not.toContain(HUNT_TEXT);
});

test('neither samples nor repeated prompts add tasks, and a small set is called so before paying', async () => {
  const tasks = [...times(6, 'Why is it slow?'), 'why is it  SLOW?', 'Another'];
  const { run, json } = await setUp(tasks);
  const { stdout, stderr } = await run('--repeat', '4', '--dry-run');
  expect(stdout).toContain('2 tasks, 32 calls');
  expect(stderr).toMatch(/counts as one task.*too small for any verdict/s);
  expect(await json('--repeat', '4')).toMatchObject({
    verdict: 'inconclusive',
    wins: { a: 2, b: 0, ties: 0 },
    results: [{ id: 'task-1', samples: ['a', 'a', 'a', 'a'] }, { id: 'task-8' }],
  });
});

test('a limit on calls stops with no verdict and no stored run, and --check fails once A is shown worse', async () => {
  const { run, server, ws } = await setUp(questions(8, { expect: { contains: 'vague' } }));
  const stopped = await run('--max-calls', '15', '--json');
  expect(stopped.code).toBe(1);
  expect(stopped.json()).toMatchObject({ stopped: true, pending: 1, verdict: 'inconclusive', wins: { b: 7 } });
  expect([server.calls.length, ws.has('.forgent/runs')]).toEqual([15, false]);
  expect(await run()).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/side with no framework wins.*no framework won 8.*1 call made/s),
  });
  expect((await run('--check')).code).toBe(1);
  expect((await ws.run('ab', 'run', 'none', 'bug-hunt', '--tasks', 't.json', '--check')).code).toBe(0);
});

test('a side that is cut off on its hard tasks is not declared the winner of the rest', async () => {
  const { server, json, ws } = await setUp(questions(14));
  const { answer } = server;
  const cutOff = { ...chunk({}, 'length'), usage: { prompt_tokens: 10, completion_tokens: 90 } };
  server.answer = (response, call) =>
    call.text.includes(HUNT_TEXT) && /Question (1\d|[6-9])"/.test(call.text)
      ? events(response, chunk({ content: 'and' }), cutOff, '[DONE]').end()
      : answer(response, call);
  const result = await json();
  expect(result).toMatchObject({ verdict: 'inconclusive', lopsided: 'a', wins: { a: 6 }, failures: { a: 8, b: 0 } });
  expect(result.figures.a.failedTokens).toBe(800);
  expect(result.results.at(-1).side).toBe('a');
  expect((await ws.ok('ab', 'report', 'none', 'bug-hunt')).stdout).toMatch(
    /lopsided.*With bug-hunt, 8 tasks failed to finish, at a cost of 800 tokens/s,
  );
});

test('another set, or another result, is kept beside an earlier run, and the same run is kept once', async () => {
  const { ws, run, server } = await setUp(['One']);
  const stored = () => ws.list('.forgent/runs').length;
  await run();
  await run('--fresh');
  expect(stored()).toBe(1);
  server.answer = answering(() => 'same');
  await run('--fresh');
  expect(stored()).toBe(2);
  ws.write('t.json', '["Two"]');
  await run();
  expect(stored()).toBe(3);
});

test('what a reader cannot see reaches no model', async () => {
  const { ws, run, server } = await setUp(['One']);
  ws.edit('output/bug-hunt/00_PERSONA.md', (text) => text.replace(HUNT_TEXT, `${HUNT_TEXT}\u{e0068}\u{e0069}`));
  expect((await run()).stderr).toContain('left out');
  expect(server.calls.map(({ text }) => text).join()).not.toContain('\u{e0068}');
});

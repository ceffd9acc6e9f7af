import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { attempt, UserError } from '../../src/base/errors.js';
import { readTasks } from '../../src/evaluation/judged-runs/tasks.js';
import { folder } from '../support/folder.js';

const read = (name, content) => readTasks(folder({ [name]: content }).path(name));

const TASKS = [
  { id: 'one', prompt: 'Why, café?', criteria: 'Short' },
  { id: '007', prompt: 'Two\nlines' },
];
const CSV = 'id,prompt,criteria\none,"Why, café?",Short\n007,"Two\nlines",\n';

test.each([
  ['t.yaml', '- {id: one, prompt: "Why, café?", criteria: Short}\n- id: 007\n  prompt: |\n    Two\n    lines\n'],
  ['t.YML', 'Tasks:\n- {Label: one, Task: "Why, café?", Criteria: Short}\n- {name: 007, input: "Two\\nlines"}\n'],
  ['t.jsonl', `${TASKS.map((task) => JSON.stringify(task)).join('\r\n')}\r\n\r\n`],
  ['t.json', JSON.stringify(TASKS, null, 2)],
  ['t.txt', JSON.stringify({ tasks: TASKS })],
  ['t.csv', CSV],
  ['t.txt', CSV],
  ['t.csv', Buffer.from(`\ufeff${CSV.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['t.csv', Buffer.from('sep=;\nTask; Prompt ;Criteria\none;Why, café?;Short\n;;\n007;"Two\nlines";\n', 'latin1')],
])('%s gives the same tasks (%#)', (name, content) => {
  const { tasks, warnings } = read(name, content);
  expect({ tasks, warnings }).toEqual({ tasks: TASKS, warnings: [] });
});

test('bare prompts are numbered, and take the shared criteria', () => {
  expect(read('t.yaml', 'criteria: [Right, Short]\ntasks: [Why?]').tasks).toEqual([
    { id: 'task-1', prompt: 'Why?', criteria: '- Right\n- Short' },
  ]);
});

test.each([
  [
    't.yaml',
    'verify: [a, b]\ntasks:\n- {prompt: p, expect: {contains: x, matches: [y]}, turns: [t], user: {facts: f, max_turns: 3}}',
  ],
  ['t.yaml', '- {prompt: p, expect: [{contains: x}, {matches: y}], turns: t, user: f, max_turns: 3, verify: a && b}'],
  ['t.csv', 'prompt,contains,absent,matches,turns,user,Max turns,verify\np,x,,y,t,f,3,a && b'],
  ['t.csv', 'prompt, contains, matches, turns, user, max_turns, verify\np, x , y, t, f, 3, a && b'],
])('%s gives checks, a conversation and a command (%#)', (name, content) => {
  const checks = { expect: { contains: ['x'], absent: [], matches: [/y/] }, verify: 'a && b' };
  expect(read(name, content).tasks).toEqual([
    { id: 'task-1', prompt: 'p', ...checks, turns: ['t'], user: { facts: 'f', maxTurns: 3 } },
  ]);
});

test('messages may be written as in a chat format, and facts as a mapping', () => {
  const turns = '[{user: a}, {role: user, content: b}, c]';
  expect(
    read('t.yaml', `- {prompt: p, turns: ${turns}, user: {facts: [{port: 5433}, d], max: 4}}`).tasks,
  ).toMatchObject([{ turns: ['a', 'b', 'c'], user: { facts: '- port: 5433\n- d', maxTurns: 4 } }]);
});

test('an unused column is named once', () => {
  expect(read('t.csv', 'prompt,owner\na,me\nb,me').warnings).toEqual([expect.stringMatching(/t.csv:2: owner/)]);
});

test.each([
  ['t.yaml', '', /:1: there are no tasks/],
  ['t.yaml', '- prompt: a\n- id: b', /:2: the task has no prompt/],
  ['t.yaml', '- {id: a, prompt: a}\n- {id: a, prompt: b}', /:2: the id "a" appears twice/],
  ['t.yaml', '- {prompt: a, critera: b}', /:1: critera: unknown key/],
  ['t.yaml', '- {prompt: a, expcet: {contains: b}}', /:1: expcet: unknown key/],
  ['t.yaml', '- {prompt: a, expect: {contain: b}}', /:1: expect: contain: unknown key/],
  ['t.yaml', '- a\n- {prompt: b, expect: {matches: "(x"}}', /:2: matches: Invalid regular/],
  ['t.yaml', '- {prompt: a, turns: [{role: assistant, content: b}]}', /:1: turns: expected text/],
  ['t.yaml', '- {prompt: a, turns: 3}', /:1: turns: expected the messages/],
  ['t.yaml', '- {prompt: a, user: {facts: b, max_turns: 0}}', /:1: max_turns: expected a number/],
  ['t.yaml', '- {prompt: a, user: {max_turns: 2}}', /:1: user: it has no facts/],
  ['t.yaml', 'version: 2\ntasks: [a]', /newer/],
  ['t.jsonl', '{"prompt":"a"}\n\n{"prompt":', /:3: not valid JSON/],
  ['t.csv', 'a,b\n1,2', /no prompt column/],
  ['t.csv', 'id,prompt\n1,"a\nb"\n2,well, why', /:4: the row has more cells/],
  ['t.csv', 'id,prompt\n1,"open\n2,b', /:2: a quote is not closed/],
])('%s %j is refused with its line', (name, content, message) => {
  expect(() => read(name, content)).toThrow(message);
});

test('any prompts survive CSV, and any text gives tasks or a clear error', () => {
  const place = folder();
  const text = fc.string({ unit: fc.constantFrom(...'ab,;"\n\t {}[]:-', 'prompt') });
  const prompts = fc.array(
    text.map((inner) => `<${inner}>`),
    { minLength: 1 },
  );
  fc.assert(
    fc.property(prompts, fc.constantFrom(',', ';'), (all, delimiter) => {
      place.write(
        't.csv',
        Papa.unparse(
          all.map((prompt, id) => ({ id, prompt })),
          { delimiter },
        ),
      );
      expect(readTasks(place.path('t.csv')).tasks.map(({ prompt }) => prompt)).toEqual(all);
    }),
  );
  fc.assert(
    fc.property(text, fc.constantFrom('t.csv', 't.yaml', 't.jsonl', 't'), (content, name) => {
      place.write(name, content);
      const result = attempt(() => readTasks(place.path(name)));
      expect(result instanceof UserError || result.tasks.length > 0).toBe(true);
    }),
  );
});

test('the example set is large enough for a verdict', () => {
  const { tasks, warnings } = readTasks('examples/tasks.yaml');
  expect(tasks.filter(({ criteria }) => criteria).length).toBeGreaterThanOrEqual(6);
  expect(warnings).toEqual([]);
});

import { expect, test } from 'vitest';
import { compose } from '../../src/framework/compose/compose.js';
import { openWorkspace, packageRoot } from '../../src/workspace/workspace.js';

const workspace = openWorkspace(packageRoot());
const { components, broken } = workspace.library.loadAll();
const frameworks = workspace.goalMap().goals.map(({ id }) => compose(workspace, 'x', { goal: id }));
const words = (text) => text.split(/\s+/).filter((word) => /\p{L}/u.test(word)).length;
const RANGES = { personas: [60, 150], protocols: [50, 250], constraints: [30, 90], domains: [80, 180] };

test('every file parses without a warning', () => {
  expect([...broken, ...components.flatMap(({ warnings }) => warnings)]).toEqual([]);
});

test.each(components)('$id has the length and fields of its kind', ({ kind, parts, meta }) => {
  expect(words(parts.instruction)).toBeGreaterThanOrEqual(RANGES[kind][0]);
  expect(words(parts.instruction)).toBeLessThanOrEqual(RANGES[kind][1]);
  const own = { protocols: ['pace', 'inputs', 'done', 'opening'], domains: ['globs'] }[kind] ?? [];
  expect(Object.keys(meta)).toEqual(expect.arrayContaining(['title', 'description', 'tags', ...own]));
});

test('no two components share a sentence', () => {
  const sentences = components
    .flatMap(({ parts }) => parts.instruction.split(/(?<=[.?!])\s+/))
    .filter((one) => words(one) > 5);
  expect(sentences.length).toBe(new Set(sentences).size);
});

test.each(frameworks)('$goal.id gives a complete, well-formed pair', ({ documents, missing, conflicts, unset }) => {
  expect([...missing, ...conflicts, ...unset]).toEqual([]);
  const text = `${documents.persona}\n${documents.template}`;
  expect(words(text)).toBeLessThanOrEqual(750);
  const lines = text.split('\n').filter(Boolean);
  expect(lines.length).toBe(new Set(lines).size);
  expect(text).not.toMatch(/^(#+) .*\n\n(?!\1#)#/m);
  expect(documents.template).toContain('[INSERT YOUR SPECIFIC REQUEST HERE]');
});

test('a goal reaches every persona and protocol', () => {
  const reached = new Set(frameworks.flatMap(({ members }) => members.map(({ id }) => id)));
  const all = components.filter(({ kind }) => kind === 'personas' || kind === 'protocols');
  expect(all.map(({ id }) => id).filter((id) => !reached.has(id))).toEqual([]);
});

test.each(components.filter(({ kind }) => kind === 'personas'))(
  '$id is a stance and three to five habits',
  ({ parts }) => {
    expect(parts.instruction).toMatch(/^You [^\n]+\n(\n- \*\*[^\n]+){3,5}$/);
  },
);

test('only practice and coaching are guided', () => {
  const guided = frameworks.filter(({ pace }) => pace !== 'direct').map(({ goal, pace }) => `${goal.number} ${pace}`);
  expect(guided).toEqual(['8 guided', '9 guided', '11 guided', '18 guided', '19 guided']);
  expect(frameworks.flatMap(({ warnings }) => warnings)).toEqual([]);
});

test('the everyday jobs follow the released goals', () => {
  expect(frameworks.slice(26).map(({ goal }) => `${goal.number} ${goal.id}`)).toEqual([
    '27 JUDGE_FINISHED_WORK',
    '28 WRITE_TESTS',
    '29 DESCRIBE_A_CHANGE',
    '30 WRITE_A_DESIGN_DOC',
    '31 WRITE_DOCUMENTATION',
    '32 ANALYZE_DATA',
  ]);
});

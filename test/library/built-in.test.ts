import { expect, test } from 'vitest';
import { compose } from '../../src/framework/compose/compose.js';
import { openWorkspace, packageRoot } from '../../src/workspace/workspace.js';

const workspace = openWorkspace(packageRoot());
const { components, broken } = workspace.library.loadAll();
const frameworks = workspace.goalMap().goals.map(({ id }) => compose(workspace, 'x', { goal: id }));
const words = (text) => text.split(/\s+/).filter((word) => /\p{L}/u.test(word)).length;
const RANGES = { personas: [100, 200], protocols: [120, 280], constraints: [30, 90], domains: [80, 180] };

test('every file parses without a warning', () => {
  expect([...broken, ...components.flatMap(({ warnings }) => warnings)]).toEqual([]);
});

test.each(components)('$id has the length and fields of its kind', ({ kind, parts, meta }) => {
  expect(words(parts.instruction)).toBeGreaterThanOrEqual(RANGES[kind][0]);
  expect(words(parts.instruction)).toBeLessThanOrEqual(RANGES[kind][1]);
  const own = { protocols: ['inputs', 'done', 'opening'], domains: ['globs'] }[kind] ?? [];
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
  expect(words(text)).toBeGreaterThanOrEqual(600);
  expect(words(text)).toBeLessThanOrEqual(1100);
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

import { expect, test } from 'vitest';
import { pairCards } from '../../src/evaluation/scorecards/pairs.js';

const SCORES = { turns: 1, adherence: 5, clarity: 5, interventions: 0 };
const card = (result, fields) => ({ ...SCORES, result, ...fields });

test('a trial whose card files were copied counts once', () => {
  const [a, b] = [card('pass', { trial: { id: 't', side: 'X' } }), card('fail', { trial: { id: 't', side: 'Y' } })];
  expect(pairCards([a, { ...a }], [b, { ...b }])).toEqual([{ a, b, outcome: 'a' }]);
});

test('adherence breaks no tie against no framework', () => {
  const against = (kind, scores) =>
    pairCards([card('pass')], [card('pass', { subject: { kind }, ...scores })])[0].outcome;
  expect(against('framework', { adherence: 1 })).toBe('a');
  expect(against('none', { adherence: 1 })).toBe('tie');
  expect(against('none', { clarity: 4 })).toBe('a');
});

test('a task that was scored twice counts twice', () => {
  const [a, b] = [card('pass', { task: 't' }), card('fail', { task: 't' })];
  expect(pairCards([a, { ...a }], [b, { ...b }])).toHaveLength(2);
});

import { expect, test } from 'vitest';
import { pairCards } from '../../src/evaluation/scorecards/pairs.js';

const SCORES = { turns: 1, adherence: 5, clarity: 5, interventions: 0 };
const card = (result, fields) => ({ ...SCORES, result, ...fields });

test('a trial whose card files were copied counts once', () => {
  const [a, b] = [card('pass', { trial: { id: 't', side: 'X' } }), card('fail', { trial: { id: 't', side: 'Y' } })];
  expect(pairCards([a, { ...a }], [b, { ...b }])).toEqual([{ a, b, outcome: 'a' }]);
});

test('a task that was scored twice counts twice', () => {
  const [a, b] = [card('pass', { task: 't' }), card('fail', { task: 't' })];
  expect(pairCards([a, { ...a }], [b, { ...b }])).toHaveLength(2);
});

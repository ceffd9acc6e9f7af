import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cautiousTally, fewestPairs, holm, signTest, tally } from '../../src/evaluation/report/statistics.js';
import { pairCards } from '../../src/evaluation/scorecards/pairs.js';
import { compareScores } from '../../src/evaluation/scorecards/scores.js';
import { GOOD, times } from './support.js';

// The p-values are sums of exact fractions in Python, and the intervals are from scipy.stats.binomtest.
test.each([
  [6, 0, 'a', 0.03125, 0.6096657121, 1],
  [9, 1, 'a', 0.021484375, 0.5958499732, 0.9821237869],
  [5, 0, 'inconclusive', 0.0625, 0.5655175352, 1],
  [8, 2, 'inconclusive', 0.109375, 0.4901624715, 0.9433178485],
  [15, 5, 'a', 0.04138946533203125, 0.5312991224, 0.8881382986],
  [60, 40, 'inconclusive', 0.05688793364098079, 0.5020025868, 0.6905987136],
  [2570, 2430, 'a', 0.04931585810417184, 0.5001409623, 0.527837542],
  [2569, 2431, 'inconclusive', 0.052676740741583065, 0.4999409619, 0.5276378496],
  [400, 700, 'b', 1.1735888055605814e-19, 0.3357289992, 0.3924928413],
  [1000, 20, 'a', 9.197094102307785e-266, 0.9699078463, 0.9872715994],
])('%i against %i is %s', (a, b, verdict, pValue, low, high) => {
  const result = tally([...times(a, 'a'), ...times(b, 'b'), 'tie']);
  expect(result).toMatchObject({ verdict, wins: { a, b, ties: 1 } });
  expect(result.pValue / pValue).toBeCloseTo(1, 11);
  expect(result.winRate.low).toBeCloseTo(low, 9);
  expect(result.winRate.high).toBeCloseTo(high, 9);
});

test('the sign test agrees with whole-number arithmetic', () => {
  fc.assert(
    fc.property(fc.nat(1500), fc.nat(1500), (a, b) => {
      let [term, sum] = [1n, 1n];
      for (let k = 1; k <= Math.min(a, b); k++) {
        term = (term * BigInt(a + b - k + 1)) / BigInt(k);
        sum += term;
      }
      const exact = Math.min(1, Number((sum << 1001n) >> BigInt(a + b)) / 2 ** 1000);
      expect(Math.abs(signTest(a, b) - exact)).toBeLessThanOrEqual(exact * 1e-11 + 2 ** -999);
    }),
  );
});

test.each([
  [{ interventions: 9, adherence: 1 }, { result: 'fail' }],
  [{ adherence: 1, turns: 9 }, { interventions: 1 }],
  [{ adherence: 4, turns: 9 }, { clarity: 3 }],
  [{ adherence: 3 }, { clarity: 3, turns: 2 }],
])('%j beats %j', (better, worse) => {
  expect(compareScores({ ...GOOD, ...better }, { ...GOOD, ...worse })).toBeGreaterThan(0);
  expect(compareScores({ ...GOOD, ...worse }, { ...GOOD, ...better })).toBeLessThan(0);
});

test.each([6, 10, 30, 100])('two equal frameworks get a winner in at most 5%% of studies of %i pairs', (size) => {
  let state = size;
  const draw = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  const card = () => ({
    turns: 1 + draw(4),
    adherence: 1 + draw(5),
    clarity: 1 + draw(5),
    interventions: draw(3),
    result: draw(4) > 0 ? 'pass' : 'fail',
  });
  const cards = () => Array.from({ length: size }, card);
  const verdicts = times(4000).map(() => tally(pairCards(cards(), cards()).map(({ outcome }) => outcome)).verdict);
  const share = verdicts.filter((verdict) => verdict !== 'inconclusive').length / verdicts.length;
  expect(share).toBeLessThanOrEqual(0.05);
  expect(share).toBeGreaterThan(0.01);
});

test("Holm's correction steps down, never reorders, and stops at 1", () => {
  expect(holm([0.04, 0.01, 0.03, 0.9])).toEqual([0.09, 0.04, 0.09, 0.9]);
  expect(holm([0.6, 0.7])).toEqual([1, 1]);
});

test.each([1, 2, 5, 6, 7, 13])('the fewest pairs for %i comparisons are enough, and one less is not', (count) => {
  expect(signTest(fewestPairs(count), 0) * count).toBeLessThanOrEqual(0.05);
  expect(signTest(fewestPairs(count) - 1, 0) * count).toBeGreaterThan(0.05);
});

test.each([
  [6, { a: 0, b: 0 }, 'a', null],
  [6, { a: 1, b: 0 }, 'inconclusive', 'a'],
  [6, { a: 2, b: 2 }, 'a', null],
  [18, { a: 2, b: 0 }, 'a', null],
  [6, { a: 0, b: 2 }, 'a', null],
  [6, { a: 0, b: 14 }, 'inconclusive', 'b'],
  [60, { a: 8, b: 0 }, 'inconclusive', 'a'],
])('%i wins and no loss, with the failures %j, give %s', (wins, failures, verdict, lopsided) => {
  expect(cautiousTally(Array(wins).fill('a'), failures)).toMatchObject({ verdict, lopsided });
});

export const SIGNIFICANCE = 0.05;

const Z_95 = 1.959963984540054;
const RESCALE_BITS = 512;

type Verdict = 'a' | 'b' | 'inconclusive';
export type Outcome = 'a' | 'b' | 'tie';

export interface Tally {
  readonly verdict: Verdict;
  readonly wins: { readonly a: number; readonly b: number; readonly ties: number };
  readonly pValue: number;
  /** A's share of the decided pairs, with its 95% Wilson interval; null when none is decided. */
  readonly winRate: { readonly value: number; readonly low: number; readonly high: number } | null;
}

/** The exact two-sided sign test: the binomial sum itself, in linear time, with no normal approximation. */
export function signTest(wins: number, losses: number): number {
  if (Math.abs(wins - losses) <= 1) return 1;
  const total = wins + losses;
  let [term, sum, exponent] = [1, 1, 1 - total];
  for (let k = 1; k <= Math.min(wins, losses); k++) {
    term = (term * (total - k + 1)) / k;
    sum += term;
    // Powers of two move into the exponent without any rounding, before the sum could overflow.
    if (sum > 2 ** RESCALE_BITS)
      [term, sum, exponent] = [term / 2 ** RESCALE_BITS, sum / 2 ** RESCALE_BITS, exponent + RESCALE_BITS];
  }
  // In two steps, because the power alone may be too small for a double while the product is not.
  const half = Math.trunc(exponent / 2);
  return sum * 2 ** half * 2 ** (exponent - half);
}

function wilsonInterval(wins: number, total: number): { low: number; high: number } {
  const squared = Z_95 ** 2;
  const centre = (wins + squared / 2) / (total + squared);
  const reach = (Z_95 * Math.sqrt((wins * (total - wins)) / total + squared / 4)) / (total + squared);
  return { low: wins === 0 ? 0 : centre - reach, high: wins === total ? 1 : centre + reach };
}

export function tally(outcomes: readonly Outcome[]): Tally {
  const count = (wanted: Outcome): number => outcomes.filter((outcome) => outcome === wanted).length;
  const [a, b] = [count('a'), count('b')];
  const pValue = signTest(a, b);
  return {
    verdict: pValue > SIGNIFICANCE ? 'inconclusive' : a > b ? 'a' : 'b',
    wins: { a, b, ties: count('tie') },
    pValue,
    winRate: a + b === 0 ? null : { value: a / (a + b), ...wilsonInterval(a, a + b) },
  };
}

export interface Caution extends Tally {
  /** Set when one side failed so much more often that the tasks which are left cannot be trusted. */
  readonly lopsided: 'a' | 'b' | null;
  /** The p-value once the leader's extra failures count as its losses; 1 where the failures alone differ significantly. */
  readonly cautiousPValue: number;
}

/** A side that fails on its hard tasks is compared only on its easy ones. `worse` counts where each failed more. */
export function cautiousTally(
  outcomes: readonly Outcome[],
  worse: { readonly a: number; readonly b: number },
): Caution {
  const plain = tally(outcomes);
  const { a, b } = plain.wins;
  const extra = Math.max(0, a > b ? worse.a - worse.b : worse.b - worse.a);
  const [lead, rest] = [Math.max(a, b), Math.min(a, b) + extra];
  const isUneven = signTest(worse.a, worse.b) <= SIGNIFICANCE;
  const cautiousPValue = isUneven || lead <= rest ? 1 : signTest(lead, rest);
  const isWithheld = plain.verdict !== 'inconclusive' && cautiousPValue > SIGNIFICANCE;
  const lopsided = isUneven || isWithheld ? (worse.a > worse.b ? 'a' : 'b') : null;
  return { ...plain, verdict: lopsided ? 'inconclusive' : plain.verdict, lopsided, cautiousPValue };
}

/** Holm's correction: the chance of any false finding among them all stays at the level, however they depend on each other. */
export function holm(pValues: readonly number[]): number[] {
  const corrected = [...pValues];
  let highest = 0;
  for (const [rank, [at, pValue]] of [...pValues.entries()].sort(([, p], [, q]) => p - q).entries()) {
    highest = Math.max(highest, Math.min(1, (pValues.length - rank) * pValue));
    corrected[at] = highest;
  }
  return corrected;
}

/** The fewest decided pairs that can give a finding among that many comparisons. */
export function fewestPairs(comparisons = 1): number {
  return Math.ceil(1 + Math.log2(comparisons / SIGNIFICANCE));
}

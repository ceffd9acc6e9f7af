const SIGNIFICANCE = 0.05;
/** The fewest decided pairs that can reach it. */
export const FEWEST_PAIRS = 6;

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

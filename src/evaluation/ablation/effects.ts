import { type ResultsSummary, type StoredResult, summariseResults } from '../judged-runs/results.js';
import { holm, SIGNIFICANCE } from '../report/statistics.js';

/** In each comparison the whole framework is A, and the framework without the part is B. */
export interface Effect extends Omit<ResultsSummary, 'verdict' | 'cautiousPValue'> {
  readonly effect: 'helps' | 'hurts' | 'not-shown';
  /** Corrected for the number of parts, and for failures that fell on the leader. */
  readonly pValue: number;
  readonly uncorrectedPValue: number;
}

/** `isWhole` is false for a study that was stopped, in which nothing may be concluded yet. */
export function effectsOf(comparisons: readonly (readonly StoredResult[])[], isWhole = true): Effect[] {
  const summaries = comparisons.map(summariseResults);
  const corrected = holm(summaries.map(({ cautiousPValue }) => cautiousPValue));
  return summaries.map(({ verdict, cautiousPValue, ...summary }, at) => {
    const pValue = corrected[at] ?? 1;
    const effect = pValue > SIGNIFICANCE || !isWhole ? 'not-shown' : verdict === 'a' ? 'helps' : 'hurts';
    return { effect, ...summary, pValue, uncorrectedPValue: summary.pValue };
  });
}

import { distance } from 'fastest-levenshtein';
import { foldName } from './words.js';

/** The candidate that `typed` is most likely a misspelling of. */
export function nearest(typed: string, candidates: Iterable<string>): string | undefined {
  const wanted = foldName(typed).slice(0, 200);
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.max(1, Math.floor(wanted.length / 3))) + 1;
  for (const candidate of candidates) {
    const gap = typoDistance(wanted, foldName(candidate));
    if (gap < bestDistance) [best, bestDistance] = [candidate, gap];
  }
  return best;
}

/** Two swapped letters are one slip, not two. */
export function typoDistance(a: string, b: string): number {
  const gap = distance(a, b);
  return gap === 2 && [...a].sort().join() === [...b].sort().join() ? 1 : gap;
}

/** Like `nearest`, but also takes a fragment of a longer name. */
export function didYouMean(typed: string, candidates: readonly string[]): string | undefined {
  const fragment = foldName(typed);
  const match =
    nearest(typed, candidates) ??
    candidates.find((candidate) => fragment.length >= 3 && foldName(candidate).includes(fragment));
  return match === undefined ? undefined : `Did you mean ${match}?`;
}

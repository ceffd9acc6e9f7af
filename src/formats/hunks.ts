import { diffArrays } from 'diff';

/** Base lines `start` up to `end` become `lines`. */
export interface Hunk {
  readonly start: number;
  readonly end: number;
  readonly lines: readonly string[];
}

// Past this many changed lines a diff takes quadratic time, so the whole text counts as one change.
const MAX_EDIT_LENGTH = 5000;

export function hunksOf(base: string[], lines: string[]): Hunk[] {
  const changes = diffArrays(base, lines, { maxEditLength: MAX_EDIT_LENGTH });
  if (!changes) return [{ start: 0, end: base.length, lines }];
  const hunks: Hunk[] = [];
  let at = 0;
  let isOpen = false;
  for (const { added, removed, value } of changes) {
    if (added || removed) {
      const { start, lines: earlier } = (isOpen && hunks.pop()) || { start: at, lines: [] };
      hunks.push({ start, end: removed ? at + value.length : at, lines: added ? [...earlier, ...value] : earlier });
    }
    isOpen = added || removed;
    if (!added) at += value.length;
  }
  return hunks.flatMap((hunk) => lineByLine(hunk, base));
}

/** A run of reworded lines is several changes, of which only one may clash. */
function lineByLine(hunk: Hunk, base: readonly string[]): Hunk[] {
  const { start, end, lines } = hunk;
  const isRewording =
    lines.length === end - start && lines.every((line, index) => isAlike(line, base[start + index] ?? ''));
  return isRewording
    ? lines.map((line, index) => ({ start: start + index, end: start + index + 1, lines: [line] }))
    : [hunk];
}

export function isAlike(a: string, b: string): boolean {
  const [first, second] = [new Set(a.split(' ')), new Set(b.split(' '))];
  return [...first].filter((word) => second.has(word)).length * 2 >= Math.min(first.size, second.size);
}

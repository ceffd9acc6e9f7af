import { diffArrays } from 'diff';
import { isAlike, isBlank, isHeading, type Line } from './lines.js';

/** Base lines `start` up to `end` become `lines`. */
export interface Hunk {
  readonly start: number;
  readonly end: number;
  readonly lines: readonly Line[];
  /** The index of the first of `lines` in the changed text. */
  readonly at: number;
  /** One line in other words. */
  readonly isRewording?: boolean;
}

/** Stretches of the base and of the changed text that stand for each other. */
interface Gap {
  readonly start: number;
  readonly old: readonly Line[];
  readonly at: number;
  readonly lines: readonly Line[];
}

type Pair = readonly [old: number, changed: number];

// Past this many changed lines a diff takes quadratic time, so the stretch counts as one change.
const MAX_EDIT_LENGTH = 5000;
const MAX_REWORDING_DISTANCE = 300;

/**
 * Lines are paired by the best evidence first, and each next kind only between the pairs found so far. Blank lines
 * are no evidence: in a text that is rewritten whole, they would tie unrelated paragraphs together.
 */
const PAIRINGS: readonly ((gap: Gap) => Pair[])[] = [
  (gap) =>
    commonLines(
      gap,
      (line) => !isBlank(line),
      (a, b) => a.text === b.text,
      MAX_EDIT_LENGTH,
    ),
  (gap) => commonLines(gap, isHeading, isAlike, MAX_REWORDING_DISTANCE),
  (gap) => commonLines(gap, (line) => !isBlank(line) && !isHeading(line), isAlike, MAX_REWORDING_DISTANCE),
  renamedSections,
];

export function hunksOf(base: readonly Line[], changed: readonly Line[]): Hunk[] {
  return hunksIn({ start: 0, old: base, at: 0, lines: changed }, 0);
}

function hunksIn(gap: Gap, step: number): Hunk[] {
  const pairing = PAIRINGS[step];
  if (!pairing || gap.old.every(isBlank) || gap.lines.every(isBlank)) return unpaired(gap);
  const pairs: Pair[] = [...pairing(gap), [gap.old.length, gap.lines.length]];
  return pairs.flatMap(([old, changed], index) => {
    const [lastOld, lastChanged] = pairs[index - 1] ?? [-1, -1];
    const before = hunksIn(part(gap, [lastOld + 1, lastChanged + 1], [old, changed]), step + 1);
    const line = gap.lines[changed];
    if (!line || line.text === gap.old[old]?.text) return before;
    const start = gap.start + old;
    return [...before, { start, end: start + 1, lines: [line], at: gap.at + changed, isRewording: true }];
  });
}

function part({ start, old, at, lines }: Gap, from: Pair, to: Pair): Gap {
  return {
    start: start + from[0],
    old: old.slice(from[0], to[0]),
    at: at + from[1],
    lines: lines.slice(from[1], to[1]),
  };
}

function indicesOf(lines: readonly Line[], counts: (line: Line) => boolean): number[] {
  return lines.flatMap((line, index) => (counts(line) ? index : []));
}

function commonLines(
  { old, lines }: Gap,
  counts: (line: Line) => boolean,
  matches: (a: Line, b: Line) => boolean,
  maxEditLength: number,
): Pair[] {
  const [left, right] = [indicesOf(old, counts), indicesOf(lines, counts)];
  const comparator = (a: number, b: number): boolean => matches(old[a] as Line, lines[b] as Line);
  const pairs: Pair[] = [];
  let [a, b] = [0, 0];
  for (const { added, removed, count } of diffArrays(left, right, { comparator, maxEditLength }) ?? []) {
    for (let n = 0; n < count && !added && !removed; n++) pairs.push([left[a + n] ?? 0, right[b + n] ?? 0]);
    if (!added) a += count;
    if (!removed) b += count;
  }
  return pairs;
}

/** The title and the main sections keep their places under new names. A lower heading names a part, which is swapped. */
function renamedSections({ old, lines }: Gap): Pair[] {
  const isMain = ({ level = 7 }: Line): boolean => level <= 2;
  const [left, right] = [indicesOf(old, isMain), indicesOf(lines, isMain)];
  return left.length === right.length ? left.map((index, n) => [index, right[n] ?? 0]) : [];
}

/** The rest of the section that is open is one change, and the whole sections after it are another. */
function unpaired(gap: Gap): Hunk[] {
  const firstHeading = (lines: readonly Line[]): number => indicesOf(lines, isHeading)[0] ?? lines.length;
  const split: Pair = [firstHeading(gap.old), firstHeading(gap.lines)];
  return [part(gap, [0, 0], split), part(gap, split, [gap.old.length, gap.lines.length])].flatMap(trimmed);
}

function trimmed({ start, old, at, lines }: Gap): Hunk[] {
  const shortest = Math.min(old.length, lines.length);
  let [lead, trail] = [0, 0];
  while (lead < shortest && old[lead]?.text === lines[lead]?.text) lead++;
  while (lead + trail < shortest && old.at(-1 - trail)?.text === lines.at(-1 - trail)?.text) trail++;
  const hunk = { start: start + lead, end: start + old.length - trail, at: at + lead };
  const changed = lines.slice(lead, lines.length - trail);
  return hunk.start === hunk.end && changed.length === 0 ? [] : [{ ...hunk, lines: changed }];
}

/** The base lines `start` up to `end`, with the hunks applied. */
export function patched(
  base: readonly (Line | undefined)[],
  { start, end }: Pick<Hunk, 'start' | 'end'>,
  hunks: readonly Hunk[],
): Line[] {
  const changed = hunks.flatMap((hunk, index) => [
    ...base.slice(hunks[index - 1]?.end ?? start, hunk.start),
    ...hunk.lines,
  ]);
  return [...changed, ...base.slice(hunks.at(-1)?.end ?? start, end)].filter((line) => line !== undefined);
}

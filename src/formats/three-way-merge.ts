import { type Hunk, hunksOf, isAlike } from './hunks.js';

export interface MergeConflict {
  /** Line number in the user's text. */
  readonly line: number;
  readonly edited: readonly string[];
  readonly generated: readonly string[];
}

export interface Merge {
  /** At a conflict, the user's lines take the place of the new ones that they cover, or else follow them. */
  readonly text: string;
  readonly conflicts: readonly MergeConflict[];
  /** Line numbers in `text` of the user's lines that no longer follow the text that they were written under. */
  readonly displaced: readonly number[];
}

/** Changes of either side that overlap, and the base lines that they span together. */
interface Region {
  readonly start: number;
  end: number;
  readonly mine: Hunk[];
  readonly theirs: Hunk[];
}

/**
 * Three-way merge by line. Unlike diff3, changes to neighbouring lines and two insertions at one place are no
 * conflict: in these documents a line is a whole paragraph or rule.
 */
export function mergeText(base: string, edited: string, generated: string): Merge {
  if (edited === base || edited === generated) return { text: generated, conflicts: [], displaced: [] };
  if (generated === base) return { text: edited, conflicts: [], displaced: [] };
  const baseLines = base.split('\n');
  const merged: string[] = [];
  const conflicts: MergeConflict[] = [];
  const displaced: number[] = [];
  const append = (lines: readonly string[]): void => {
    for (const line of lines) merged.push(line);
  };
  let done = 0;
  let editedShift = 0;
  let isAnchorGone = false;
  for (const region of regionsOf(hunksOf(baseLines, edited.split('\n')), hunksOf(baseLines, generated.split('\n')))) {
    const { start, end } = region;
    const between = baseLines.slice(done, start);
    append(between);
    isAnchorGone &&= between.every(isBlank);
    const [mine, theirs] = [versionOf(region.mine, baseLines, region), versionOf(region.theirs, baseLines, region)];
    const settled = combine(mine, theirs, start === end);
    const written = region.mine.flatMap(({ lines }) => lines);
    if (!settled) conflicts.push({ line: start + editedShift + 1, edited: written, generated: theirs ?? [] });
    const isCovered = region.mine.reduce((covered, hunk) => covered + hunk.end - hunk.start, 0) === end - start;
    const leading = settled || isCovered ? [] : (theirs ?? []);
    const firstWritten = written.findIndex((line) => !isBlank(line));
    const isLeftBehind = settled ? isAnchorGone && !theirs && !written[firstWritten]?.startsWith('#') : !isCovered;
    if (isLeftBehind && firstWritten !== -1) displaced.push(merged.length + leading.length + firstWritten + 1);
    append(settled ?? [...leading, ...written]);
    const lastOld = baseLines.slice(start, end).findLast((line) => !isBlank(line));
    if (mine) isAnchorGone = false;
    else if (lastOld !== undefined) isAnchorGone = !theirs?.some((line) => isAlike(line, lastOld));
    if (mine) editedShift += mine.length - (end - start);
    done = end;
  }
  append(baseLines.slice(done));
  return { text: merged.join('\n'), conflicts, displaced };
}

function isBlank(line: string): boolean {
  return line.trim() === '';
}

function regionsOf(mine: readonly Hunk[], theirs: readonly Hunk[]): Region[] {
  const all = [
    ...mine.map((hunk) => ({ hunk, side: 'mine' as const })),
    ...theirs.map((hunk) => ({ hunk, side: 'theirs' as const })),
  ];
  const regions: Region[] = [];
  for (const { hunk, side } of all.sort((a, b) => a.hunk.start - b.hunk.start || a.hunk.end - b.hunk.end)) {
    let region = regions.at(-1);
    if (!region || !(hunk.start < region.end || (hunk.start === region.start && hunk.end === region.end))) {
      region = { start: hunk.start, end: hunk.end, mine: [], theirs: [] };
      regions.push(region);
    }
    region.end = Math.max(region.end, hunk.end);
    region[side].push(hunk);
  }
  return regions;
}

/** What one side made of the region; undefined when it left it alone. */
function versionOf(hunks: readonly Hunk[], base: readonly string[], { start, end }: Region): string[] | undefined {
  if (hunks.length === 0) return undefined;
  const changed = hunks.flatMap((hunk, index) => [
    ...base.slice(hunks[index - 1]?.end ?? start, hunk.start),
    ...hunk.lines,
  ]);
  return [...changed, ...base.slice(hunks.at(-1)?.end, end)];
}

/** Undefined for a conflict. */
function combine(mine: string[] | undefined, theirs: string[] | undefined, isInsertion: boolean): string[] | undefined {
  if (!mine || !theirs) return mine ?? theirs;
  const holds = (outer: string[], inner: string[]): boolean =>
    !inner.every(isBlank) && `\n${outer.join('\n')}\n`.includes(`\n${inner.join('\n')}\n`);
  // The user already has the new lines, as after pulling a teammate's rebuild; or moved their own into a component.
  if (mine.join('\n') === theirs.join('\n') || holds(mine, theirs)) return mine;
  if (holds(theirs, mine)) return theirs;
  const added = new Set(theirs);
  return isInsertion && !mine.some((line) => !isBlank(line) && added.has(line)) ? [...mine, ...theirs] : undefined;
}

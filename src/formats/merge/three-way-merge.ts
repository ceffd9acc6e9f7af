import { type Hunk, hunksOf, patched } from './hunks.js';
import { filled, headingAbove, isBlank, isHeading, type Line, linesOf, listKind, textOf } from './lines.js';
import { type LooseLines, MergedLines } from './merged-lines.js';
import { inUsersOrder } from './section-order.js';

export interface MergeConflict {
  /** Line number in the user's text. */
  readonly line: number;
  /** Neither list has blank lines. */
  readonly edited: readonly string[];
  readonly generated: readonly string[];
}

export interface Merge {
  /** At a conflict, the user's lines take the place of the new ones that they cover, or else join them. */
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
 * Three-way merge of Markdown by line. Unlike diff3, changes to neighbouring lines and two insertions at one place
 * are no conflict: in these documents a line is a whole paragraph or rule.
 */
export function mergeText(base: string, edited: string, generated: string): Merge {
  if (edited === base || edited === generated) return { text: generated, conflicts: [], displaced: [] };
  if (generated === base) return { text: edited, conflicts: [], displaced: [] };
  const { text, ...merge } = new Merging(...inUsersOrder([linesOf(base), linesOf(edited), linesOf(generated)])).run();
  return { ...merge, text: generated.endsWith('\n') ? text : text.replace(/\n$/, '') };
}

class Merging {
  readonly #base: readonly Line[];
  readonly #edited: readonly Line[];
  readonly #regions: readonly Region[];
  /** The base lines that each side took away, rather than kept or reworded. */
  readonly #gone: Record<'mine' | 'theirs', Set<number>>;
  readonly #merged: MergedLines;
  readonly #conflicts: MergeConflict[] = [];

  constructor(base: readonly Line[], edited: readonly Line[], generated: readonly Line[]) {
    const [mine, theirs] = [hunksOf(base, edited), hunksOf(base, generated)];
    this.#base = base;
    this.#edited = edited;
    this.#regions = regionsOf(mine, theirs);
    this.#gone = { mine: goneIn(mine), theirs: goneIn(theirs) };
    this.#merged = new MergedLines(theirs.flatMap(({ lines, isRewording }) => (isRewording ? [] : lines)));
  }

  run(): Merge {
    let done = 0;
    for (const region of this.#regions) {
      this.#merged.append(this.#base.slice(done, region.start));
      if (region.theirs.length === 0) this.#takeMine(region);
      else if (region.mine.length === 0) this.#takeTheirs(region);
      else this.#takeBoth(region);
      done = region.end;
    }
    this.#merged.append(this.#base.slice(done));
    return { ...this.#merged.finish(), conflicts: this.#conflicts };
  }

  #takeMine({ mine }: Region): void {
    for (const hunk of mine) {
      if (this.#hasLostItsPlace(hunk)) this.#merged.addLoose(this.#loosened(hunk));
      else this.#merged.append(hunk.lines);
    }
  }

  #takeTheirs(region: Region): void {
    if (!region.theirs.some((hunk) => this.#isOrphan(hunk))) this.#merged.append(this.#versionOf(region, 'theirs'));
    else this.#clash(region);
  }

  #takeBoth(region: Region): void {
    const [mine, theirs] = [this.#versionOf(region, 'mine'), this.#versionOf(region, 'theirs')];
    const isInsertion = region.start === region.end;
    const added = new Set(filled(theirs).map(({ text }) => text));
    // The user already has the new lines, as after pulling a teammate's rebuild; or moved their own into a component.
    if (textOf(mine) === textOf(theirs) || holds(mine, theirs)) this.#merged.append(mine);
    else if (holds(theirs, mine) && (isInsertion || !this.#deletes(region))) this.#merged.append(theirs);
    else if (isInsertion && !mine.some(({ text }) => added.has(text))) {
      // New text for the section that is open must not end up under a heading of the user's.
      const isMineFirst = levelOf(theirs) <= levelOf(mine);
      if (isMineFirst) this.#takeMine(region);
      this.#takeTheirs({ ...region, mine: [] });
      if (!isMineFirst) this.#takeMine(region);
    } else if (!isInsertion && added.size > 0 && region.mine.every((hunk) => this.#standsAlone(hunk))) {
      this.#merged.append(theirs);
      for (const hunk of region.mine) this.#merged.addLoose(this.#loosened(hunk));
    } else if ([...region.mine, ...region.theirs].every(({ lines }) => lines.every(isBlank))) {
      this.#merged.appendPatched(this.#base.slice(region.start, region.end).filter(isBlank));
    } else this.#clash(region);
  }

  /** Records a conflict, and settles it for the user: what they deleted stays out, and what they wrote stays in. */
  #clash(region: Region): void {
    const { mine } = region;
    this.#conflicts.push(this.#describe(region));
    const kept = region.theirs.filter((hunk) => !this.#isOrphan(hunk) && !this.#isOverruled(hunk, mine));
    if (kept.length === 0 && region.theirs.every((hunk) => this.#isCovered(hunk, mine))) {
      this.#merged.append(this.#versionOf(region, 'mine'));
      return;
    }
    const blanks = this.#base.map((line) => (isBlank(line) ? line : undefined));
    this.#merged.appendPatched(patched(blanks, region, kept));
    for (const hunk of mine) this.#merged.addLoose(this.#loosened(hunk));
  }

  /** The user's changes to old lines come first, since those are what clashes, and new lines of their kind. */
  #describe({ start, mine, theirs }: Region): MergeConflict {
    const changed = mine.filter((hunk) => hunk.start < hunk.end);
    const edited = filled((changed.length > 0 ? changed : mine).flatMap(({ lines }) => lines));
    const generated = filled(theirs.flatMap(({ lines }) => lines));
    const akin = generated.filter((line) => edited[0] && listKind(line) === listKind(edited[0]));
    return {
      line: (changed[0]?.at ?? this.#editedIndex(start)) + 1,
      edited: edited.map(({ text }) => text),
      generated: [...new Set([...akin, ...generated])].map(({ text }) => text),
    };
  }

  #versionOf(region: Region, side: 'mine' | 'theirs'): Line[] {
    return patched(this.#base, region, region[side]);
  }

  #deletes({ mine }: Region): boolean {
    return mine.some(({ start, end, lines }) => start < end && lines.every(isBlank));
  }

  #editedIndex(start: number): number {
    const earlier = this.#regions.flatMap(({ mine }) => mine).findLast((hunk) => hunk.start < start);
    return earlier ? earlier.at + earlier.lines.length + Math.max(0, start - earlier.end) : start;
  }

  /** New text for a section whose heading the user deleted. It would read as a part of the section before. */
  #isOrphan({ start, lines }: Hunk): boolean {
    const heading = headingAbove(this.#base, start, levelOf(lines));
    if (lines.every(isBlank) || !this.#gone.mine.has(heading)) return false;
    // Where the user took out the heading alone and kept its text, that text still has its place.
    const endLevel = isHeading(filled(lines)[0]) ? (this.#base[heading]?.level ?? 6) : 6;
    for (let at = heading + 1; at < this.#base.length && (this.#base[at]?.level ?? 7) > endLevel; at++) {
      if (!isBlank(this.#base[at]) && !this.#gone.mine.has(at)) return false;
    }
    return true;
  }

  #isCovered({ start, end }: Hunk, mine: readonly Hunk[]): boolean {
    const isMine = (at: number): boolean => mine.some((hunk) => hunk.start <= at && at < hunk.end);
    return this.#base.slice(start, end).every((line, offset) => isBlank(line) || isMine(start + offset));
  }

  /** Whether the user's lines take the place of this change. They never stand for a new section, or for more text. */
  #isOverruled(hunk: Hunk, mine: readonly Hunk[]): boolean {
    const { start, end, lines, isRewording } = hunk;
    if (mine.length === 0 || !this.#isCovered(hunk, mine)) return false;
    if (isRewording || (start === end && mine.some((own) => own.start === own.end))) return true;
    if (isHeading(filled(lines)[0])) return false;
    const isDeleted = mine.every((own) => own.lines.every(isBlank));
    return isDeleted || start === end || filled(lines).length <= filled(this.#base.slice(start, end)).length;
  }

  /** An insertion that reads whole wherever it goes: list items, a paragraph or a section. */
  #standsAlone(hunk: Hunk): boolean {
    const [first] = filled(hunk.lines);
    if (hunk.start < hunk.end || !first) return hunk.start === hunk.end;
    return listKind(first) !== undefined || (this.#loosened(hunk).isParagraph && !this.#base[hunk.start]?.fenced);
  }

  #hasLostItsPlace({ start, end, lines }: Hunk): boolean {
    if (start < end || lines.every(isBlank)) return false;
    let anchor = start - 1;
    while (anchor >= 0 && isBlank(this.#base[anchor])) anchor--;
    return this.#gone.theirs.has(anchor) && !isHeading(filled(lines)[0]);
  }

  #loosened({ start, lines, at }: Hunk): LooseLines {
    const first = lines.findIndex((line) => !isBlank(line));
    const heading = headingAbove(this.#base, start);
    const isHomeless = this.#gone.theirs.has(heading) && !this.#gone.mine.has(heading) && !isHeading(lines[first]);
    const isInCode = lines[first]?.fenced && this.#edited[at + first - 1]?.fenced;
    return {
      lines: lines.slice(first, lines.findLastIndex((line) => !isBlank(line)) + 1),
      isParagraph: !isInCode && isBlank(this.#edited[at + first - 1]),
      heading: isHomeless ? this.#base[heading] : undefined,
    };
  }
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

function goneIn(hunks: readonly Hunk[]): Set<number> {
  const ranges = hunks.filter(({ isRewording }) => !isRewording);
  return new Set(ranges.flatMap(({ start, end }) => Array.from({ length: end - start }, (_, n) => start + n)));
}

/** Of the heading that the lines start with; 7 when they start with none. */
function levelOf(lines: readonly Line[]): number {
  return filled(lines)[0]?.level ?? 7;
}

function holds(outer: readonly Line[], inner: readonly Line[]): boolean {
  return !inner.every(isBlank) && `\n${textOf(outer)}\n`.includes(`\n${textOf(inner)}\n`);
}

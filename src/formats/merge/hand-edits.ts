// Tells what a person changed in a generated text from what a formatter, or another build, changed.
import { diffArrays } from 'diff';
import { blocksOf, sameMarkdown } from '../markdown-blocks.js';
import { type Hunk, hunksOf, patched } from './hunks.js';
import { filled, isBlank, type Line, linesOf, textOf } from './lines.js';
import { type Merge, mergeText } from './three-way-merge.js';

export interface EditsMerge extends Merge {
  /** Some of the user's bytes gave way to ours, because they said the same. */
  readonly dropsFormatting: boolean;
}

const MAX_CHANGED_BLOCKS = 2000;

/** As `mergeText`, but a formatter's work is no edit. It stays for as long as there is nothing new to bring in. */
export function mergeEdits(base: string, current: string, generated: string): EditsMerge {
  if (generated === base || current === base) return { ...mergeText(base, current, generated), dropsFormatting: false };
  // An installed text is made from the documents, which a formatter may have been over too.
  const incoming = withoutFormatting(generated, base);
  const plain = [incoming, base].reduce(withoutFormatting, current);
  const merge = plain === base ? mergeText(base, base, generated) : mergeText(base, plain, incoming);
  // The user is shown the lines of their own file.
  const conflicts = merge.conflicts.map((one) => ({ ...one, line: lineIn(current, plain, one.line) }));
  if (!sameMarkdown(merge.text, current)) return { ...merge, conflicts, dropsFormatting: plain !== current };
  return { text: current, conflicts, displaced: [], dropsFormatting: false };
}

/** `text`, in which each block that says the same as in `original` is spelled as it is there. */
export function withoutFormatting(text: string, original: string): string {
  if (sameMarkdown(text, original)) return original;
  const [own, theirs] = [piecesOf(text), piecesOf(original)];
  const keysOf = ({ pieces }: typeof own): string[] => pieces.map(({ key }) => key);
  const changes = diffArrays(keysOf(own), keysOf(theirs), { maxEditLength: MAX_CHANGED_BLOCKS });
  if (!changes) return text;
  const lines: string[][] = [];
  let [a, b] = [0, 0];
  for (const { added, removed, count } of changes) {
    for (const [n, piece] of (added ? [] : own.pieces.slice(a, a + count)).entries()) {
      const twin = removed ? undefined : theirs.pieces[b + n];
      const hasBlankGap = twin && n > 0 && [...piece.above, ...twin.above].every((line) => line.trim() === '');
      lines.push(hasBlankGap ? twin.above : piece.above, (twin ?? piece).lines);
    }
    if (!added) a += count;
    if (!removed) b += count;
  }
  const plain = [...lines.flat(), ...own.rest].join('\n');
  // Two ways of indenting may not fit together.
  return sameMarkdown(plain, text) ? plain : text;
}

function piecesOf(text: string): { pieces: { key: string; above: string[]; lines: string[] }[]; rest: string[] } {
  const all = text.split('\n');
  const blocks = blocksOf(text);
  const pieces = blocks.map(({ key, start, end }, index) => ({
    key,
    above: all.slice(blocks[index - 1]?.end ?? 0, start),
    lines: all.slice(start, end),
  }));
  return { pieces, rest: all.slice(blocks.at(-1)?.end ?? 0) };
}

/** The line of `text` that stands for `line` of `twin`, a text with the same blocks. Both count from 1. */
function lineIn(text: string, twin: string, line: number): number {
  if (text === twin) return line;
  const index = blocksOf(twin).findIndex(({ end }) => end >= line);
  return (blocksOf(text).at(index)?.start ?? 0) + 1;
}

export interface Descent {
  readonly base: string;
  /** `current` holds what the other texts bring, and nothing that only the first has: it may descend from neither. */
  readonly hasLeftFirst: boolean;
}

/** The first of some generated texts, with each change towards the others that `current` already holds. */
export function commonBase([first, ...others]: readonly [string, ...string[]], current: string): Descent {
  if (others.length === 0) return { base: first, hasLeftFirst: false };
  const held = new Set(linesOf([...others, first].reduce(withoutFormatting, current)).map(({ text }) => text));
  const countHeld = (lines: readonly Line[]): number => filled(lines).filter(({ text }) => held.has(text)).length;
  let base = linesOf(first);
  let [hasMoved, hasStayed] = [false, false];
  for (const other of others) {
    const lines = base;
    const oldLines = ({ start, end }: Hunk): Line[] => lines.slice(start, end);
    const isHeld = (hunk: Hunk): boolean =>
      hunk.lines.every(isBlank)
        ? countHeld(oldLines(hunk)) === 0
        : countHeld(hunk.lines) * 2 >= filled(hunk.lines).length && countHeld(hunk.lines) >= countHeld(oldLines(hunk));
    const hunks = hunksOf(lines, linesOf(other));
    hasMoved ||= hunks.some(isHeld);
    hasStayed ||= hunks.some((hunk) => !isHeld(hunk) && countHeld(oldLines(hunk)) > 0);
    base = patched(lines, { start: 0, end: lines.length }, hunks.filter(isHeld));
  }
  const text = textOf(base);
  return { base: first.endsWith('\n') ? text : text.replace(/\n$/, ''), hasLeftFirst: hasMoved && !hasStayed };
}

/** Where `text` departs from `base`: the number of the first line of each place, and whether it only adds there. */
export function differences(base: string, text: string): { line: number; onlyAdds: boolean }[] {
  const plain = withoutFormatting(text, base);
  const old = linesOf(base);
  return hunksOf(old, linesOf(plain))
    .map(({ start, end, lines, at }) => ({ at, lines, onlyAdds: old.slice(start, end).every(isBlank) }))
    .filter(({ lines, onlyAdds }) => !onlyAdds || !lines.every(isBlank))
    .map(({ at, onlyAdds }) => ({ line: lineIn(text, plain, at + 1), onlyAdds }));
}

/** The edits that two branches made to one generated text. Where they clash, the second branch's lines follow the first's. */
export function withBothEdits(generated: string, ours: string, theirs: string): string {
  const { text, conflicts } = mergeText(generated, ours, theirs);
  const lines = text.split('\n');
  for (const { edited, generated: other } of conflicts) {
    const at = lines.indexOf(edited.at(-1) ?? '');
    lines.splice(at + 1, 0, ...other.filter((line) => !lines.includes(line)));
  }
  return lines.join('\n');
}

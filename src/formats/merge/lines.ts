import { headingOf, scanMarkdown } from '../markdown.js';

/** A line of a document, with what a merge needs to know of its place. */
export interface Line {
  readonly text: string;
  readonly fenced: boolean;
  /** Of the section that it starts; undefined when it is no heading. */
  readonly level: number | undefined;
}

export const BLANK: Line = { text: '', fenced: false, level: undefined };

/** The last one is always blank, so that the last paragraph ends like every other. */
export function linesOf(text: string): Line[] {
  const { lines } = scanMarkdown(text.endsWith('\n') ? text : `${text}\n`);
  return lines.map((line) => ({ text: line.text, fenced: line.fenced, level: headingOf(line)?.level }));
}

export function textOf(lines: readonly Line[]): string {
  return lines.map(({ text }) => text).join('\n');
}

export function isBlank(line: Line | undefined): boolean {
  return (line?.text ?? '').trim() === '';
}

export function filled(lines: readonly Line[]): Line[] {
  return lines.filter((line) => !isBlank(line));
}

export function isHeading(line: Line | undefined): boolean {
  return line?.level !== undefined;
}

export function listKind({ text, fenced }: Line): 'bullet' | 'number' | undefined {
  return fenced ? undefined : /^[-*+] /.test(text) ? 'bullet' : /^\d{1,9}[.)] /.test(text) ? 'number' : undefined;
}

/** The index of the heading under which a line at `at` stands, if that line is of `level`; -1 when there is none. */
export function headingAbove(lines: readonly Line[], at: number, level = 7): number {
  let above = at - 1;
  while (above >= 0 && (lines[above]?.level ?? 7) >= level) above--;
  return above;
}

/** Whether one reads as a rewording of the other: it has the same label, or at least half of the words. */
export function isAlike(a: Line, b: Line): boolean {
  if (isHeading(a) !== isHeading(b)) return false;
  const [first, second] = [traitsOf(a), traitsOf(b)];
  if (first.label !== undefined && first.label === second.label) return true;
  const shared = [...first.words].filter((word) => second.words.has(word)).length;
  // Headings are short, and two that share one word of two are seldom the same section.
  return shared > 0 && shared * (isHeading(a) ? 3 : 4) >= first.words.size + second.words.size;
}

const traits = new WeakMap<Line, { label: string | undefined; words: Set<string> }>();

function traitsOf(line: Line): { label: string | undefined; words: Set<string> } {
  const known = traits.get(line) ?? {
    label: /^(?:[-*+] |\d+[.)] )?\*\*([^*]+)\*\*/.exec(line.text)?.[1] ?? /^(## [^:]+): /.exec(line.text)?.[1],
    words: new Set(line.text.toLowerCase().match(/[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]|[\p{L}\p{N}]+/gu)),
  };
  traits.set(line, known);
  return known;
}

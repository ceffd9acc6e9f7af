import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';
import { printable } from '../../base/terminal-text.js';
import { drawMarkdown } from '../../formats/draw-markdown.js';
import { GLYPHS, type Tone } from './theme.js';

export interface Line {
  readonly text: string;
  readonly tone?: Tone;
  /** `text` is a whole Markdown text, which `wrapLines` draws. */
  readonly isMarkdown?: boolean;
}

let segmenter: Intl.Segmenter | undefined;

/** What a person counts as characters: an emoji with its modifiers is one. */
export function graphemes(text: string): string[] {
  if (/^[ -~]*$/.test(text)) return text.split('');
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function displayable(text: string): string {
  return printable(text).replaceAll('\t', '  ');
}

/** One safe line of at most `columns`. */
export function clip(text: string, columns: number): string {
  const line = displayable(text.slice(0, Math.max(columns, 1) * 16)).replaceAll('\n', ' ');
  if (stringWidth(line) <= columns) return line;
  let width = 0;
  const kept = graphemes(line).filter((grapheme) => {
    width += stringWidth(grapheme);
    return width < columns;
  });
  return columns > 0 ? kept.join('') + GLYPHS.more : '';
}

export function pad(text: string, columns: number): string {
  const line = clip(text, columns);
  return line + ' '.repeat(Math.max(0, columns - stringWidth(line)));
}

const wrapped = new Map<string, string[]>();

/** Safe lines of at most `columns`. A list item's further lines hang under its text. */
export function wrap(text: string, columns: number, tone?: Tone): Line[] {
  if (wrapped.size > 50_000) wrapped.clear();
  return text.split('\n').flatMap((paragraph) => {
    // Streaming and scrolling lay the same paragraphs out again on every repaint.
    const key = `${columns} ${paragraph}`;
    const rows = wrapped.get(key) ?? wrapParagraph(displayable(paragraph), Math.max(columns, 4));
    wrapped.set(key, rows);
    return rows.map((row) => ({ text: row, tone }));
  });
}

function wrapParagraph(paragraph: string, columns: number): string[] {
  if (paragraph.length <= columns && stringWidth(paragraph) <= columns) return [paragraph];
  const marker = /^[+-]? *(?:(?:[-*]|\d+\.) +)?/.exec(paragraph)?.[0] ?? '';
  const lead = marker.length < columns / 2 ? marker : '';
  const rows = wrapAnsi(paragraph.slice(lead.length), columns - lead.length, { hard: true }).split('\n');
  return rows.map((row, index) => (index === 0 ? lead : ' '.repeat(lead.length)) + row);
}

export function wrapLines(lines: readonly Line[], columns: number): Line[] {
  return lines.flatMap(({ text, tone, isMarkdown }) =>
    isMarkdown ? wrapMarkdown(text, columns) : wrap(text, columns, tone),
  );
}

/** For a list of lines that is wrapped later, when the width is known. */
export function markdownLines(text: string): Line[] {
  return [{ text, isMarkdown: true }];
}

/** Safe lines of at most `columns`, with the terminal's codes for bold and the like: `clip` must not get them. */
export function wrapMarkdown(text: string, columns: number): Line[] {
  return drawMarkdown(text, { columns, wrapsCode: true, rule: GLYPHS.rule }).map((row) => ({ text: row }));
}

export function diffToLines(diff: readonly string[]): Line[] {
  const tones: Record<string, Tone> = { '+': 'good', '-': 'bad' };
  return diff.map((text) => ({ text, tone: tones[text[0] ?? ''] ?? 'dim' }));
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

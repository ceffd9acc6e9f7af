import { parseBlocks, type Token } from './markdown-parser.js';

export interface Heading {
  readonly level: number;
  readonly title: string;
  /** More than one for an underlined heading. */
  readonly lineCount: number;
  /** Inside a list item or a quotation, where it starts no section. */
  readonly isNested: boolean;
}

export interface MarkdownLine {
  readonly text: string;
  /** Inside a code fence, or one of its two fence lines. */
  readonly fenced: boolean;
  /** The heading that starts on this line. */
  readonly heading?: Heading;
}

export interface ScannedMarkdown {
  readonly lines: readonly MarkdownLine[];
  /** The fence line that would close a block left open at the end. */
  readonly unclosedFence: string | undefined;
}

// A fence, an underline, a `#` that is not at the start of its line, or HTML other than a one-line comment.
const NEEDS_PARSER = /```|~~~|^[ \t>]*[-=]+[ \t]*$|^[-+*>\d.) \t]+#|^ {0,3}<(?!!--.*-->)/m;

export function scanMarkdown(text: string): ScannedMarkdown {
  if (NEEDS_PARSER.test(text)) return scanWithParser(text);
  return { lines: text.split('\n').map(plainLine), unclosedFence: undefined };
}

/** A line of a text in which nothing can hide a heading, or make one out of another line. */
export function plainLine(text: string): MarkdownLine {
  const marks = /^#{1,6}(?=[ \t\r]|$)/.exec(text)?.[0];
  if (!marks) return { text, fenced: false };
  const title = text
    .slice(marks.length)
    .trimEnd()
    .replace(/[ \t]#+$/, '');
  return { text, fenced: false, heading: { level: marks.length, title: title.trim(), lineCount: 1, isNested: false } };
}

export function scanWithParser(text: string): ScannedMarkdown {
  const lines: MarkdownLine[] = text.split('\n').map((line) => ({ text: line, fenced: false }));
  const mark = (at: number, found: Partial<MarkdownLine>): MarkdownLine =>
    Object.assign(lines[at] ?? plainLine(''), found);
  const tokens = parseBlocks(text);
  let unclosedFence: string | undefined;
  for (const [index, token] of tokens.entries()) {
    const [start = 0, end = 0] = token.map ?? [];
    if (token.type === 'fence') {
      for (let at = start; at < end; at++) mark(at, { fenced: true });
      if (end >= lines.length) unclosedFence = missingCloser(token, lines[start]?.text ?? '', end - start);
    } else if (token.type === 'heading_open') {
      const title = (tokens[index + 1]?.content ?? '').split('\n').map((line) => line.trim());
      const level = Number(token.tag.slice(1));
      mark(start, { heading: { level, title: title.join(' '), lineCount: end - start, isNested: token.level > 0 } });
    }
  }
  return { lines, unclosedFence };
}

function missingCloser({ content, markup }: Token, opener: string, lineCount: number): string | undefined {
  const isClosed = content.split('\n').length < lineCount;
  return isClosed ? undefined : opener.slice(0, opener.indexOf(markup)).replace(/[^\s>]/g, ' ') + markup;
}

/** For each line, whether it is fenced. */
export function inFences(text: string): boolean[] {
  return scanMarkdown(text).lines.map(({ fenced }) => fenced);
}

/** The heading with which this line starts a section. */
export function headingOf({ heading }: MarkdownLine): Heading | undefined {
  return heading?.isNested ? undefined : heading;
}

/** Shifts headings so that the highest is at `level`, and closes a fence that would swallow what follows. */
export function nestMarkdown(text: string, level: number): string {
  const { lines, unclosedFence } = scanMarkdown(text);
  const highest = lines.reduce((least, { heading }) => Math.min(least, heading?.level ?? 6), 6);
  const nested: string[] = [];
  for (let at = 0; at < lines.length; at += lines[at]?.heading?.lineCount ?? 1) {
    const { text: line = '', heading } = lines[at] ?? {};
    nested.push(heading ? atLevel(line, heading, Math.min(6, heading.level - highest + level)) : line);
  }
  return [...nested, ...(unclosedFence ? [unclosedFence] : [])].join('\n');
}

/** Underlined headings have two levels only, so they become `#` ones. */
function atLevel(line: string, { title, lineCount, isNested }: Heading, level: number): string {
  const marks = '#'.repeat(level);
  if (lineCount === 1) return (isNested ? line : line.trimStart()).replace(/#+/, marks);
  const container = isNested ? /^(?:[ \t>]|[-+*][ \t]|\d{1,9}[.)][ \t])*/.exec(line)?.[0] : '';
  // A second run of marks keeps a title's own last `#` from being read as one.
  return `${container}${marks} ${title}${/(^|\s)#+$/.test(title) ? ` ${marks}` : ''}`;
}

/** Drops blank lines at both ends, but not the first line's indentation. */
export function trimBlankLines(text: string): string {
  const start = text.lastIndexOf('\n', text.length - text.trimStart().length) + 1;
  return text.slice(start).trimEnd();
}

/** A code span that holds any text. */
export function codeSpan(text: string): string {
  const ticks = '`'.repeat(longestRunOfTicks(text) + 1);
  return ticks.length > 1 ? `${ticks} ${text} ${ticks}` : `${ticks}${text}${ticks}`;
}

/** A fenced block that nothing in `code` can close. */
export function codeBlock(code: string, language = ''): string {
  const fence = '`'.repeat(Math.max(3, longestRunOfTicks(code) + 1));
  return `${fence}${/[\w+#-]*$/.exec(language.slice(-40))?.[0]}\n${code}\n${fence}`;
}

function longestRunOfTicks(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

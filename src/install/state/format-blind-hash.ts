// A marker's `gist` tells a formatter's work from a hand edit, also in a clone that has no record of the text.
import { hashText } from '../../base/hash.js';
import { scanMarkdown } from '../../formats/markdown.js';
import { markdownKey, sameMarkdown } from '../../formats/markdown-blocks.js';
import { type Fields, type Marked, sumOf } from '../../markers/marker.js';

const GIST_LENGTH = 12;
const FIRST_GIST_LENGTH = 8;

/** `fields` are a marker's. A block names no path, and is always Markdown. */
export function isMarkdown({ path = '.md' }: Fields): boolean {
  return /\.(mdc?|txt)$/.test(path);
}

export function withGist(fields: Fields, text: string): Fields {
  return isMarkdown(fields) ? { ...fields, gist: gistOf(text) } : fields;
}

function gistOf(text: string): string {
  return hashText(markdownKey(text)).slice(0, GIST_LENGTH);
}

export interface Summed {
  readonly sum: string;
  readonly fields?: Fields;
}

/** Whether a marker is of this very text, or of one that a formatter has only laid out otherwise. */
export function isMarkerOf({ sum, fields = {} }: Summed, text: string): boolean {
  return sum === sumOf(text) || (fields.gist?.length === GIST_LENGTH && fields.gist === gistOf(text));
}

/** Whether it says something else than when it was written. `base` is what it said then, if that is known. */
export function isReworded({ edited, text, fields }: Marked, base: string | undefined): boolean {
  if (!edited || text === base) return false;
  if (!isMarkdown(fields)) return true;
  if (base !== undefined) return !sameMarkdown(text, base);
  if (fields.gist?.length !== FIRST_GIST_LENGTH) return gistOf(text) !== fields.gist;
  return firstGistOf(text) !== fields.gist || hasCodeThatFirstGistBlurs(text);
}

/** The gist that 0.1.0 wrote. It went by lines, and took all but fenced code for prose. */
function firstGistOf(text: string): string {
  const lines = scanMarkdown(text).lines.map(({ text: line, fenced }) => (fenced ? codeLine(line) : proseLine(line)));
  return hashText(lines.filter(Boolean).join(' ')).slice(0, FIRST_GIST_LENGTH);
}

function hasCodeThatFirstGistBlurs(text: string): boolean {
  const prose = scanMarkdown(text).lines.flatMap((line) => (line.fenced ? [] : line.text));
  const spans = prose.flatMap((line) => [
    ...line.split(/`+/).filter((_, index) => index % 2 === 1),
    ...(line.match(/(?:\]\(|\]: |:\/\/)\S+/g) ?? []).map((target) => target.slice(2)),
  ]);
  return prose.some((line) => /^( {4}|\t)/.test(line)) || spans.some((span) => /[_*'"|\\$#<[\]]| {2}/.test(span));
}

function codeLine(line: string): string {
  return `${/^\s*(?:```|~~~)/.test(line) ? line.trim().replaceAll('~', '`') : line.trimEnd()}\n`;
}

function proseLine(line: string): string {
  const spaced = line
    .replace(/^[\s>]+/, '')
    .replace(/\s+/g, ' ')
    .trim();
  if (/^[-*_|: ]+$/.test(spaced)) return '-';
  return spaced
    .replace(/^(?:[*+]|\d+[.)])(?= )/, '-')
    .replace(/\\(?=[*_"'#$<[\]])/g, '')
    .replace(/ ?\| ?/g, '|')
    .replaceAll('_', '*')
    .replaceAll("'", '"');
}

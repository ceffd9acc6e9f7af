import { hashText } from '../../base/hash.js';
import { scanMarkdown } from '../../formats/markdown.js';

const GIST_LENGTH = 8;

/**
 * A hash that a formatter such as Prettier does not change: blind to wrapping, spacing, escapes and the choice of
 * bullet, emphasis mark and quote. In fenced code, where all of these count, it is blind to none.
 */
export function gistOf(text: string): string {
  const lines = scanMarkdown(text).lines.map(({ text: line, fenced }) => (fenced ? codeLine(line) : proseLine(line)));
  return hashText(lines.filter(Boolean).join(' ')).slice(0, GIST_LENGTH);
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

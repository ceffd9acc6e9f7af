// The comment line by which a block or a whole file says who wrote it: `forgent-wizard:KIND ID v=1 KEY=VALUE… sum=…`.
import { hashText } from '../base/hash.js';
import { trimBlankLines } from '../formats/markdown.js';
import { assertSupported } from '../formats/read-schema.js';

const MARKER_VERSION = 1;
const MARKER_START = /^(?:<!--|#) ?forgent-wizard:(begin|end|file)\b/;

export type MarkerKind = 'begin' | 'end' | 'file';
export type Fields = Readonly<Record<string, string>>;

export interface Marker {
  readonly id: string;
  readonly fields?: Fields;
  readonly sum?: string | undefined;
}

/** A text together with what its marker says. */
export interface Marked {
  readonly id: string;
  readonly fields: Fields;
  /** The sum of the text as it was written. */
  readonly sum: string;
  /** As it is now, with `\n` line ends. */
  readonly text: string;
  readonly edited: boolean;
}

/** Blind to what editors change unasked: line ends, trailing spaces and blank lines at both ends. */
export function sumOf(text: string): string {
  const lines = trimBlankLines(text).split('\n');
  return hashText(lines.map((line) => line.trimEnd()).join('\n'));
}

export function markerKind(line: string): MarkerKind | undefined {
  return MARKER_START.exec(line)?.[1] as MarkerKind | undefined;
}

/** A marker starts its line, so one space makes it text, and Markdown shows no difference. */
export function defuseMarkers(text: string): string {
  if (!text.includes('forgent-wizard:')) return text;
  const lines = text.split('\n').map((line) => (markerKind(line) ? ` ${line}` : line));
  return lines.join('\n');
}

/** Without the comment signs. It is ASCII, and holds nothing that would end a comment or that a host expands. */
export function formatMarker(kind: MarkerKind, { id, fields, sum }: Marker): string {
  const quote = (value: string): string => encodeURIComponent(value).replaceAll('%2F', '/').replaceAll('%2C', ',');
  const pairs = kind === 'end' ? [] : Object.entries({ v: String(MARKER_VERSION), ...fields, sum: sum ?? '' });
  return [`forgent-wizard:${kind}`, quote(id), ...pairs.map(([key, value]) => `${key}=${quote(value)}`)].join(' ');
}

/** Undefined when it is damaged. One from a later release is refused. */
export function parseMarker(line: string, where: string): Marker | undefined {
  const words = line.replace(MARKER_START, '').trim().split(/\s+/);
  if (line.startsWith('<') && words.pop() !== '-->') return undefined;
  const [id, ...pairs] = words;
  const entries = pairs.map((pair) => pair.split('=').map(unquote));
  const { v: version, sum, ...fields } = Object.fromEntries(entries);
  assertSupported({ value: { version }, locate: () => where }, MARKER_VERSION);
  const name = id && unquote(id);
  if (!name || entries.some((entry) => entry.length !== 2 || entry.includes(undefined))) return undefined;
  return { id: name, fields, sum: /^[0-9a-f]{16}$/.test(sum ?? '') ? sum : undefined };
}

function unquote(word: string): string | undefined {
  try {
    return decodeURIComponent(word);
  } catch {
    return undefined;
  }
}

// A marked block in a file that belongs to the user. The markers carry all that is needed to check and remove it.

import { attempt, UserError } from '../base/errors.js';
import { sameBytes } from '../disk/plan.js';
import { type DecodedText, decodeText, encodeRaw, PLAIN_STYLE } from '../formats/decode.js';
import { assertNoGitConflict } from '../formats/git-conflict.js';
import { inFences, scanMarkdown, trimBlankLines } from '../formats/markdown.js';
import { defuseMarkers, type Fields, formatMarker, type Marked, markerKind, parseMarker, sumOf } from './marker.js';

export interface Block extends Marked {
  /** Where its first marker is, counting from 1. */
  readonly line: number;
}

interface NewBlock {
  readonly id: string;
  readonly text: string;
  readonly fields?: Fields;
  /** For a text with hand edits in it: the sum of the text without them. */
  readonly sum?: string;
}

interface Span extends Block {
  /** The index of the line of its last marker. */
  readonly end: number;
  /** The rest of that line: its line end, after any text that was appended to a file that had none. */
  readonly tail: string;
}

interface Parsed {
  readonly file: DecodedText;
  /** Each with its own line end. */
  readonly lines: readonly string[];
  readonly spans: readonly Span[];
  /** Where a new block goes: at the end, or above a code fence that is never closed. */
  readonly vacancy: number;
}

interface Fence {
  readonly marks: string;
  readonly indent: number;
  readonly at: number;
  hidesBlock?: boolean;
}

const MEND = 'Mend the marker, or delete the whole block, then run the command again.';
const FENCE_LINE = /^([ \t]*(?:(?:[-*+]|\d{1,9}[.)]) +)?)(`{3,}|~{3,})(.*)$/s;
const LINE_END = /(?:\r\n|\r|\n)$/;

/** `bytes` is undefined when there is no file, and `label` names it in errors. Damaged markers and git's are errors. */
export function findBlocks(bytes: Buffer | undefined, label: string): Block[] {
  return [...parse(bytes, label).spans];
}

/** What a block holds once `text` is set: no line of it can pass for a marker, and no fence is left open. */
export function blockText(text: string): string {
  const plain = trimBlankLines(defuseMarkers(text.replace(/\r\n?/g, '\n')));
  const { unclosedFence } = scanMarkdown(plain);
  return unclosedFence ? `${plain}\n${unclosedFence}` : plain;
}

/** Adds the block, or replaces the one with its id whether or not that is `edited`. No other byte changes. */
export function setBlock(bytes: Buffer | undefined, label: string, block: NewBlock): Buffer {
  const { file, lines, spans, vacancy } = parse(bytes, label);
  const old = spans.find(({ id }) => id === block.id);
  const text = blockText(block.text);
  const isOurFile = !bytes || spans.some(({ fields }) => fields.file === 'new');
  const fields = { ...block.fields, ...(isOurFile && { file: 'new' }) };
  const begin = formatMarker('begin', { id: block.id, fields, sum: block.sum ?? sumOf(text) });
  const [from, to] = old ? [old.line - 1, old.end + 1] : [vacancy, vacancy];
  // Taken from the line above, since a line feed after a lone carriage return would fuse with it.
  const lineEnd = LINE_END.exec(lines[old ? from : from - 1] ?? '')?.[0] ?? file.style.lineEnd;
  const body = `<!-- ${begin} -->\n\n${text}\n\n<!-- ${formatMarker('end', block)} -->`.replaceAll('\n', lineEnd);
  const above = lines.slice(0, from).join('');
  const below = lines.slice(to).join('');
  if (old) return encode(above + body + old.tail + below, bytes, file, label);
  const lacksFinalLineEnd = above !== '' && !/[\r\n]/.test(above.slice(-1));
  const added = lacksFinalLineEnd ? lineEnd + lineEnd + body : (above && lineEnd) + body + lineEnd;
  return encode(above + added + below, bytes, file, label);
}

/**
 * Undoes `setBlock`. Undefined when the file was made for a block and holds nothing else.
 * With `keepText`, only the markers go.
 */
export function removeBlock(bytes: Buffer, label: string, id: string, keepText = false): Buffer | undefined {
  const { file, lines, spans } = parse(bytes, label);
  const span = spans.find((candidate) => candidate.id === id);
  if (!span) return bytes;
  const above = lines.slice(0, span.line - 1);
  const { tail } = span;
  const below = lines.slice(span.end + 1).join('');
  if (keepText) {
    const text = trimBlankLines(lines.slice(span.line, span.end).join(''));
    return encode(above.join('') + text + tail + below, bytes, file, label);
  }
  if (/^[\r\n]+$/.test(above.at(-1) ?? '')) above.pop();
  if (tail === '') above.push((above.pop() ?? '').replace(LINE_END, ''));
  const rest = above.join('') + (tail.trim() && tail) + below;
  return span.fields.file === 'new' && rest.trim() === '' ? undefined : encode(rest, bytes, file, label);
}

function parse(bytes: Buffer | undefined, label: string): Parsed {
  const file = bytes ? decodeText(bytes, label) : { text: '', raw: '', style: PLAIN_STYLE };
  assertNoGitConflict(file.text, label, inFences);
  const lines = file.raw.match(/[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g) ?? [];
  const texts = file.text.split('\n');
  const spans = new Map<string, Span>();
  const fail = (index: number, problem: string, hint = MEND): never => {
    throw new UserError(`${label}:${index + 1}: ${problem}.`, hint);
  };
  let fenced: boolean[] | undefined;
  const isFenced = (at: number): boolean => {
    fenced ??= inFences(file.text);
    return fenced[at] ?? false;
  };
  let fence: Fence | undefined;
  for (let at = 0; at < lines.length; at++) {
    const line = texts[at] ?? '';
    const kind = markerKind(line);
    if (fence && closes(fence, line)) fence = undefined;
    else if (fence) fence.hidesBlock ||= kind === 'begin' && parseMarker(line, label)?.sum !== undefined;
    else if (!kind) fence = fenceOpenedBy(line, at, isFenced);
    else if (kind === 'end') fail(at, 'this marker ends a block that never began');
    else if (kind === 'begin') {
      const { id = '', fields = {}, sum } = parseMarker(line, `${label}:${at + 1}`) ?? {};
      if (sum === undefined) return fail(at, 'this marker is damaged');
      if (spans.has(id)) fail(at, `there is a second block for "${id}"`, 'Delete one of them.');
      let end = at + 1;
      while (end < lines.length && !/^(begin|end)$/.test(markerKind(texts[end] ?? '') ?? '')) end++;
      const [last = ''] = /^.*?-->/.exec(texts[end] ?? '') ?? [];
      if (markerKind(last) !== 'end' || parseMarker(last, label)?.id !== id) fail(at, 'this block has no end marker');
      const text = trimBlankLines(texts.slice(at + 1, end).join('\n'));
      const tail = lines[end]?.slice(last.length) ?? '';
      spans.set(id, { id, fields, sum, text, edited: sumOf(text) !== sum, line: at + 1, end, tail });
      at = end;
    }
  }
  if (fence?.hidesBlock) fail(fence.at, 'this code fence is never closed, and hides a marked block', 'Close it.');
  return { file, lines, spans: [...spans.values()], vacancy: fence?.at ?? lines.length };
}

/**
 * Fences go by lines here, as a model reads them, so that a list with a carelessly indented sample hides no block.
 * Only the parser can tell a deeply indented fence from a line of an indented sample.
 */
function fenceOpenedBy(line: string, at: number, isFenced: (at: number) => boolean): Fence | undefined {
  const [, lead = '', marks, info = ''] = FENCE_LINE.exec(line) ?? [];
  if (!marks || (marks.startsWith('`') && info.includes('`'))) return undefined;
  return /^( {4}|\t)/.test(lead) && !isFenced(at) ? undefined : { marks, indent: lead.length, at };
}

function closes({ marks, indent }: Fence, line: string): boolean {
  const bare = line.trim();
  return bare.startsWith(marks) && /^(?:`+|~+)$/.test(bare) && line.indexOf(marks) < indent + 4;
}

/** Refuses unless the old bytes and the new text both come through the file's encoding unchanged. */
function encode(raw: string, before: Buffer | undefined, file: DecodedText, label: string): Buffer {
  const after = encodeRaw(raw, file.style);
  if (after && file.style.encoding === 'utf-8') return after;
  const reread = after && attempt(() => decodeText(after, label));
  const isFaithful = reread && !(reread instanceof UserError) && reread.raw === raw;
  if (after && isFaithful && sameBytes(encodeRaw(file.raw, file.style), before)) return after;
  throw new UserError(
    `${label} is saved as ${file.style.encoding}, which cannot hold the new text.`,
    'Save it as UTF-8 text.',
  );
}

// With memory, the documents say where the framework keeps its notes. A copy under another name must keep its own.
import { attempt, UserError } from '../../base/errors.js';
import { decodeText, encodeText } from '../../formats/decode.js';
import { mapDocuments } from '../compose/documents.js';
import { withMemoryOf } from '../compose/learning.js';
import type { BuildRecord } from './build-record.js';

/** The very same bytes, unless they hold such a line. */
export function documentUnder(to: string, from: string, bytes: Buffer): Buffer {
  const source = attempt(() => decodeText(bytes, from));
  if (source instanceof UserError) return bytes;
  const text = withMemoryOf(to, from, source.text);
  return text === source.text ? bytes : encodeText(text, source.style);
}

export function recordUnder(to: string, from: string, record: BuildRecord): BuildRecord {
  return { ...record, bases: mapDocuments((key) => record.bases[key] && withMemoryOf(to, from, record.bases[key])) };
}

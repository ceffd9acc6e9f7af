import { isUtf8 } from 'node:buffer';
import { attempt, UserError } from '../../base/errors.js';
import { invisibleWarnings } from '../../base/invisible-text.js';
import { formatSize, SIZE_LIMITS } from '../../base/limits.js';
import { uniqueBy } from '../../base/lists.js';
import type { NamedFile } from '../../disk/named-file.js';
import { decodeText } from '../../formats/decode.js';

/** A file, or piped input, that goes with a task. */
export interface Attachment {
  readonly label: string;
  readonly text: string;
  readonly warnings: readonly string[];
}

// Text may have these: bell, backspace, tab, line ends, form feed and the escape of a coloured log.
const STRAY_CONTROLS = /[\x00-\x06\x0e-\x1a\x1c-\x1f]/g;
const MOST_CONTROLS = 0.03;
const MOST_BROKEN = 0.01;

/** A file that is named twice is sent once. */
export function attachmentsOf(files: readonly NamedFile[]): Attachment[] {
  let size = 0;
  return uniqueBy(files, ({ path, label }) => path ?? label).map((file) => {
    size += file.bytes.length;
    if (size <= SIZE_LIMITS.attached) return attachmentOf(file);
    throw new UserError(
      `${file.label} is too much: with it the files have ${formatSize(size)}, limit ${formatSize(SIZE_LIMITS.attached)}.`,
      'Send only the part that matters, as with grep or tail.',
    );
  });
}

function attachmentOf({ label, bytes }: NamedFile): Attachment {
  const decoded = attempt(() => decodeText(bytes, label).text);
  const isBroken = decoded instanceof UserError;
  const text = isBroken ? bytes.toString().replace(/\r\n?/g, '\n') : decoded;
  const countOf = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  if (text.includes('\0') || (!isUtf8(bytes) && countOf(STRAY_CONTROLS) > text.length * MOST_CONTROLS))
    throw new UserError(`${label} is binary, and only text can be sent.`, 'Convert it to text, or leave it out.');
  // A log that `tail -c` cut in the middle of a character is still worth reading.
  if (isBroken && countOf(/\ufffd/g) > Math.max(3, text.length * MOST_BROKEN)) throw decoded;
  const warnings = [
    ...(isBroken ? [`${label} has bytes that are not UTF-8. Each is sent as \ufffd.`] : []),
    ...(text.trim() === '' ? [`${label} is empty.`] : []),
    ...invisibleWarnings(label, text),
  ];
  return { label, text, warnings };
}

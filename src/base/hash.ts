import { createHash } from 'node:crypto';

/** A short content hash. Pass decoded text, so that line ends and encodings do not change it. */
export function hashText(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

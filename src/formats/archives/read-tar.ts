import { gunzipSync } from 'node:zlib';
import { errorCode } from '../../base/errors.js';
import { formatSize } from '../../base/limits.js';
import { assertSafeToUnpack, refusal } from './read-zip.js';

const BLOCK = 512;

export function isGzip(bytes: Buffer): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** As `readZip`, for a .tar.gz. Its gzip checksum covers the whole. */
export function readTarGz(packed: Buffer, label: string, limit: number): Map<string, Buffer> {
  const tar = gunzip(packed, label, limit);
  const entries: { name: string; size: number; content: Buffer }[] = [];
  let longName: string | undefined;
  for (let at = 0; tar[at]; ) {
    const field = (start: number, length: number): string =>
      untilNul(tar.toString('utf8', at + start, at + start + length));
    const [type, size] = [field(156, 1), Number.parseInt(field(124, 12), 8)];
    if (!(size >= 0 && at + BLOCK + size <= tar.length)) throw refusal(label, 'it is damaged, or not a tar archive');
    const content = tar.subarray(at + BLOCK, at + BLOCK + size);
    // GNU's own header, which has a space after "ustar", keeps other things where the prefix would be.
    const prefix = field(257, 6) === 'ustar' ? field(345, 155) : '';
    const name = (longName ?? (prefix && `${prefix}/`) + field(0, 100)).replace(/^(\.\/)+/, '');
    longName = undefined;
    if (type === 'L') longName = untilNul(content.toString());
    else if (type === 'x') longName = /^\d+ path=(.*)$/m.exec(content.toString())?.[1];
    else if (type === '0' || type === '') entries.push({ name, size, content });
    else if (type !== '5' && type !== 'g') throw refusal(label, `"${name}" is a link or a device`);
    at += BLOCK + Math.ceil(size / BLOCK) * BLOCK;
  }
  assertSafeToUnpack(entries, label, limit);
  return new Map(entries.map(({ name, content }) => [name, content]));
}

function untilNul(text: string): string {
  return text.split('\0', 1)[0] ?? '';
}

function gunzip(packed: Buffer, label: string, limit: number): Buffer {
  try {
    return gunzipSync(packed, { maxOutputLength: limit });
  } catch (error) {
    const isLarge = errorCode(error) === 'ERR_BUFFER_TOO_LARGE';
    throw refusal(label, isLarge ? `it is too large when unpacked, limit ${formatSize(limit)}` : 'it is damaged');
  }
}

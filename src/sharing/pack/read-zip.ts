// fflate's reader believes the declared sizes and hides links and repeated names, so the directory is read here.
import { inflateRawSync } from 'node:zlib';
import { UserError } from '../../base/errors.js';
import { formatSize, SIZE_LIMITS } from '../../base/limits.js';
import { plural } from '../../base/words.js';

const MAX_ENTRIES = 10_000;
const SIGNATURES = { end: 0x06054b50, directory: 0x02014b50, local: 0x04034b50 };
const FILE_TYPES = { mask: 0xf000, file: 0x8000, folder: 0x4000 };
const METHODS = { stored: 0, deflated: 8 };

interface Entry {
  readonly name: string;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packed: Buffer;
}

type Refuse = (problem: string) => never;

export function isZip(bytes: Buffer): boolean {
  return bytes.length >= 4 && [SIGNATURES.local, SIGNATURES.end].includes(bytes.readUInt32LE(0));
}

/** Every file of the archive by its path, or an error: nothing is returned from one that has a fault anywhere. */
export function readZip(bytes: Buffer, label: string): Map<string, Buffer> {
  const refuse: Refuse = (problem) => {
    throw new UserError(`${label} is refused: ${problem}.`, 'Nothing was imported. Ask for a fresh export.');
  };
  const entries = listEntries(bytes, refuse);
  const seen = new Set<string>();
  let total = 0;
  for (const { name, size } of entries) {
    if (/^\/|^[a-z]:|[\\\0]|(^|\/)\.\.?(\/|$)/i.test(name)) refuse(`the path "${name}" could lead outside`);
    const folded = name.normalize('NFC').toLowerCase();
    if (seen.has(folded)) refuse(`it holds "${name}" twice`);
    seen.add(folded);
    total += size;
    if (total > SIZE_LIMITS.pack) refuse(`it is too large when unpacked, limit ${formatSize(SIZE_LIMITS.pack)}`);
  }
  const files = entries.filter(({ name }) => !name.endsWith('/'));
  return new Map(files.map((entry) => [entry.name, unpack(entry, refuse)]));
}

function listEntries(bytes: Buffer, refuse: Refuse): Entry[] {
  const header = (at: number, length: number, signature: number): Buffer => {
    const isThere = at >= 0 && at + length <= bytes.length && bytes.readUInt32LE(at) === signature;
    return isThere ? bytes.subarray(at) : refuse('it is damaged, or not a zip archive');
  };
  const end = header(bytes.lastIndexOf('PK\x05\x06', -22, 'latin1'), 22, SIGNATURES.end);
  const count = end.readUInt16LE(10);
  if (count > MAX_ENTRIES) refuse(`it has more than ${plural(MAX_ENTRIES, 'entry', 'entries')}`);
  let at = end.readUInt32LE(16);
  return Array.from({ length: count }, () => {
    const listed = header(at, 46, SIGNATURES.directory);
    const nameLength = listed.readUInt16LE(28);
    const name = listed.toString('utf8', 46, 46 + nameLength);
    at += 46 + nameLength + listed.readUInt16LE(30) + listed.readUInt16LE(32);
    const type = listed.readUInt16LE(40) & FILE_TYPES.mask;
    if (![0, FILE_TYPES.file, FILE_TYPES.folder].includes(type)) refuse(`"${name}" is a link or a device`);
    if (listed.readUInt16LE(8) & 1) refuse('it is encrypted');
    const local = header(listed.readUInt32LE(42), 30, SIGNATURES.local);
    const nameEnd = 30 + local.readUInt16LE(26);
    if (local.toString('utf8', 30, nameEnd) !== name) refuse(`"${name}" goes by two names`);
    const start = nameEnd + local.readUInt16LE(28);
    return {
      name,
      method: listed.readUInt16LE(10),
      crc: listed.readUInt32LE(16),
      size: listed.readUInt32LE(24),
      packed: local.subarray(start, start + listed.readUInt32LE(20)),
    };
  });
}

function unpack({ name, method, crc, size, packed }: Entry, refuse: Refuse): Buffer {
  if (!Object.values(METHODS).includes(method)) refuse(`"${name}" is compressed with another method than deflate`);
  const content = method === METHODS.stored ? packed : inflate(packed, size);
  if (content?.length !== size) return refuse(`"${name}" is damaged, or not of the size that it declares`);
  return crc32(content) === crc ? content : refuse(`"${name}" is damaged`);
}

/** Stops at the declared size, so that a false one costs nothing. */
function inflate(packed: Buffer, size: number): Buffer | undefined {
  try {
    return inflateRawSync(packed, { maxOutputLength: size + 1 });
  } catch {
    return undefined;
  }
}

// zlib.crc32 came only with Node 20.15.
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

function crc32(bytes: Buffer): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = (CRC_TABLE[(crc ^ (bytes[at] ?? 0)) & 0xff] ?? 0) ^ (crc >>> 8);
  return ~crc >>> 0;
}

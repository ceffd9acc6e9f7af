// yauzl finds the entries. It checks neither their checksums nor for links and repeated names, so that is done here.
import { isUtf8 } from 'node:buffer';
import { crc32, inflateRawSync } from 'node:zlib';
import { UserError } from '../../base/errors.js';
import { formatSize, SIZE_LIMITS } from '../../base/limits.js';
import { onDemand } from '../../base/on-demand.js';
import { plural } from '../../base/words.js';

const yauzl = onDemand<typeof import('yauzl')>('yauzl');

const MAX_ENTRIES = 10_000;
const SIGNATURES = { local: 0x04034b50, end: 0x06054b50 };
const FILE_TYPES = { mask: 0xf000, file: 0x8000, folder: 0x4000 };
const METHODS = { stored: 0, deflated: 8 };
const UTF8_NAME = 0x800;

interface Entry {
  readonly name: string;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packed: Buffer;
}

export function isZip(bytes: Buffer): boolean {
  return bytes.length >= 4 && Object.values(SIGNATURES).includes(bytes.readUInt32LE(0));
}

/**
 * Every file of the archive by its path, or an error: nothing is returned from one that has a fault anywhere.
 * `limit` is for all files together, unpacked.
 */
export async function readZip(
  bytes: Buffer,
  label: string,
  limit: number = SIZE_LIMITS.pack,
): Promise<Map<string, Buffer>> {
  const entries = await listEntries(bytes, label).catch((error) => {
    throw error instanceof UserError ? error : refusal(label, 'it is damaged, or not a zip archive');
  });
  assertSafeToUnpack(entries, label, limit);
  const files = entries.filter(({ name }) => !name.endsWith('/'));
  return new Map(files.map((entry) => [entry.name, unpack(entry, label)]));
}

export function assertSafeToUnpack(
  entries: readonly Pick<Entry, 'name' | 'size'>[],
  label: string,
  limit: number = SIZE_LIMITS.pack,
): void {
  assertFewEnough(entries.length, label);
  const seen = new Set<string>();
  let total = 0;
  for (const { name, size } of entries) {
    if (/^\/|^[a-z]:|\0|(^|\/)\.\.?(\/|$)/i.test(name)) throw refusal(label, `the path "${name}" could lead outside`);
    const folded = name.normalize('NFC').toLowerCase();
    if (seen.has(folded)) throw refusal(label, `it holds "${name}" twice`);
    seen.add(folded);
    total += size;
    if (total > limit) throw refusal(label, `it is too large when unpacked, limit ${formatSize(limit)}`);
  }
}

function assertFewEnough(count: number, label: string): void {
  if (count > MAX_ENTRIES) throw refusal(label, `it has more than ${plural(MAX_ENTRIES, 'entry', 'entries')}`);
}

export function refusal(label: string, problem: string): UserError {
  return new UserError(`${label} is refused: ${problem}.`, 'Nothing was imported. Ask for a fresh copy.');
}

async function listEntries(bytes: Buffer, label: string): Promise<Entry[]> {
  const archive = await yauzl().fromBufferPromise(bytes, { decodeStrings: false, validateEntrySizes: false });
  assertFewEnough(archive.entryCount, label);
  const entries: Entry[] = [];
  for await (const listed of archive.eachEntry()) {
    // Many tools write UTF-8 names without saying so, and some on Windows write backslashes.
    const flags = isUtf8(listed.fileNameRaw) ? UTF8_NAME : listed.generalPurposeBitFlag;
    const name = yauzl().getFileNameLowLevel(flags, listed.fileNameRaw, listed.extraFields, false);
    const type = (listed.externalFileAttributes >>> 16) & FILE_TYPES.mask;
    if (![0, FILE_TYPES.file, FILE_TYPES.folder].includes(type))
      throw refusal(label, `"${name}" is a link or a device`);
    if (listed.isEncrypted()) throw refusal(label, 'it is encrypted');
    const { fileName, fileDataStart } = await archive.readLocalFileHeaderPromise(listed);
    if (!fileName.equals(listed.fileNameRaw)) throw refusal(label, `"${name}" goes by two names`);
    entries.push({
      name,
      method: listed.compressionMethod,
      crc: listed.crc32,
      size: listed.uncompressedSize,
      packed: bytes.subarray(fileDataStart, fileDataStart + listed.compressedSize),
    });
  }
  return entries;
}

function unpack({ name, method, crc, size, packed }: Entry, label: string): Buffer {
  if (!Object.values(METHODS).includes(method))
    throw refusal(label, `"${name}" is compressed with another method than deflate`);
  const content = method === METHODS.stored ? packed : inflate(packed, size);
  if (content?.length !== size) throw refusal(label, `"${name}" is damaged, or not of the size that it declares`);
  if (crc32(content) !== crc) throw refusal(label, `"${name}" is damaged`);
  return content;
}

/** Stops at the declared size, so that a false one costs nothing. */
function inflate(packed: Buffer, size: number): Buffer | undefined {
  try {
    return inflateRawSync(packed, { maxOutputLength: size + 1 });
  } catch {
    return undefined;
  }
}

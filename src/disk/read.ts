import { type Dirent, readdirSync, readFileSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode, explainSystemError, UserError } from '../base/errors.js';
import { formatSize, SIZE_LIMITS } from '../base/limits.js';
import { compareText } from '../base/words.js';
import { type DecodedText, decodeText } from '../formats/decode.js';
import { displayPath } from './paths.js';

export interface TextFile extends DecodedText {
  readonly path: string;
  readonly bytes: Buffer;
}

function orAbsent<T>(path: string, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return undefined;
    throw explainSystemError(error, `read ${displayPath(path)}`);
  }
}

function statOf(path: string): Stats | undefined {
  return orAbsent(path, () => statSync(path, { throwIfNoEntry: false }));
}

export function exists(path: string): boolean {
  return statOf(path) !== undefined;
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

/** Always false on Windows, which has no such bit. */
export function isExecutable(path: string): boolean {
  return ((statOf(path)?.mode ?? 0) & 0o100) !== 0;
}

/** Undefined when there is no such file. */
export function readBytes(path: string, limit: number = SIZE_LIMITS.document): Buffer | undefined {
  const stats = statOf(path);
  if (!stats) return undefined;
  if (stats.isDirectory()) throw new UserError(`${displayPath(path)} is a folder, not a file.`, 'Move it away.');
  // Reading a pipe or a device could block for ever.
  if (!stats.isFile()) throw new UserError(`${displayPath(path)} is not an ordinary file.`);
  if (stats.size > limit) {
    throw new UserError(`${displayPath(path)} is too large: ${formatSize(stats.size)}, limit ${formatSize(limit)}.`);
  }
  return orAbsent(path, () => readFileSync(path));
}

/** Undefined when there is no such file. */
export function readText(path: string, limit?: number): TextFile | undefined {
  const bytes = readBytes(path, limit);
  return bytes && { path, bytes, ...decodeText(bytes, displayPath(path)) };
}

/** The text alone, for thousands of small files: plain UTF-8 takes a path through Node that is twice as fast. */
export function readPlainText(path: string, limit: number): string | undefined {
  const stats = statOf(path);
  const text = stats?.isFile() && stats.size <= limit ? orAbsent(path, () => readFileSync(path, 'utf8')) : undefined;
  return text === undefined || /[\0\r\ufeff\ufffd]/.test(text) ? readText(path, limit)?.text : text;
}

export function requireText(path: string, limit?: number): TextFile {
  const file = readText(path, limit);
  if (!file) throw new UserError(`${displayPath(path)} does not exist.`, 'Check the path.');
  return file;
}

/** Sorted by name; empty when there is no such folder. */
export function listFolder(path: string): Dirent[] {
  const entries = entriesOf(path, () => readdirSync(path, { withFileTypes: true }));
  return entries.sort((a, b) => compareText(a.name, b.name));
}

/** Names only and in no set order, which is far cheaper for a large folder. */
export function listNames(path: string): string[] {
  return entriesOf(path, () => readdirSync(path));
}

/** It looks first, because many folders are absent and an exception for each is slow. */
function entriesOf<Entry>(folder: string, list: () => Entry[]): Entry[] {
  return (exists(folder) && orAbsent(folder, list)) || [];
}

/** The entry of `folder` with this name in any letter case, as a case-blind file system would find it. */
export function findEntry(folder: string, name: string): string | undefined {
  if (exists(join(folder, name))) return join(folder, name);
  const wanted = name.normalize('NFC').toLowerCase();
  const [match] = listNames(folder)
    .filter((entry) => entry.normalize('NFC').toLowerCase() === wanted)
    .sort(compareText);
  return match === undefined ? undefined : join(folder, match);
}

// Every flag and argument that names a file to read goes through here, so that `-` and pipes work for all of them.
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { errorCode, explainSystemError, UsageError, UserError } from '../base/errors.js';
import { formatSize } from '../base/limits.js';
import { decodeText } from '../formats/decode.js';
import { displayPath } from './paths.js';
import { exists, isFolder, readBytes } from './read.js';

export interface NamedFile {
  /** What messages call it. */
  readonly label: string;
  /** Undefined for stdin or another pipe, which has no name worth keeping and cannot be read twice. */
  readonly path: string | undefined;
  readonly bytes: Buffer;
}

export interface NamedText extends NamedFile {
  readonly text: string;
}

const STDIN_NAMES = ['-', '/dev/stdin', '/dev/fd/0'];
const CHUNK_BYTES = 64 * 1024;
const RETRY_MS = 10;

let isStdinRead = false;

export function namesStdin(typed: string): boolean {
  return STDIN_NAMES.includes(typed);
}

/** Reads what the user named: a file, `-` for stdin, or a pipe such as `<(git diff)`. */
export function readNamedFile(typed: string, limit: number): NamedFile {
  if (typed === '') throw new UsageError('The path is empty.', 'Name a file, or - for stdin.');
  if (namesStdin(typed)) return { label: 'stdin', path: undefined, bytes: readStdin(limit) };
  const path = resolve(typed);
  const label = displayPath(path);
  if (!exists(path)) throw new UserError(`${label} does not exist.`, 'Check the path.');
  if (isFolder(path)) throw new UserError(`${label} is a folder, not a file.`, 'Name a file in it.');
  const bytes = statSync(path).isFile() ? readBytes(path, limit) : undefined;
  if (bytes) return { label, path, bytes };
  const descriptor = openSync(path, 'r');
  try {
    return { label, path: undefined, bytes: readToEnd(descriptor, label, limit) };
  } finally {
    closeSync(descriptor);
  }
}

export function readNamedText(typed: string, limit: number): NamedText {
  const file = readNamedFile(typed, limit);
  return { ...file, text: decodeText(file.bytes, file.label).text };
}

/**
 * Reads stdin where it is a pipe or a file, although no argument names it. If nothing has come after `patienceMs`,
 * `onSilence` says what to do, knowing whether it is a shell's pipe. Once something has come, it is read to its end.
 */
export async function readPipedInput(
  limit: number,
  patienceMs: number,
  onSilence: (isShellPipe: boolean) => 'wait' | 'give up',
): Promise<NamedFile | undefined> {
  const stats = fstatSync(0);
  if (stats.isFile()) return readNamedFile('-', limit);
  if (stats.isCharacterDevice() || stats.isDirectory()) return undefined;
  const { stdin } = process;
  const chunks: Buffer[] = [];
  let size = 0;
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      timer = setTimeout(() => size === 0 && onSilence(stats.isFIFO()) === 'give up' && resolve(), patienceMs);
      stdin.on('end', resolve).on('error', (error) => reject(explainSystemError(error, 'read stdin')));
      stdin.on('data', (chunk: Buffer) => {
        chunks.push(chunk);
        size += chunk.length;
        if (size > limit) reject(tooLarge('stdin', limit));
      });
    });
  } finally {
    clearTimeout(timer);
    stdin.destroy();
  }
  return { label: 'stdin', path: undefined, bytes: Buffer.concat(chunks) };
}

function tooLarge(label: string, limit: number): UserError {
  return new UserError(`${label} is too large: limit ${formatSize(limit)}.`);
}

function readStdin(limit: number): Buffer {
  if (isStdinRead) throw new UsageError('Only one file can come from stdin.', 'Give the other a path, or use <(...).');
  isStdinRead = true;
  const bytes = readToEnd(0, 'stdin', limit);
  if (process.platform !== 'win32' && process.stdout.isTTY) reopenKeyboard();
  return bytes;
}

/** Puts the terminal in the place of the used-up pipe, so that a question or a chat can still follow. */
function reopenKeyboard(): void {
  try {
    closeSync(openSync('/dev/tty', 'r+'));
  } catch {
    return;
  }
  closeSync(0);
  // A new descriptor takes the lowest free number.
  openSync('/dev/tty', 'r+');
}

function readToEnd(descriptor: number, label: string, limit: number): Buffer {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const chunks: Buffer[] = [];
  for (let size = 0; size <= limit; ) {
    const count = readSome(descriptor, chunk, label);
    if (count === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(chunk.subarray(0, count)));
    size += count;
  }
  throw tooLarge(label, limit);
}

function readSome(descriptor: number, chunk: Buffer, label: string): number {
  for (;;) {
    try {
      return readSync(descriptor, chunk);
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (errorCode(error) === 'EOF') return 0;
      if (errorCode(error) !== 'EAGAIN') throw explainSystemError(error, `read ${label}`);
      // The pipe does not block, and its writer has nothing yet.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

// The system calls behind a change plan. Everything else goes through `applyPlan`.
import {
  closeSync,
  fsyncSync,
  linkSync,
  mkdirSync,
  openSync,
  rmdirSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { errorCode, explainSystemError } from '../base/errors.js';
import { displayPath, realPath } from './paths.js';
import { exists } from './read.js';

const HELD_CODES = ['EPERM', 'EACCES', 'EBUSY'];
// The pauses add up to 1.3 s, well short of the time after which our lock counts as stale.
const LONGEST_PAUSE_MS = 640;

const ignoreSignal = (): void => {};

function writing<T>(path: string, work: () => T): T {
  // write-file-atomic hooks SIGXFSZ, which would turn a passed file-size limit from an error into a kill.
  if (process.platform !== 'win32' && !process.listeners('SIGXFSZ').includes(ignoreSignal)) {
    process.on('SIGXFSZ', ignoreSignal);
  }
  try {
    return work();
  } catch (error) {
    throw explainSystemError(error, `write ${displayPath(path)}`);
  }
}

/** Returns the outermost folder that had to be made. */
export function makeFolder(path: string): string | undefined {
  return writing(path, () => mkdirSync(path, { recursive: true }));
}

/** The file keeps its mode. With `executable`, whoever may read it may also run it. */
export function replaceFile(path: string, bytes: Buffer, executable = false): void {
  // Given the data, write-file-atomic takes a short write for success. writeFileSync fails instead.
  const fill = (temporary: string): void => writeFileSync(temporary, bytes);
  writing(path, () => {
    const old = executable ? statSync(path, { throwIfNoEntry: false })?.mode : undefined;
    const runnable = old !== undefined && { mode: old | ((old & 0o444) >> 2) };
    retryWhileHeld(path, () =>
      writeFileAtomic.sync(realPath(path), null as never, { tmpfileCreated: fill, ...runnable }),
    );
  });
}

/** Windows refuses to rename over a file that a virus scanner or an indexer has open, usually for a moment. */
function retryWhileHeld(path: string, replace: () => void): void {
  const changeTime = (): number | undefined => statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  const lastChange = changeTime();
  for (let pause = 10; ; pause *= 2) {
    try {
      replace();
      return;
    } catch (error) {
      const { syscall, code = '' } = error as NodeJS.ErrnoException;
      if (syscall !== 'rename' || !HELD_CODES.includes(code) || pause > LONGEST_PAUSE_MS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
      // The holder may have been an editor that was saving it.
      if (changeTime() !== lastChange) throw error;
    }
  }
}

/** False, with nothing written, when the file has appeared meanwhile. */
export function createFile(path: string, bytes: Buffer, executable = false): boolean {
  const target = realPath(path);
  const temporary = `${target}.${Math.floor(Math.random() * 2 ** 32)}`;
  makeFolder(dirname(target));
  return writing(path, () => {
    const descriptor = openSync(temporary, 'wx', executable ? 0o777 : 0o666);
    try {
      try {
        writeFileSync(descriptor, bytes);
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      return linkIfAbsent(temporary, target, bytes);
    } finally {
      unlinkIfPresent(temporary);
    }
  });
}

function linkIfAbsent(temporary: string, target: string, bytes: Buffer): boolean {
  try {
    linkSync(temporary, target);
  } catch (error) {
    if (errorCode(error) === 'EEXIST' || exists(target)) return false;
    // FAT and some network drives have no hard links.
    replaceFile(target, bytes);
  }
  return true;
}

/** Not atomic. A failure is reported for `reportedPath`, the file that the user cares about. */
export function writeScratchFile(path: string, bytes: Buffer, reportedPath: string): void {
  writing(reportedPath, () => writeFileSync(path, bytes, { flag: 'wx' }));
}

function unlinkIfPresent(path: string): void {
  try {
    unlinkSync(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
  }
}

export function removeFile(path: string): void {
  writing(path, () => unlinkIfPresent(path));
}

export function removeFolderIfEmpty(path: string): void {
  try {
    rmdirSync(path);
  } catch {
    // It holds something, or is gone already.
  }
}

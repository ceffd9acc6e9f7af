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
    writeFileAtomic.sync(realPath(path), null as never, { tmpfileCreated: fill, ...runnable });
  });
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

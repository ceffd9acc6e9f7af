import { statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isStaleLock } from './lock.js';
import { isWithin, portablePath, realPath } from './paths.js';
import { listNames, readBytes } from './read.js';
import { removeFile, removeFolderIfEmpty, writeScratchFile } from './write.js';

// Names the file that is being written. Only a killed run leaves it behind.
const NOTE = '.forgent.writing';
const OWN_LOCK = /^\.forgent\.(\w+\.)?lock$/;
const MARGIN_MS = 3000;

/** Runs `write` so that the next run can find its temporary file, `path.<digits>`, if this one is killed. */
export function traceably(root: string, path: string, write: () => void): void {
  const note = join(root, NOTE);
  try {
    writeScratchFile(note, Buffer.from(portablePath(realPath(root), realPath(path))), path);
    write();
  } finally {
    removeFile(note);
  }
}

export function hasDebris(root: string): boolean {
  return listNames(root).some((name) => name === NOTE || OWN_LOCK.test(name));
}

/** Call it with the lock held. Returns the file that a killed run was writing, if there was one. */
export function removeDebris(root: string): string | undefined {
  const names = listNames(root);
  for (const name of names) {
    if (OWN_LOCK.test(name) && isStaleLock(join(root, name))) removeFolderIfEmpty(join(root, name));
  }
  return names.includes(NOTE) ? removeUnfinishedCopy(realPath(root)) : undefined;
}

function removeUnfinishedCopy(root: string): string {
  const note = join(root, NOTE);
  const target = resolve(root, isWithin(root, realPath(note)) ? (readBytes(note)?.toString() ?? '') : '');
  const timeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Number.NaN;
  const folder = dirname(target);
  for (const name of isWithin(root, realPath(folder)) ? listNames(folder) : []) {
    // A user's dated copy has such a name too, but was not made at the moment of the kill.
    const isOurs =
      /^(.+)\.\d{1,10}$/.exec(name)?.[1] === basename(target) &&
      Math.abs(timeOf(join(folder, name)) - timeOf(note)) < MARGIN_MS;
    if (isOurs) removeFile(join(folder, name));
  }
  removeFile(note);
  return target;
}

// Whole folders in our own cache and temporary folders. A workspace's files go through `applyPlan` instead.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { explainSystemError } from '../base/errors.js';
import { displayPath } from './paths.js';
import { isExecutable, listFolder, listNames, readBytes } from './read.js';

export interface TreeFile {
  readonly bytes: Buffer;
  readonly executable?: boolean | undefined;
}

/** By relative path, with forward slashes. */
export type Tree = ReadonlyMap<string, TreeFile>;

const UNFINISHED = '.unfinished-';
const ABANDONED_MS = 60 * 60 * 1000;

function changing<T>(folder: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw explainSystemError(error, `write ${displayPath(folder)}`);
  }
}

/** `folder` is new, and the paths have been checked. */
export function writeTree(folder: string, tree: Tree): void {
  changing(folder, () => {
    mkdirSync(folder, { recursive: true });
    for (const [path, { bytes, executable }] of tree) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), bytes, { flag: 'wx', mode: executable ? 0o777 : 0o666 });
    }
  });
}

/** Makes `folder` appear whole or not at all. One that another run has made meanwhile is left. */
export function placeTree(folder: string, tree: Tree): void {
  const parent = dirname(folder);
  changing(folder, () => {
    mkdirSync(parent, { recursive: true });
    for (const name of listNames(parent).filter((one) => one.startsWith(UNFINISHED))) {
      const changed = statSync(join(parent, name), { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
      if (Date.now() - changed > ABANDONED_MS) rmSync(join(parent, name), { recursive: true, force: true });
    }
    const unfinished = mkdtempSync(join(parent, UNFINISHED));
    try {
      writeTree(unfinished, tree);
      renameSync(unfinished, folder);
    } catch (error) {
      rmSync(unfinished, { recursive: true, force: true });
      if (!existsSync(folder)) throw error;
    }
  });
}

/** Returns the folder's new path. */
export function setTreeAside(folder: string): string {
  const aside = `${folder}.edited-${Date.now()}`;
  changing(folder, () => renameSync(folder, aside));
  return aside;
}

/** A link counts as an empty file, and is not followed. */
export function readTree(folder: string, limit: number): Tree {
  const tree = new Map<string, TreeFile>();
  const prefixes = [''];
  for (const prefix of prefixes) {
    for (const entry of listFolder(join(folder, prefix))) {
      const path = join(folder, prefix, entry.name);
      const name = prefix + entry.name.normalize('NFC');
      if (entry.isDirectory()) prefixes.push(`${name}/`);
      else if (!entry.isFile()) tree.set(name, { bytes: Buffer.of() });
      else tree.set(name, { bytes: readBytes(path, limit) ?? Buffer.of(), executable: isExecutable(path) });
    }
  }
  return tree;
}

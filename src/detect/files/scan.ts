import { type Dirent, opendirSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, explainSystemError, UserError } from '../../base/errors.js';
import { compareText, plural } from '../../base/words.js';
import { isWithin, portablePath, realPath } from '../../disk/paths.js';
import { exists, readText } from '../../disk/read.js';
import { BOUNDS } from '../bounds.js';
import type { Notes } from '../notes.js';
import {
  isAtOrBelow,
  isBelow,
  isManifest,
  isShowable,
  isSkippedFolder,
  mayOpen,
  parentOf,
  pathIn,
  relativeTo,
} from './names.js';
import { type IgnoreRules, ignoreRules } from './patterns.js';

export interface Folder {
  readonly path: string;
  readonly files: ReadonlySet<string>;
  /** Names, including those that are not entered. */
  readonly folders: ReadonlySet<string>;
}

export interface Scope {
  /** A real path. */
  readonly root: string;
  /** The folder to describe. Of the rest, only the folders that lead to it are listed. */
  readonly part: string;
  /** Real paths not to enter. */
  readonly ignore: readonly string[];
}

interface IgnoreFile {
  readonly folder: string;
  readonly rules: IgnoreRules;
}

/** A submodule or a virtual environment is there in one checkout and not in the next. */
const FOREIGN_MARKS = new Set(['.git', 'pyvenv.cfg', 'conda-meta']);

/** Lists names only, shallowest folder first, so that a bound cuts off what matters least. */
export function scanFolders({ root, part, ignore }: Scope, notes: Notes): Folder[] {
  const folders: Folder[] = [];
  const queue = [{ path: '', depth: 0, outer: [] as readonly IgnoreFile[] }];
  let seen = 0;
  let ignoreFiles = 0;
  for (const { path, depth, outer } of queue) {
    if (seen >= BOUNDS.entries) {
      notes.bound(`Stopped looking after ${plural(BOUNDS.entries, 'entry', 'entries')}.`);
      break;
    }
    const isInner = isBelow(part, path);
    // The top has no other folder to stand in for it, so it may use the whole allowance.
    const limit = isInner ? BOUNDS.entriesInFolder : BOUNDS.entries;
    const entries = listEntries(root, path, limit, notes);
    seen += entries?.length ?? limit;
    if (!entries || (isInner && entries.some(({ name }) => FOREIGN_MARKS.has(name)))) continue;

    const hasRules = entries.some((entry) => entry.name === '.gitignore' && entry.isFile());
    const rules = hasRules && ++ignoreFiles <= BOUNDS.ignoreFiles ? [...readIgnoreFile(root, path), ...outer] : outer;
    const kept = entries.filter(
      (entry) => !isIgnored(rules, pathIn(path, entry.name) + (entry.isDirectory() ? '/' : '')),
    );
    const folder = folderOf(root, path, kept, notes);
    folders.push(folder);
    if (isBelow(path, part)) {
      const [next = ''] = relativeTo(path, part).split('/');
      queue.push({ path: pathIn(path, next), depth: 0, outer: rules });
      continue;
    }
    const files = [...folder.files];
    for (const child of [...folder.folders].map((name) => pathIn(path, name))) {
      if (isSkippedFolder(child, files) || ignore.includes(join(root, child))) continue;
      if (depth < BOUNDS.depth) queue.push({ path: child, depth: depth + 1, outer: rules });
      else notes.bound(`Did not look more than ${BOUNDS.depth} folders deep.`);
    }
  }
  return withoutSurplusManifests(folders, part, notes);
}

/** One folder that the scan does not enter, such as `.github`. */
export function peekFolder(root: string, path: string, notes: Notes): Folder | undefined {
  const entries = listEntries(root, path, BOUNDS.entriesInFolder, notes);
  return entries && folderOf(root, path, entries, notes);
}

function listEntries(root: string, path: string, limit: number, notes: Notes): Dirent[] | undefined {
  const entries = attempt(() => listUpTo(root, path, limit + 1));
  if (entries instanceof UserError) notes.file(entries.message);
  else if (entries.length <= limit) return entries;
  // Which part of a folder comes first depends on the disk, so it is all or nothing.
  else notes.file(`Skipped ${path || '.'}/: it has more than ${plural(limit, 'entry', 'entries')}.`);
  return undefined;
}

/** `listFolder` would read a folder of a million files to its end. */
function listUpTo(root: string, path: string, count: number): Dirent[] {
  const entries: Dirent[] = [];
  try {
    const folder = opendirSync(join(root, path));
    try {
      for (let entry = folder.readSync(); entry && entries.length < count; entry = folder.readSync()) {
        entries.push(entry);
      }
    } finally {
      folder.closeSync();
    }
  } catch (error) {
    throw explainSystemError(error, `read ${path || '.'}/`);
  }
  return entries.sort((a, b) => compareText(a.name, b.name));
}

function folderOf(root: string, path: string, entries: readonly Dirent[], notes: Notes): Folder {
  const named = (keep: (entry: Dirent) => boolean): Set<string> =>
    new Set(
      entries
        .filter(keep)
        .map(({ name }) => name)
        .filter(isShowable),
    );
  return {
    path,
    files: named(
      (entry) => entry.isFile() || (entry.isSymbolicLink() && isSafeLink(root, pathIn(path, entry.name), notes)),
    ),
    folders: named((entry) => entry.isDirectory()),
  };
}

/** A link counts only when it ends in the repository, and one that we would open only at a file that we may open. */
function isSafeLink(root: string, path: string, notes: Notes): boolean {
  const real = attempt(() => realPath(join(root, path)));
  const isInside = typeof real === 'string' && isWithin(root, real) && attempt(() => exists(real)) === true;
  if (isInside && (!mayOpen(path) || mayOpen(portablePath(root, real)))) return true;
  if (isManifest(path)) notes.file(`Skipped ${path}: it links to no manifest of this repository.`);
  return false;
}

function readIgnoreFile(root: string, folder: string): IgnoreFile[] {
  const file = attempt(() => readText(join(root, folder, '.gitignore'), BOUNDS.manifestBytes));
  return !file || file instanceof UserError ? [] : [{ folder, rules: ignoreRules(file.text) }];
}

/** `files` come deepest first, since the nearest rule wins. */
function isIgnored(files: readonly IgnoreFile[], path: string): boolean {
  for (const { folder, rules } of files) {
    const inner = relativeTo(folder, path);
    const parent = parentOf(inner.replace(/\/$/, ''));
    const said = rules(inner);
    // An ignored folder is entered only when it was asked for or taken back, and then its contents count too.
    if (said !== undefined && !(said && parent !== '' && rules(`${parent}/`))) return said;
  }
  return false;
}

function withoutSurplusManifests(folders: readonly Folder[], part: string, notes: Notes): Folder[] {
  let count = 0;
  const kept = folders.map((folder) => {
    const fits = (name: string): boolean => !isManifest(pathIn(folder.path, name)) || ++count <= BOUNDS.manifests;
    return isAtOrBelow(part, folder.path) ? { ...folder, files: new Set([...folder.files].filter(fits)) } : folder;
  });
  if (count > BOUNDS.manifests) notes.bound(`Read only the ${BOUNDS.manifests} manifests nearest the root.`);
  return kept;
}

import { opendirSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, explainSystemError, UserError } from '../base/errors.js';
import { compareText, plural } from '../base/words.js';
import { isWithin, portablePath, realPath } from '../disk/paths.js';
import { readText } from '../disk/read.js';
import { BOUNDS } from './bounds.js';
import { isManifest, isSkippedFolder, pathIn, relativeTo } from './names.js';
import type { Notes } from './notes.js';
import { type IgnoreRules, ignoreRules } from './patterns.js';

export interface Folder {
  readonly path: string;
  readonly files: ReadonlySet<string>;
}

interface Entry {
  readonly name: string;
  isFile(): boolean;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

interface Listing extends Folder {
  readonly files: Set<string>;
  readonly links: readonly string[];
}

interface IgnoreFile {
  readonly folder: string;
  readonly rules: IgnoreRules;
}

/** A submodule or a virtual environment is there in one checkout and not in the next. */
const FOREIGN_MARKS = new Set(['.git', 'pyvenv.cfg', 'conda-meta']);

/** Lists names only, shallowest folder first, so that a bound cuts off what matters least. `root` is a real path. */
export function scanFolders(root: string, ignore: readonly string[], notes: Notes): Folder[] {
  const listings: Listing[] = [];
  const queue = [{ path: '', depth: 0, outer: [] as readonly IgnoreFile[] }];
  let seen = 0;
  for (const { path, depth, outer } of queue) {
    if (seen >= BOUNDS.entries) {
      notes.bound(`Stopped looking after ${plural(BOUNDS.entries, 'entry', 'entries')}.`);
      break;
    }
    // The root has no other folder to stand in for it, so it may use the whole allowance.
    const limit = path === '' ? BOUNDS.entries : BOUNDS.entriesInFolder;
    const entries = attempt(() => listUpTo(root, path, limit + 1));
    if (entries instanceof UserError) {
      notes.file(entries.message);
      continue;
    }
    if (path !== '' && entries.length <= limit && entries.some(({ name }) => FOREIGN_MARKS.has(name))) continue;
    seen += entries.length;
    // Which part of a folder comes first depends on the disk, so it is all or nothing.
    if (entries.length > limit) {
      notes.file(`Skipped ${path || '.'}/: it has more than ${plural(limit, 'entry', 'entries')}.`);
      continue;
    }
    const hasRules = entries.some((entry) => entry.name === '.gitignore' && entry.isFile());
    const rules = hasRules ? [...readIgnoreFile(root, path), ...outer] : outer;
    const kept = entries.filter(
      (entry) => !isIgnored(rules, pathIn(path, entry.name) + (entry.isDirectory() ? '/' : '')),
    );
    const named = (keep: (entry: Entry) => boolean): string[] => kept.filter(keep).map(({ name }) => name);
    listings.push({
      path,
      files: new Set(named((entry) => entry.isFile())),
      links: named((entry) => entry.isSymbolicLink()),
    });
    for (const child of named((entry) => entry.isDirectory()).map((name) => pathIn(path, name))) {
      if (isSkippedFolder(child) || ignore.includes(join(root, child))) continue;
      if (depth < BOUNDS.depth) queue.push({ path: child, depth: depth + 1, outer: rules });
      else notes.bound(`Did not look more than ${BOUNDS.depth} folders deep.`);
    }
  }
  admitLinks(root, listings, notes);
  dropSurplusManifests(listings, notes);
  return listings;
}

function readIgnoreFile(root: string, folder: string): IgnoreFile[] {
  const file = attempt(() => readText(join(root, folder, '.gitignore'), BOUNDS.manifestBytes));
  return !file || file instanceof UserError ? [] : [{ folder, rules: ignoreRules(file.text) }];
}

/** `files` come deepest first, since the nearest rule wins. */
function isIgnored(files: readonly IgnoreFile[], path: string): boolean {
  return files.map(({ folder, rules }) => rules(relativeTo(folder, path))).find((said) => said !== undefined) ?? false;
}

/** `listFolder` would read a folder of a million files to its end. */
function listUpTo(root: string, path: string, count: number): Entry[] {
  const entries: Entry[] = [];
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

/** A link counts only when it ends at a file that the scan met, and a manifest's link only at another manifest. */
function admitLinks(root: string, listings: readonly Listing[], notes: Notes): void {
  const met = new Set(listings.flatMap(({ path, files }) => [...files].map((name) => pathIn(path, name))));
  for (const { path: folder, files, links } of listings) {
    for (const name of links) {
      const path = pathIn(folder, name);
      const real = attempt(() => realPath(join(root, path)));
      const target = typeof real === 'string' && isWithin(root, real) ? portablePath(root, real) : '';
      if (met.has(target) && (!isManifest(path) || isManifest(target))) files.add(name);
      else if (isManifest(path)) notes.file(`Skipped ${path}: it links to no manifest of this repository.`);
    }
  }
}

function dropSurplusManifests(listings: readonly Listing[], notes: Notes): void {
  let count = 0;
  for (const { path, files } of listings) {
    // Pipelines have their own bound, and a long list of them must not crowd out the packages.
    if (path === '.github/workflows') continue;
    for (const name of files) {
      if (isManifest(pathIn(path, name)) && ++count > BOUNDS.manifests) files.delete(name);
    }
  }
  if (count > BOUNDS.manifests) notes.bound(`Read only the ${BOUNDS.manifests} manifests nearest the root.`);
}

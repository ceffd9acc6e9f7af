import { join } from 'node:path';
import { attempt, UserError } from '../base/errors.js';
import { displayPath, realPath } from '../disk/paths.js';
import { readText } from '../disk/read.js';
import { BOUNDS } from './bounds.js';
import { isManifest, pathIn } from './names.js';
import { createNotes, type Notes } from './notes.js';
import { type Folder, scanFolders } from './scan.js';

/** Throws a `UserError` that starts with `label` when the text is broken. */
export type Parser<T> = (text: string, label: string) => T;

/** All that an ecosystem's detector can see. It has no other way to the disk. */
export interface Repository {
  /** Shallowest first, then by name. */
  readonly folders: readonly Folder[];
  readonly notes: Notes;
  folderAt(path: string): Folder | undefined;
  /** Undefined for a file that is absent, no manifest, or broken; the last leaves a note. */
  read<T>(folder: Folder, name: string, parse: Parser<T>): T | undefined;
  /** Every sound manifest of this name. */
  readAll<T>(name: string, parse: Parser<T>): { folder: Folder; manifest: T }[];
}

export function openRepository(rootAsGiven: string, ignore: readonly string[]): Repository {
  const root = realPath(rootAsGiven);
  const notes = createNotes();
  const ignored = ignore.map((path) => attempt(() => realPath(path))).filter((path) => typeof path === 'string');
  const folders = scanFolders(root, ignored, notes);
  const byPath = new Map(folders.map((folder) => [folder.path, folder]));

  function read<T>(folder: Folder, name: string, parse: Parser<T>): T | undefined {
    const path = pathIn(folder.path, name);
    if (!folder.files.has(name) || !isManifest(path)) return undefined;
    const absolute = join(root, path);
    const file = attempt(() => readText(absolute, BOUNDS.manifestBytes));
    if (file instanceof UserError) {
      notes.file(`Skipped a manifest: ${file.message.replace(displayPath(absolute), () => path)}`);
      return undefined;
    }
    const manifest = file && attempt(() => parse(file.text, path));
    if (!(manifest instanceof UserError)) return manifest;
    notes.file(`Skipped ${manifest.message}`);
    return undefined;
  }

  return {
    folders,
    notes,
    folderAt: (path) => byPath.get(path),
    read,
    readAll: (name, parse) =>
      folders.flatMap((folder) => {
        const manifest = read(folder, name, parse);
        return manifest === undefined ? [] : [{ folder, manifest }];
      }),
  };
}

export function hasAny(folder: Folder, ...names: readonly string[]): boolean {
  return names.some((name) => folder.files.has(name));
}

export function hasMatch(folder: Folder, pattern: RegExp): boolean {
  return [...folder.files].some((name) => pattern.test(name));
}

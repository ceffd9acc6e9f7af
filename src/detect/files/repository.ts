import { statSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, UserError } from '../../base/errors.js';
import { displayPath } from '../../disk/paths.js';
import { readText } from '../../disk/read.js';
import { BOUNDS } from '../bounds.js';
import { createNotes, type Notes } from '../notes.js';
import { isAtOrBelow, lastName, mayOpen, parentOf, pathIn } from './names.js';
import { type Folder, peekFolder, type Scope, scanFolders } from './scan.js';

/** Throws a `UserError` that starts with `label` when the text is broken. */
export type Parser<T> = (text: string, label: string) => T;

/** All that a detector can see. It has no other way to the disk. */
export interface Repository {
  /** The folder that is being described: `''`, or one package of a monorepo. */
  readonly part: string;
  /** Shallowest first, then by name. They include the folders that lead to `part`. */
  readonly folders: readonly Folder[];
  readonly notes: Notes;
  /** Any folder, whether or not the scan entered it. */
  folderAt(path: string): Folder | undefined;
  has(path: string): boolean;
  sizeOf(path: string): number;
  /** Undefined for a file that is absent, not of a kind that we open, or broken; the last leaves a note. */
  read<T>(folder: Folder, name: string, parse: Parser<T>): T | undefined;
  /** Every sound manifest of this name. */
  readAll<T>(name: string, parse: Parser<T>): { folder: Folder; manifest: T }[];
}

export function openRepository(scope: Scope): Repository {
  const { root, part } = scope;
  const notes = createNotes();
  const folders = scanFolders(scope, notes);
  const byPath = new Map<string, Folder | undefined>(folders.map((folder) => [folder.path, folder]));

  function folderAt(path: string): Folder | undefined {
    if (path !== '' && !byPath.has(path)) {
      const isListed = folderAt(parentOf(path))?.folders.has(lastName(path));
      byPath.set(path, isListed ? peekFolder(root, path, notes) : undefined);
    }
    return byPath.get(path);
  }

  function read<T>(folder: Folder, name: string, parse: Parser<T>): T | undefined {
    const path = pathIn(folder.path, name);
    if (!folder.files.has(name) || !mayOpen(path)) return undefined;
    const absolute = join(root, path);
    const file = attempt(() => readText(absolute, BOUNDS.manifestBytes));
    if (file instanceof UserError) {
      notes.file(`Skipped a file: ${file.message.replace(displayPath(absolute), () => path)}`);
      return undefined;
    }
    const manifest = file && attempt(() => parse(file.text, path));
    if (!(manifest instanceof UserError)) return manifest;
    notes.file(`Skipped ${manifest.message}`);
    return undefined;
  }

  return {
    part,
    folders,
    notes,
    folderAt,
    has: (path) => folderAt(parentOf(path))?.files.has(lastName(path)) ?? false,
    sizeOf(path) {
      try {
        return statSync(join(root, path)).size;
      } catch {
        return 0;
      }
    },
    read,
    readAll: (name, parse) =>
      folders.flatMap((folder) => {
        const manifest = read(folder, name, parse);
        return manifest === undefined ? [] : [{ folder, manifest }];
      }),
  };
}

/** The folders that are being described, without those that only lead there. */
export function ownFolders({ folders, part }: Repository): Folder[] {
  return folders.filter(({ path }) => isAtOrBelow(part, path));
}

export function hasAny(folder: Folder, ...names: readonly string[]): boolean {
  return names.some((name) => folder.files.has(name));
}

export function filesMatching(folder: Folder | undefined, pattern: RegExp): string[] {
  return [...(folder?.files ?? [])].filter((name) => pattern.test(name));
}

export function hasMatch(folder: Folder | undefined, pattern: RegExp): boolean {
  return filesMatching(folder, pattern).length > 0;
}

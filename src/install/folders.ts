// A folder goes with its last file, unless it was there, and empty, before any install. The markers list those.
import { dirname } from 'node:path';
import { compareText } from '../base/words.js';
import { isWithin, portablePath } from '../disk/paths.js';
import type { Change } from '../disk/plan.js';
import { isFolder, listNames } from '../disk/read.js';
import { placeIn } from '../hosts/places.js';
import type { InstallRecord } from './state/install-record.js';
import type { Survey } from './state/survey.js';

/** The folders between `root` and `path`, the innermost first. */
function foldersAbove(root: string, path: string): string[] {
  const folder = dirname(path);
  return folder === root || !isWithin(root, folder) ? [] : [folder, ...foldersAbove(root, folder)];
}

export function isEmptyFolder(path: string): boolean {
  return isFolder(path) && listNames(path).length === 0;
}

/** `ours` are folders that an earlier run made, which a kill may have left empty. */
export function keptFolders({ root, found }: Survey, paths: readonly string[], ours: readonly string[]): Set<string> {
  const listed = found.flatMap(({ fields }) => (fields.keep ? (placeIn(root, fields.keep) ?? []) : []));
  const above = paths.flatMap((path) => foldersAbove(root, path));
  return new Set([...listed, ...above.filter((folder) => !ours.includes(folder) && isEmptyFolder(folder))]);
}

export function keepField(root: string, path: string, kept: ReadonlySet<string>): Record<string, string> {
  const folder = foldersAbove(root, path).find((above) => kept.has(above));
  return folder ? { keep: portablePath(root, folder) } : {};
}

export function recordedFolders(root: string, records: readonly InstallRecord[]): string[] {
  const folders = records.flatMap((record) => record.folders.flatMap((name) => placeIn(root, name) ?? []));
  return folders.filter((folder) => folder !== root);
}

/** The innermost first. */
export function removableFolders(
  root: string,
  changes: readonly Change[],
  records: readonly InstallRecord[],
  kept: ReadonlySet<string>,
): string[] {
  const folders = new Set([
    ...changes.flatMap(({ path }) => foldersAbove(root, path)),
    ...recordedFolders(root, records),
  ]);
  return [...folders].filter((folder) => !kept.has(folder)).sort((a, b) => compareText(b, a));
}

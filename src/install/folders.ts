// A folder goes with its last file, unless it was there, and empty, before any install. The markers list those.
import { dirname } from 'node:path';
import { compareText } from '../base/words.js';
import { portablePath } from '../disk/paths.js';
import type { Change } from '../disk/plan.js';
import { isFolder, listNames } from '../disk/read.js';
import { type Bounds, placeIn, rootOf } from '../hosts/places.js';
import type { InstallRecord } from './state/install-record.js';
import type { Survey } from './state/survey.js';

/** The folders between its root and `path`, the innermost first. */
function foldersAbove(bounds: Bounds, path: string): string[] {
  const folder = dirname(path);
  return (rootOf(bounds, folder) ?? folder) === folder ? [] : [folder, ...foldersAbove(bounds, folder)];
}

export function isEmptyFolder(path: string): boolean {
  return isFolder(path) && listNames(path).length === 0;
}

/** `ours` are folders that an earlier run made, which a kill may have left empty. */
export function keptFolders({ site, found }: Survey, paths: readonly string[], ours: readonly string[]): Set<string> {
  const listed = found.flatMap(({ fields }) => (fields.keep ? (placeIn(site, fields.keep) ?? []) : []));
  const above = paths.flatMap((path) => foldersAbove(site, path));
  return new Set([...listed, ...above.filter((folder) => !ours.includes(folder) && isEmptyFolder(folder))]);
}

export function keepField(bounds: Bounds, path: string, kept: ReadonlySet<string>): Record<string, string> {
  const folder = foldersAbove(bounds, path).find((above) => kept.has(above));
  return folder ? { keep: portablePath(bounds.root, folder) } : {};
}

export function recordedFolders(bounds: Bounds, records: readonly InstallRecord[]): string[] {
  const folders = records.flatMap((record) => record.folders.flatMap((name) => placeIn(bounds, name) ?? []));
  return folders.filter((folder) => folder !== rootOf(bounds, folder));
}

/** The innermost first. */
export function removableFolders(
  bounds: Bounds,
  changes: readonly Change[],
  records: readonly InstallRecord[],
  kept: ReadonlySet<string>,
): string[] {
  const folders = new Set([
    ...changes.flatMap(({ path }) => foldersAbove(bounds, path)),
    ...recordedFolders(bounds, records),
  ]);
  return [...folders].filter((folder) => !kept.has(folder)).sort((a, b) => compareText(b, a));
}

import { join } from 'node:path';
import { UserError } from '../base/errors.js';
import { displayPath, isLink } from './paths.js';
import { asConflict, type Change, planBytes } from './plan.js';
import { isExecutable, listFolder } from './read.js';

export interface FolderRemoval {
  /** A deletion for each file, with a backup. */
  readonly changes: Change[];
  /** The innermost first. */
  readonly pruneFolders: string[];
}

/** Deletes a folder with all that is in it. A backup cannot hold a link, so one stops the plan. */
export function planFolderRemoval(root: string, folder: string): FolderRemoval {
  const removal: FolderRemoval = { changes: [], pruneFolders: [] };
  const visit = (path: string, isFolder: boolean): void => {
    if (isLink(path))
      throw new UserError(`${displayPath(path)} is a link.`, 'Move it away, or put a copy in its place.');
    if (isFolder) {
      for (const entry of listFolder(path)) visit(join(path, entry.name), entry.isDirectory());
      removal.pruneFolders.push(path);
    } else removal.changes.push({ ...planBytes(root, path, undefined), needsBackup: true });
  };
  visit(folder, true);
  return removal;
}

/** Creates at `path` the file that `deletion` takes away. A different one that is there already is a conflict. */
export function planArrival(root: string, deletion: Change, path: string): Change {
  const change = { ...planBytes(root, path, deletion.before), executable: isExecutable(deletion.path) };
  return change.action === 'update' ? asConflict(change, 'it already exists') : change;
}

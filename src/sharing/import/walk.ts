import { join } from 'node:path';
import { attempt, UserError } from '../../base/errors.js';
import { plural } from '../../base/words.js';
import { STATE_FOLDER } from '../../disk/apply.js';
import { displayPath, isWithin, realPath } from '../../disk/paths.js';
import { isFolder, listFolder } from '../../disk/read.js';

const MAX_ENTRIES = 100_000;
const NEVER_ENTERED = new Set(['.git', '.hg', '.svn', '.venv', 'node_modules', '__MACOSX', STATE_FOLDER]);

interface Walk {
  /** In the same order on every OS. Links to files are among them, wherever they lead. */
  readonly files: readonly string[];
  readonly linkedFolders: readonly string[];
  readonly unreadable: readonly { readonly path: string; readonly error: UserError }[];
}

/** `root` is a real path. No link to a folder is followed: one that stays inside is reached by its own name. */
export function walk(root: string, ignored: readonly string[]): Walk {
  const files: string[] = [];
  const linkedFolders: string[] = [];
  const unreadable: Walk['unreadable'][number][] = [];
  const folders = [root];
  for (const folder of folders) {
    const entries = attempt(() => listFolder(folder));
    if (entries instanceof UserError) {
      unreadable.push({ path: folder, error: entries });
      continue;
    }
    for (const entry of entries) {
      const path = join(folder, entry.name);
      if (NEVER_ENTERED.has(entry.name) || entry.name.startsWith('._') || ignored.includes(path)) continue;
      if (entry.isDirectory()) folders.push(path);
      else if (!entry.isSymbolicLink() || attempt(() => isFolder(path)) !== true) files.push(path);
      else if (!isWithin(root, realPath(path))) linkedFolders.push(path);
    }
    if (files.length + folders.length > MAX_ENTRIES) {
      const limit = plural(MAX_ENTRIES, 'file');
      throw new UserError(`${displayPath(root)} holds more than ${limit}.`, 'Name the folder that has the prompts.');
    }
  }
  return { files, linkedFolders, unreadable };
}

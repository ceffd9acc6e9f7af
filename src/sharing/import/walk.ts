import { join, relative, sep } from 'node:path';
import { attempt, UserError } from '../../base/errors.js';
import { plural } from '../../base/words.js';
import { STATE_FOLDER } from '../../disk/apply.js';
import { displayPath, isWithin, realPath } from '../../disk/paths.js';
import { isFolder, listFolder } from '../../disk/read.js';

const MAX_ENTRIES = 100_000;
const NEVER_ENTERED = ['.git', '.hg', '.svn', '__MACOSX', STATE_FOLDER];
/** Other people's packages. A link into one is somebody's choice, and is followed. */
const ENTERED_BY_LINK = ['.venv', 'node_modules'];

export interface Walk {
  /** In the same order on every OS. Links to files are among them, wherever they lead. */
  readonly files: readonly string[];
  /** Those of `files` that are listed under their own path too, and here once more through a linked folder. */
  readonly aliases: ReadonlySet<string>;
  /** The links to folders outside, which are not followed. */
  readonly linkedFolders: readonly { readonly path: string; readonly target: string }[];
  readonly unreadable: readonly { readonly path: string; readonly error: UserError }[];
}

interface Place {
  readonly path: string;
  readonly real: string;
  /** The real folders that hold the links on the way here. A link back to any of them would never end. */
  readonly trail: readonly string[];
}

/** `root` is a real path. A link to a folder is followed if it stays inside. `only` picks among the entries of `root`. */
export function walk(root: string, ignored: readonly string[], only: (name: string) => boolean = () => true): Walk {
  const files: Place[] = [];
  const linkedFolders: Walk['linkedFolders'][number][] = [];
  const unreadable: Walk['unreadable'][number][] = [];
  const folders: Place[] = [{ path: root, real: root, trail: [] }];
  const isBarred = (real: string): boolean =>
    ignored.some((own) => isWithin(own, real) && !isWithin(own, root)) ||
    relative(root, real)
      .split(sep)
      .some((name) => NEVER_ENTERED.includes(name));
  for (const folder of folders) {
    const entries = attempt(() => listFolder(folder.path));
    if (entries instanceof UserError) {
      unreadable.push({ path: folder.path, error: entries });
      continue;
    }
    for (const entry of entries) {
      const { name } = entry;
      const place = { path: join(folder.path, name), real: join(folder.real, name), trail: folder.trail };
      if (NEVER_ENTERED.includes(name) || ENTERED_BY_LINK.includes(name) || name.startsWith('._')) continue;
      if (ignored.includes(place.real) || (folder.path === root && !only(name))) continue;
      if (entry.isDirectory()) folders.push(place);
      else if (!entry.isSymbolicLink() || attempt(() => isFolder(place.path)) !== true) files.push(place);
      else {
        const real = realPath(place.path);
        const trail = [...folder.trail, folder.real];
        if (!isWithin(root, real)) linkedFolders.push({ path: place.path, target: real });
        else if (!isBarred(real) && !trail.some((held) => isWithin(real, held)))
          folders.push({ ...place, real, trail });
      }
    }
    if (files.length + folders.length > MAX_ENTRIES) {
      const limit = plural(MAX_ENTRIES, 'file');
      throw new UserError(`${displayPath(root)} holds more than ${limit}.`, 'Name the folder that has the prompts.');
    }
  }
  const paths = files.map(({ path }) => path);
  const listed = new Set(paths);
  const aliases = new Set(files.flatMap(({ path, real }) => (path !== real && listed.has(real) ? path : [])));
  return { files: paths, aliases, linkedFolders, unreadable };
}

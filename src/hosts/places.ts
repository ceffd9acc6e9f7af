import { basename, dirname, join } from 'node:path';
import { attempt } from '../base/errors.js';
import { isWithin, realPath } from '../disk/paths.js';
import { findEntry } from '../disk/read.js';

/** `name` as the repository spells it: a `claude.md` is its `CLAUDE.md` on every system, as it is on macOS. */
export function spelling(root: string, name: string): string {
  const path = join(root, name);
  const found = attempt(() => findEntry(dirname(path), basename(path)));
  return typeof found === 'string' ? found : path;
}

/** Where the file `name` really is, with links followed. */
export function fileAt(root: string, name: string): string {
  return realPath(spelling(root, name));
}

function folderAt(root: string, name: string): string {
  return realPath(join(root, name));
}

/** Undefined when it is outside the repository. */
export function placeIn(root: string, name: string, locate = folderAt): string | undefined {
  const path = attempt(() => locate(root, name));
  return typeof path === 'string' && isWithin(root, path) ? path : undefined;
}

import { statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { attempt } from '../base/errors.js';
import { isWithin, realPath } from '../disk/paths.js';
import { exists, findEntry, readBytes } from '../disk/read.js';

const MAX_LINK_BYTES = 260;
const MAX_LINK_DEPTH = 8;

/** Where an install may write: under `root`, and in the hosts' folders that the user has put somewhere else. */
export interface Bounds {
  readonly root: string;
  readonly otherRoots: readonly string[];
}

/** `name` as the repository spells it: a `claude.md` is its `CLAUDE.md` on every system, as it is on macOS. */
export function spelling(root: string, name: string): string {
  const path = resolve(root, name);
  const found = attempt(() => findEntry(dirname(path), basename(path)));
  return typeof found === 'string' ? found : path;
}

/** Where the file `name` really is, with links followed. */
export function fileAt(root: string, name: string): string {
  return followLinks(root, spelling(root, name));
}

/** A side file may hold any text, so it is never taken for a link that git checked out as one. */
export function sideFileAt(root: string, name: string): string {
  return realPath(join(folderAt(root, dirname(name)), basename(name)));
}

function folderAt(root: string, name: string): string {
  return followLinks(root, resolve(root, name));
}

/** Undefined when it is out of bounds. */
export function placeIn(bounds: Bounds, name: string, locate = folderAt): string | undefined {
  const path = attempt(() => locate(bounds.root, name));
  return typeof path === 'string' && rootOf(bounds, path) !== undefined ? path : undefined;
}

export function rootOf({ root, otherRoots }: Bounds, path: string): string | undefined {
  return [root, ...otherRoots].find((folder) => isWithin(folder, path));
}

/**
 * Where links are off, as they often are on Windows, git checks a link out as a file that holds only its target.
 * Adding to that file would break the link for everyone else, so it is followed like a real one.
 */
function followLinks(root: string, path: string, depth = 0): string {
  const real = realPath(path);
  const link = depth < MAX_LINK_DEPTH ? textLinkOn(root, real) : undefined;
  return link ? followLinks(root, link.target + real.slice(link.path.length), depth + 1) : real;
}

/** The file that stands for a link, at `path` or in the place of one of its folders. */
export function textLinkOn(root: string, path: string): { path: string; target: string } | undefined {
  if (path === root || !isWithin(root, path)) return undefined;
  if (!exists(path)) return textLinkOn(root, dirname(path));
  const stats = statSync(path);
  const bytes = stats.isFile() && stats.size <= MAX_LINK_BYTES ? attempt(() => readBytes(path)) : undefined;
  const target = Buffer.isBuffer(bytes) ? linkTarget(root, path, bytes.toString()) : undefined;
  return target === undefined ? undefined : { path, target };
}

/** What `path` points to, if `text` is all that it holds and reads as a link's target: a path with no line end. */
export function linkTarget(root: string, path: string, text: string): string | undefined {
  if (text.length > MAX_LINK_BYTES || !/^[\p{L}\p{N}_./][^\r\n]*$/u.test(text)) return undefined;
  const target = text.startsWith('/') ? text : join(dirname(path), text);
  const looksLikePath = /^\.\.?\/\S+$|^\S+\.md$/i.test(text);
  const isThere = isWithin(root, target) && !isWithin(target, path) && attempt(() => exists(target)) === true;
  return target !== path && (looksLikePath || isThere) ? target : undefined;
}

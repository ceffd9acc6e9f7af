import { existsSync, lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { errorCode, explainSystemError, UserError } from '../base/errors.js';

const MAX_NAME_BYTES = 200;
const WINDOWS_DEVICES = /^(con|prn|aux|nul|conin\$|conout\$|com[0-9¹²³]|lpt[0-9¹²³]) *(\.|$)/i;

/** Why `name` cannot be one file or folder name on every OS; undefined when it can. */
export function nameProblem(name: string): string | undefined {
  if (name.trim() === '') return 'it is empty';
  if (/[/\\]/.test(name)) return 'it has a slash, which would lead to another folder';
  if (/[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/.test(name)) return 'it has a control character';
  const reserved = /[<>:"|?*]/.exec(name);
  if (reserved) return `Windows does not allow ${reserved[0]} in a file name`;
  if (/^[.\s-]/.test(name)) return 'it starts with a dot, a hyphen or a space';
  if (/[.\s]$/.test(name)) return 'it ends with a dot or a space';
  if (WINDOWS_DEVICES.test(name)) return 'Windows reserves it for a device';
  if (Buffer.byteLength(name) > MAX_NAME_BYTES) return `it is longer than ${MAX_NAME_BYTES} bytes`;
  return undefined;
}

/** Where `path` really leads, even when it, or the target of a link on the way, does not exist yet. */
export function realPath(path: string): string {
  let isBelowFile = false;
  try {
    // Many paths that are asked about are absent, and an exception for each is slow.
    if (existsSync(path) || lstatSync(path, { throwIfNoEntry: false })) return realpathSync.native(path);
  } catch (error) {
    isBelowFile = errorCode(error) === 'ENOTDIR';
    if (errorCode(error) !== 'ENOENT' && !isBelowFile) throw explainSystemError(error, `follow ${displayPath(path)}`);
  }
  if (dirname(path) === path) return path;
  const parent = realPath(dirname(path));
  const here = join(parent, basename(path));
  const dangles = !isBelowFile && isLink(here);
  return dangles ? realPath(resolve(parent, readlinkSync(here))) : here;
}

export function isLink(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
}

/** Compares the paths as written; see `assertInside` for links. */
export function isWithin(folder: string, path: string): boolean {
  // The usual answer, without the cost of resolving both.
  if (isAbsolute(folder) && path.startsWith(folder + sep) && !path.includes('..')) return true;
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

export function assertInside(folder: string, path: string): void {
  if (!isWithin(realPath(folder), realPath(path))) throw leadsOutside(folder, path);
}

export function leadsOutside(folder: string, path: string): UserError {
  return new UserError(
    `${displayPath(path)} leads outside ${folder}, so it is left alone.`,
    'Replace the link with a real file or folder.',
  );
}

/** A relative path with forward slashes, as stored files and JSON output have it on every OS. */
export function portablePath(from: string, path: string): string {
  return relative(from, path).split(sep).join('/');
}

/** Relative to the current folder where that is the short way to say it. */
export function displayPath(path: string): string {
  const here = process.cwd();
  return isWithin(here, path) ? relative(here, path) || '.' : path;
}

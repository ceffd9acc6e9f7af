// A component's further files, such as a skill's scripts, lie beside it in a folder `<name>.files`. We never run them.
import { dirname, join } from 'node:path';
import { UserError } from '../base/errors.js';
import { invisibleWarnings } from '../base/invisible-text.js';
import { formatSize, MAX_BUNDLED_FILES, SIZE_LIMITS } from '../base/limits.js';
import { compareText, plural } from '../base/words.js';
import { assertInside, displayPath, isLink, nameProblem } from '../disk/paths.js';
import { asConflict, type Change, changeOf, planBytes } from '../disk/plan.js';
import { isExecutable, isFolder, listFolder, readBytes } from '../disk/read.js';
import { findGitConflicts, GitConflictError, NOTHING_QUOTED } from '../formats/git-conflict.js';
import { samplesIn } from '../system/ask-git.js';
import { BUNDLE_SUFFIX, COMPONENT_EXTENSION } from './component-id.js';
import type { ComponentKey, Library } from './library.js';

const PAPERS = /^(licen[cs]e|notice|readme|changelog)(\.\w+)?$/i;

export interface BundledFile {
  /** As the component's text names it: relative, with forward slashes. */
  readonly path: string;
  readonly bytes: Buffer;
  readonly executable: boolean;
}

export function bundleFolder(componentPath: string): string {
  return componentPath.replace(COMPONENT_EXTENSION, BUNDLE_SUFFIX);
}

/** What tools leave in a folder, and what may hold secrets or a host's own settings. It is never part of a bundle. */
export function isClutter(path: string): boolean {
  return /^\.|(^|\/)(\.git|\.env(\.local)?|\.DS_Store|Thumbs\.db|__pycache__|node_modules)(\/|$)/.test(path);
}

/** Why a file cannot have this place in a bundle, and so in a skill's folder, on every OS. */
export function bundledPathProblem(path: string): string | undefined {
  if (isClutter(path)) return 'hidden files are not bundled';
  if (/(^|\/)skill\.md(\/|$)/i.test(path)) return 'a host would take it for a skill';
  const problems = path.split('/').map((name) => nameProblem(name.replace(/^[.-](?=[^.])/, '_')));
  return problems.find(Boolean);
}

/** Which limit a bundle of this many files and bytes would pass. */
export function bundleLimitProblem(count: number, size: number): string | undefined {
  if (count > MAX_BUNDLED_FILES) return `limit ${plural(MAX_BUNDLED_FILES, 'file')}`;
  return size > SIZE_LIMITS.bundle ? `limit ${formatSize(SIZE_LIMITS.bundle)}` : undefined;
}

/** A component's files. Those of a lower library still count, so that overriding its text loses none. */
export function bundleOf(library: Library, key: ComponentKey): BundledFile[] {
  const files = library.files(key).flatMap(({ path }) => readMergedBundle(bundleFolder(path)));
  const byPath = new Map(files.reverse().map((file) => [foldPath(file.path), file]));
  return [...byPath.values()].sort((a, b) => compareText(a.path, b.path));
}

/** For files that are to be passed on: git conflict markers in one are an error. */
export function readMergedBundle(folder: string): BundledFile[] {
  const files = readBundle(folder);
  for (const { path, bytes } of files) {
    if (!bytes.includes('<<<<<<<') || bytes.includes(0)) continue;
    const source = join(folder, path);
    const quoted = /\.(md|mdc|markdown|txt)$/i.test(path) ? samplesIn(source) : NOTHING_QUOTED;
    const [conflict] = findGitConflicts(bytes.toString().replaceAll('\r\n', '\n'), quoted);
    if (conflict) throw new GitConflictError(displayPath(source), conflict.start + 1);
  }
  return files;
}

/** Empty when there is no such folder. No link is followed, so nothing outside the folder is ever read. */
export function readBundle(folder: string): BundledFile[] {
  const files: BundledFile[] = [];
  let size = 0;
  const refuse = (path: string, problem: string, hint: string): never => {
    throw new UserError(`${displayPath(path)} cannot be bundled: ${problem}.`, hint);
  };
  const refuseLink = (path: string): never => refuse(path, 'it is a link', 'Replace it with a copy.');
  if (isLink(folder)) refuseLink(folder);
  const folders = isFolder(folder) ? [''] : [];
  for (const prefix of folders) {
    for (const entry of listFolder(join(folder, prefix))) {
      const path = prefix + entry.name;
      const source = join(folder, path);
      if (isClutter(path)) continue;
      if (entry.isSymbolicLink()) refuseLink(source);
      const problem = bundledPathProblem(path);
      if (problem) refuse(source, problem, 'Rename it.');
      if (entry.isDirectory()) folders.push(`${path}/`);
      const bytes = entry.isDirectory() ? undefined : readBytes(source, SIZE_LIMITS.bundle);
      if (!bytes) continue;
      size += bytes.length;
      const limit = bundleLimitProblem(files.push({ path, bytes, executable: isExecutable(source) }), size);
      if (limit) refuse(folder, `it is too large, ${limit}`, 'Remove what the text does not need.');
    }
  }
  return files;
}

/** Creates the files in `folder`. A different one that is there already is a conflict. */
export function planBundle(root: string, folder: string, files: readonly BundledFile[]): Change[] {
  return files.map(({ path, bytes, executable }) => {
    const change = { ...planBytes(root, join(folder, path), bytes), executable };
    return change.action === 'update' ? asConflict(change, 'it already exists') : change;
  });
}

/** Deletes these folders, with every bundled file in them. */
export function planBundleRemoval(
  root: string,
  folders: readonly string[],
): { changes: Change[]; pruneFolders: string[] } {
  const emptied = new Set<string>();
  const changes = folders.flatMap((folder) =>
    readBundle(folder).map(({ path, bytes }) => {
      for (let at = path; at !== '.'; at = dirname(at)) emptied.add(join(folder, dirname(at)));
      assertInside(root, join(folder, path));
      return changeOf(join(folder, path), bytes, undefined);
    }),
  );
  return { changes, pruneFolders: [...emptied].sort((a, b) => b.length - a.length) };
}

export interface Bundle {
  /** The component's name. */
  readonly name: string;
  readonly files: readonly BundledFile[];
}

/**
 * Several bundles in one folder. Each keeps the paths that its text names, unless another file is there: then all of it
 * goes to a subfolder. `subfolders` has one entry a bundle, such as `pdf/`, which is empty for one that stayed.
 */
export function joinBundles(bundles: readonly Bundle[]): { files: BundledFile[]; subfolders: string[] } {
  const placed = new Map<string, BundledFile>();
  const fits = ({ path, bytes }: BundledFile): boolean => {
    const own = foldPath(path);
    const there = placed.get(own);
    if (there) return there.path === path && there.bytes.equals(bytes);
    return ![...placed.keys()].some((other) => other.startsWith(`${own}/`) || own.startsWith(`${other}/`));
  };
  const subfolders = bundles.map(({ name, files }) => {
    const clashing = files.filter((file) => !fits(file));
    // Nearly every skill has a licence of its own, which can move without the rest.
    const moves = clashing.some(({ path }) => !PAPERS.test(path));
    const moving = new Set(moves ? files : clashing);
    for (let number = 1; ; number++) {
      const subfolder = `${name}${number > 1 ? `_${number}` : ''}/`;
      const laidOut = files.map((file) => (moving.has(file) ? { ...file, path: subfolder + file.path } : file));
      if (!laidOut.every(fits)) continue;
      for (const file of laidOut) placed.set(foldPath(file.path), file);
      return moves ? subfolder : '';
    }
  });
  return { files: [...placed.values()], subfolders };
}

/** For a text whose bundle had to go to a subfolder. */
export function subfolderNote(title: string, subfolder: string): string {
  return `The files that come with ${title} are in \`${subfolder}\`, so put that before their paths.`;
}

/** Bundled files are copied byte for byte, so what is hidden in one is named and stays. */
export function bundleWarnings(label: string, files: readonly BundledFile[]): string[] {
  return files.flatMap(({ path, bytes }) => {
    const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
    if (!isUtf16 && bytes.includes(0)) return [];
    return invisibleWarnings(`${label}/${path}`, bytes.toString(isUtf16 ? 'utf16le' : 'utf8'));
  });
}

/** `stem.md`, with a number if one of the files has that path. */
export function freePath(stem: string, files: readonly BundledFile[]): string {
  let path = `${stem}.md`;
  for (let count = 2; files.some((file) => foldPath(file.path) === path); count++) path = `${stem}-${count}.md`;
  return path;
}

/** Paths that macOS and Windows take for one. */
export function foldPath(path: string): string {
  return path.normalize('NFC').toLowerCase();
}

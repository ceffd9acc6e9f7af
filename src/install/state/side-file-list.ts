// A script or an image cannot end in a marker. So each folder of side files has a marked list of them, with their sums.
import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { hashText } from '../../base/hash.js';
import { compareText } from '../../base/words.js';
import { type BundledFile, bundledPathProblem } from '../../library/bundled-files.js';

export const SIDE_FILE_LIST = '.forgent-files';

export interface SidePiece extends BundledFile {
  /** Relative to the site's root; `path` is under it. */
  readonly folder: string;
  readonly sum: string;
}

export interface FoundSideFile {
  /** Absolute, as is `list`. */
  readonly path: string;
  readonly list: string;
  /** The sum of the file as it was written. */
  readonly sum: string;
  readonly bytes: Buffer;
  readonly edited: boolean;
}

/** Only Markdown is merged with hand edits: a clean merge of a script may still be a wrong one. */
export function mergeableText(path: string, bytes: Buffer): string | undefined {
  return /\.md$/i.test(path) && isUtf8(bytes) ? bytes.toString().replaceAll('\r\n', '\n') : undefined;
}

/** Exact but for line ends, which git may convert. */
export function sideFileSum(content: Buffer): string {
  return hashText(content.toString('latin1').replaceAll('\r\n', '\n'));
}

/** Each file once, though several texts may point to it. */
export function sidePieces(groups: readonly { folder: string; files: readonly BundledFile[] }[]): SidePiece[] {
  const all = groups.flatMap(({ folder, files }) => files.map((file) => ({ ...file, folder })));
  const distinct = new Map(all.map((file) => [sidePath(file), file]));
  return [...distinct.values()]
    .sort((a, b) => compareText(sidePath(a), sidePath(b)))
    .map((file) => ({ ...file, sum: sideFileSum(file.bytes) }));
}

export function sidePath({ folder, path }: Pick<SidePiece, 'folder' | 'path'>): string {
  return posix.join(folder, path);
}

export function listOfSideFiles(pieces: readonly SidePiece[]): { path: string; text: string }[] {
  return [...new Set(pieces.map(({ folder }) => folder))].map((folder) => {
    const lines = pieces.filter((piece) => piece.folder === folder).map(({ sum, path }) => `${sum} ${path}`);
    return { path: `${folder}/${SIDE_FILE_LIST}`, text: lines.join('\n') };
  });
}

export function readSideFileList(text: string): { path: string; sum: string }[] {
  const entries = [...text.matchAll(/^([0-9a-f]{16}) (.+)$/gm)].map(([, sum = '', path = '']) => ({ path, sum }));
  return entries.filter(({ path }) => !bundledPathProblem(path));
}

import { UserError } from '../base/errors.js';
import { formatSize, MAX_SOURCE_FILES, SIZE_LIMITS } from '../base/limits.js';
import { compareText, plural } from '../base/words.js';
import { nameProblem } from '../disk/paths.js';
import type { Tree } from '../disk/tree.js';
import { foldPath } from '../library/bundled-files.js';
import { sha256 } from './cache.js';

/** What a fetch needs from whoever started it. */
export interface Connection {
  /** The workspace, which a relative path starts from. */
  readonly root: string;
  readonly env: NodeJS.ProcessEnv;
  readonly offline?: boolean | undefined;
  readonly signal?: AbortSignal;
  note(message: string): void;
}

/** A source's files at one revision. */
export interface Fetched {
  readonly revision: string;
  readonly files: Tree;
  readonly warnings: readonly string[];
  /** What a registry holds against it, short of calling it malware. */
  readonly suspicion?: string | undefined;
}

const KIND = '(personas|protocols|constraints|domains)';
const LIBRARY_FILE = new RegExp(`^((components(-library)?/)?${KIND}/[^/]+\\.(md|txt|files/.+)|goal_map\\.json)$`, 'i');
/** The Finder and Explorer leave these in a folder that was only looked at. */
export const FOLDER_LITTER = /(^|\/)(\.DS_Store|Thumbs\.db)$/;
const GIT_FOLDER = /^(\.git|git~1)$/i;

/** Whether the files are a library as they are. A skill may have a folder called `personas` too. */
export function isInOwnForm(paths: readonly string[]): boolean {
  const isComponent = (path: string): boolean => LIBRARY_FILE.test(path) && !/\/readme\.\w+$/i.test(path);
  return paths.some(isComponent) && !paths.some((path) => /^skill\.md$/i.test(path));
}

interface Candidate {
  readonly path: string;
  readonly size: number;
  /** Why it is no ordinary file. */
  readonly problem?: string | undefined;
}

/** The files to take: of a library only its own, and only those that every OS can hold, so that all get the same. */
export function admit<Entry extends Candidate>(
  entries: readonly Entry[],
  label: string,
): { kept: Entry[]; warnings: string[] } {
  const isLibrary = isInOwnForm(entries.map(({ path }) => path));
  const wanted = entries.filter(({ path }) => (!isLibrary || LIBRARY_FILE.test(path)) && !FOLDER_LITTER.test(path));
  const kept: Entry[] = [];
  const warnings: string[] = [];
  /** How each file and folder so far is spelt; a folder ends in a slash. */
  const spellings = new Map<string, string>();
  for (const entry of wanted.toSorted((a, b) => compareText(a.path, b.path))) {
    const path = entry.path.normalize('NFC');
    const names = path.split('/');
    const places = names.map((_, at) => names.slice(0, at + 1).join('/') + (at < names.length - 1 ? '/' : ''));
    const keyOf = (place: string): string => foldPath(place.replace(/\/$/, ''));
    const isTwin =
      spellings.has(keyOf(path)) || places.some((place) => (spellings.get(keyOf(place)) ?? place) !== place);
    const problem =
      entry.problem ??
      names.map(stepProblem).find(Boolean) ??
      (isTwin ? 'another path differs from it only in letter case' : undefined);
    if (problem) warnings.push(`${path} is left out: ${problem}.`);
    else {
      for (const place of places) spellings.set(keyOf(place), place);
      kept.push({ ...entry, path });
    }
  }
  assertWithinLimits(
    label,
    kept.length,
    kept.reduce((sum, { size }) => sum + size, 0),
  );
  return { kept, warnings };
}

function stepProblem(name: string): string | undefined {
  if (GIT_FOLDER.test(name)) return "it is in git's own folder";
  return name === '.' || name === '..' ? 'it could lead outside' : nameProblem(name.replace(/^[.-]/, '_'));
}

export function assertWithinLimits(label: string, count: number, size: number): void {
  if (count <= MAX_SOURCE_FILES && size <= SIZE_LIMITS.source) return;
  const limit = count > MAX_SOURCE_FILES ? plural(MAX_SOURCE_FILES, 'file') : formatSize(SIZE_LIMITS.source);
  throw new UserError(`${label} is too large: limit ${limit}.`, 'Of a repository, name one folder: URL#REF:FOLDER.');
}

export function admitFiles(files: ReadonlyMap<string, Buffer>, label: string): Pick<Fetched, 'files' | 'warnings'> {
  const entries = [...files].map(([path, bytes]) => ({ path, size: bytes.length, bytes }));
  const { kept, warnings } = admit(entries, label);
  return { files: new Map(kept.map(({ path, bytes }) => [path, { bytes }])), warnings };
}

/** Of the paths and the bytes. The executable bit is left out, since Windows has none. */
export function hashTree(tree: Tree): string {
  const files = [...tree].sort(([a], [b]) => compareText(a, b));
  return `sha256:${sha256(files.map(([path, { bytes }]) => `${sha256(bytes)}  ${path}\n`).join(''))}`;
}

export function assertOnline({ offline }: Connection, label: string): void {
  if (offline) throw new UserError(`${label} cannot be reached with --offline.`, 'Run the command without it.');
}

import { posix, resolve } from 'node:path';
import { attempt, UserError } from '../../base/errors.js';
import { memoize } from '../../base/memoize.js';
import { compareText } from '../../base/words.js';
import { isWithin } from '../../disk/paths.js';
import { exists, listNames, readBytes } from '../../disk/read.js';
import { decodeText } from '../../formats/decode.js';
import { type Repository, SHARED_SKILLS } from '../../hosts/host.js';
import { fileAt, placeIn, sideFileAt } from '../../hosts/places.js';
import { SIDE_FILES_FOLDER } from '../../hosts/side-files.js';
import { formatsOf, type Site, sharedFiles } from '../../hosts/site.js';
import { removeBlock } from '../../markers/managed-block.js';
import { parseMarker } from '../../markers/marker.js';
import { TASKS_FOLDER, TRACES_FOLDER } from '../team-folders.js';
import { type Bases, type Found, isExported, type PieceKind, readPieces } from './read-pieces.js';
import { type FoundSideFile, readSideFileList, SIDE_FILE_LIST, sideFileSum } from './side-file-list.js';

export const STARTER_FILES = {
  project: 'PROJECT.md',
  index: 'llms.txt',
  tasks: `${TASKS_FOLDER}/.gitkeep`,
  traces: `${TRACES_FOLDER}/.gitkeep`,
} as const;
export const FOLDER_KEEPERS = [STARTER_FILES.tasks, STARTER_FILES.traces];

export type { Found, PieceKind };

export interface Damage {
  readonly path: string;
  readonly error: UserError;
  /** The frameworks that its markers name. */
  readonly ids: readonly string[];
  /** Set for a git conflict that an install resolves: the file on each branch. */
  readonly branches?: readonly Buffer[] | undefined;
}

/** What a site's own files say is installed in it. */
export interface Survey {
  readonly site: Site;
  readonly root: string;
  readonly found: readonly Found[];
  /** The blocks that `export --format openclaw` wrote, which are no install. */
  readonly exported: readonly Found[];
  readonly sideFiles: readonly FoundSideFile[];
  readonly damage: readonly Damage[];
  /** What each file that was looked at held, by real path. */
  readonly bytes: ReadonlyMap<string, Buffer | undefined>;
  /** Where the file `name` really is, as first found. Undefined when it is out of bounds. */
  placeOf(name: string): string | undefined;
}

export interface SurveyedRepository extends Repository {
  /** Without any block of ours; empty when there is no such file. */
  ownTextOf(path: string): string;
}

/** Without the `bases` of the site's records, only markers tell what was edited. */
export function surveySite(site: Site, bases: Bases = {}): Survey {
  const survey = {
    site,
    root: site.root,
    found: [] as Found[],
    exported: [] as Found[],
    damage: [] as Damage[],
    bytes: new Map<string, Buffer | undefined>(),
    placeOf: memoize((name: string) => placeIn(site, name, fileAt)),
  };
  const visit = (name: string, kind: PieceKind): void => {
    const path = survey.placeOf(name);
    const bytes = path === undefined || survey.bytes.has(path) ? null : attempt(() => readBytes(path));
    // Whatever cannot be read is reported when there is a need to write it.
    if (path === undefined || bytes === null || bytes instanceof UserError) return;
    survey.bytes.set(path, bytes);
    const { found, error, branches } = bytes ? readPieces(path, bytes, kind, bases) : { found: [] };
    // A copy that the user made under another name is theirs.
    const own = found.filter(({ fields }) => kind === 'block' || survey.placeOf(fields.path ?? '') === path);
    for (const piece of own) (isExported(path, piece) ? survey.exported : survey.found).push(piece);
    if (error && (!branches || own.length > 0)) survey.damage.push({ path, error, ids: idsIn(bytes), branches });
  };
  const namesIn = (folder: string): string[] => {
    // Most hosts have no folder here at all.
    if (attempt(() => exists(resolve(site.root, folder.replace(/\/.*/, '')))) === false) return [];
    const place = placeIn(site, folder);
    const names = place === undefined ? [] : attempt(() => listNames(place));
    return names instanceof UserError ? [] : names.sort(compareText).map((name) => `${folder}/${name}`);
  };
  for (const name of sharedFiles(site)) visit(name, 'block');
  for (const name of site.isGlobal ? [] : Object.values(STARTER_FILES)) visit(name, 'starter');
  for (const { folder, suffix } of formatsOf(site)) {
    for (const name of namesIn(folder)) {
      if (suffix === SHARED_SKILLS.suffix)
        for (const file of [suffix, `/${SIDE_FILE_LIST}`]) visit(name + file, 'file');
      else if (name.endsWith(suffix)) visit(name, 'file');
    }
  }
  for (const name of namesIn(SIDE_FILES_FOLDER)) visit(`${name}/${SIDE_FILE_LIST}`, 'file');
  return { ...survey, sideFiles: survey.found.flatMap((found) => listedIn(site, found)) };
}

/** The side files that `list` names, if it is such a list. It can name nothing outside its own folder. */
function listedIn(site: Site, { path: list, fields, text }: Found): FoundSideFile[] {
  const { dir, base } = posix.parse(fields.path ?? '');
  const folder = base === SIDE_FILE_LIST ? placeIn(site, dir) : undefined;
  if (folder === undefined) return [];
  return readSideFileList(text).flatMap(({ path: name, sum }) => {
    const path = placeIn(site, `${dir}/${name}`, sideFileAt);
    const bytes = path !== undefined && isWithin(folder, path) ? attempt(() => readBytes(path)) : undefined;
    return path && Buffer.isBuffer(bytes) ? [{ path, list, sum, bytes, edited: sideFileSum(bytes) !== sum }] : [];
  });
}

export function sideFilesOf({ sideFiles }: Survey, found: readonly Found[]): FoundSideFile[] {
  return sideFiles.filter(({ list }) => found.some(({ path }) => path === list));
}

function idsIn(bytes: Buffer | undefined): string[] {
  const text = bytes?.toString('latin1').replaceAll('\0', '') ?? '';
  const starts = text.match(/forgent-wizard:(?:begin|end|file) [^\s=]{1,600}/g) ?? [];
  return [...new Set(starts.flatMap((start) => parseMarker(`# ${start}`, '')?.id ?? []))];
}

/** Names that differ only in letter case are one framework. */
export function sameName(a: string, b: string): boolean {
  return a.normalize('NFC').toLowerCase() === b.normalize('NFC').toLowerCase();
}

export function repositoryWithout(
  { placeOf, bytes, found, exported, damage }: Survey,
  leaving: readonly Found[],
): SurveyedRepository {
  const read = (path: string, without: readonly Found[]): string | undefined => {
    const [ours] = damage.find((one) => one.path === path)?.branches ?? [];
    let content = ours ?? (bytes.has(path) ? bytes.get(path) : readBytes(path));
    for (const { id, kind } of [...without, ...exported].filter((one) => one.path === path)) {
      content = content && kind === 'block' ? removeBlock(content, path, id) : undefined;
    }
    return content && decodeText(content, path).text;
  };
  const textOf = (name: string, without: readonly Found[]): string | undefined => {
    const path = placeOf(name);
    const text = path && attempt(() => read(path, without));
    return path === undefined || text instanceof UserError ? '' : text;
  };
  return { textOf: memoize((name) => textOf(name, leaving)), ownTextOf: (name) => textOf(name, found) ?? '' };
}

import { attempt, UserError } from '../../base/errors.js';
import { compareText } from '../../base/words.js';
import { displayPath } from '../../disk/paths.js';
import { listNames, readBytes } from '../../disk/read.js';
import { decodeText } from '../../formats/decode.js';
import type { Repository } from '../../hosts/host.js';
import { fileAt, placeIn } from '../../hosts/places.js';
import { FORMATS, SHARED_FILES } from '../../hosts/registry.js';
import { findBlocks, removeBlock } from '../../markers/managed-block.js';
import { type Marked, parseMarker } from '../../markers/marker.js';
import { formOf, readStamp } from './file-marker.js';
import { gistOf } from './format-blind-hash.js';

export const STARTER_FILES = { project: 'PROJECT.md', index: 'llms.txt' } as const;

/** A `starter` is a file that we create once and the user is meant to take over. */
export type PieceKind = 'block' | 'file' | 'starter';

export interface Found extends Marked {
  readonly kind: PieceKind;
  /** Absolute, with links followed. */
  readonly path: string;
}

export interface Damage {
  readonly path: string;
  readonly error: UserError;
  /** The frameworks that its markers name. */
  readonly ids: readonly string[];
}

/** What a repository's own files say is installed in it. */
export interface Survey {
  readonly root: string;
  readonly found: readonly Found[];
  readonly damage: readonly Damage[];
  /** What each file that was looked at held, by real path. */
  readonly bytes: ReadonlyMap<string, Buffer | undefined>;
}

export function surveyRepository(root: string): Survey {
  const survey = { root, found: [] as Found[], damage: [] as Damage[], bytes: new Map<string, Buffer | undefined>() };
  const visit = (name: string, kind: PieceKind): void => {
    const path = placeIn(root, name, fileAt);
    const bytes = path === undefined || survey.bytes.has(path) ? null : attempt(() => readBytes(path));
    // Whatever cannot be read is reported when there is a need to write it.
    if (path === undefined || bytes === null || bytes instanceof UserError) return;
    survey.bytes.set(path, bytes);
    const marked = bytes ? attempt(() => markedIn(root, path, bytes, kind)) : [];
    if (marked instanceof UserError) survey.damage.push({ path, error: marked, ids: idsIn(bytes) });
    else survey.found.push(...marked.map((one) => ({ ...one, edited: isReworded(one), kind, path })));
  };
  for (const name of SHARED_FILES) visit(name, 'block');
  for (const name of Object.values(STARTER_FILES)) visit(name, 'starter');
  for (const { folder, suffix } of FORMATS) {
    const place = placeIn(root, folder);
    const names = place === undefined ? [] : attempt(() => listNames(place));
    for (const name of names instanceof UserError ? [] : names.sort(compareText)) {
      if (suffix.startsWith('/')) visit(`${folder}/${name}${suffix}`, 'file');
      else if (name.endsWith(suffix)) visit(`${folder}/${name}`, 'file');
    }
  }
  return survey;
}

/** What a formatter did is no hand edit. */
function isReworded({ edited, text, fields }: Marked): boolean {
  return edited && gistOf(text) !== fields.gist;
}

function markedIn(root: string, path: string, bytes: Buffer, kind: PieceKind): Marked[] {
  const label = displayPath(path);
  if (kind === 'block') return blocksIn(bytes, label);
  const stamp = readStamp(decodeText(bytes, label).text, label);
  // A copy that the user made under another name is theirs.
  return stamp && placeIn(root, stamp.fields.path ?? '', fileAt) === path ? [stamp] : [];
}

function blocksIn(bytes: Buffer, label: string): Marked[] {
  const blocks = findBlocks(bytes, label);
  const formless = blocks.find((block) => !formOf(block));
  if (!formless) return blocks;
  const hint = 'Give it back its as=rules or as=team, or delete the whole block.';
  throw new UserError(`${label}:${formless.line}: this marker is damaged.`, hint);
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

export function repositoryWithout({ root, bytes }: Survey, leaving: readonly Found[]): Repository {
  const textOf = (path: string): string | undefined => {
    let content = bytes.has(path) ? bytes.get(path) : readBytes(path);
    for (const { id, kind } of leaving.filter((found) => found.path === path)) {
      content = content && kind === 'block' ? removeBlock(content, path, id) : undefined;
    }
    return content && decodeText(content, path).text;
  };
  return {
    textOf(name) {
      const path = placeIn(root, name, fileAt);
      const text = path && attempt(() => textOf(path));
      return path === undefined || text instanceof UserError ? '' : text;
    },
  };
}

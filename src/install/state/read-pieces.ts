// What of ours one file holds, and whether a person has changed it.

import { basename } from 'node:path';
import { attempt, UserError } from '../../base/errors.js';
import { displayPath } from '../../disk/paths.js';
import { decodeText } from '../../formats/decode.js';
import { GitConflictError } from '../../formats/git-conflict.js';
import { commonBase } from '../../formats/merge/hand-edits.js';
import { IDENTITY_MD, SOUL_MD } from '../../hosts/agents/openclaw.js';
import { findBlocks, removeBlock } from '../../markers/managed-block.js';
import { type Marked, sumOf } from '../../markers/marker.js';
import { formOf, readStamp } from './file-marker.js';
import { isReworded } from './format-blind-hash.js';
import { branchesOf } from './git-branches.js';

/** A `starter` is a file that we create once and the user is meant to take over. */
export type PieceKind = 'block' | 'file' | 'starter';

/** Texts as they were written, by their sums. */
export type Bases = Readonly<Record<string, string>>;

export interface Found extends Marked {
  readonly kind: PieceKind;
  /** Absolute, with links followed. */
  readonly path: string;
  /** Where a block's first marker is, counting from 1. */
  readonly line?: number;
  /** The text as it was written, if a record has it. */
  readonly base?: string | undefined;
  /** Where git could not merge it: what each branch has. */
  readonly branches?: readonly Found[];
}

export interface Pieces {
  readonly found: readonly Found[];
  readonly error?: UserError;
  /** For git conflicts that lie within our own text, which an install resolves: the file on each branch. */
  readonly branches?: readonly Buffer[];
}

export function readPieces(path: string, bytes: Buffer, kind: PieceKind, bases: Bases): Pieces {
  const label = displayPath(path);
  const baseOf = ({ sum }: Marked): string | undefined => (sumOf(bases[sum] ?? '') === sum ? bases[sum] : undefined);
  const judged = (one: Marked, base = baseOf(one)): Found => ({
    ...one,
    kind,
    path,
    base,
    edited: isReworded(one, base),
  });
  const marked = attempt(() => markedIn(bytes, label, kind));
  if (!(marked instanceof UserError)) return { found: marked.map((one) => judged(one)) };
  const damaged = { found: [], error: marked };
  if (!(marked instanceof GitConflictError)) return damaged;

  const branches = branchesOf(bytes, label, Object.values(bases));
  const sides = attempt(() => branches.map((side) => markedIn(side, label, kind)));
  if (sides instanceof UserError || sides.flat().length === 0) return damaged;
  const [ours, theirs] = branches.map((side, at) => usersPart(side, label, kind, sides[at] ?? []));
  if (ours !== theirs) return damaged;
  const found = [...new Set(sides.flat().map(({ id }) => id))].map((id): Found => {
    const versions = sides.flat().filter((one) => one.id === id);
    // Git has already taken in each change that only one branch made.
    const others = versions.flatMap((one) => baseOf(one) ?? []);
    const each = versions.map((one) => {
      const base = baseOf(one);
      return judged(one, base && commonBase([base, ...others], one.text).base);
    });
    const [first, second] = each as [Found, Found?];
    const isConflicted =
      first.sum !== second?.sum ||
      first.text !== second.text ||
      JSON.stringify(first.fields) !== JSON.stringify(second.fields);
    return isConflicted ? { ...first, edited: each.some(({ edited }) => edited), branches: each } : first;
  });
  return { found, branches, error: new UserError(marked.message, 'Run: forgent-wizard refresh') };
}

function usersPart(bytes: Buffer, label: string, kind: PieceKind, marked: readonly Marked[]): string {
  if (kind !== 'block') return marked.length > 0 ? '' : bytes.toString();
  const rest = marked.reduce<Buffer | undefined>((left, { id }) => left && removeBlock(left, label, id), bytes);
  return rest ? decodeText(rest, label).text.trim() : '';
}

/** `export --format openclaw` writes blocks that name no form, and are no install. */
export function isExported(path: string, { fields }: Marked): boolean {
  return (
    fields.as === undefined &&
    [SOUL_MD, IDENTITY_MD].some((name) => basename(path).toLowerCase() === name.toLowerCase())
  );
}

function markedIn(bytes: Buffer, label: string, kind: PieceKind): Marked[] {
  if (kind !== 'block') return [readStamp(decodeText(bytes, label).text, label) ?? []].flat();
  const blocks = findBlocks(bytes, label);
  const formless = blocks.find((block) => !formOf(block) && !isExported(label, block));
  if (!formless) return blocks;
  const hint = 'Give it back its as=rules or as=team, or delete the whole block.';
  throw new UserError(`${label}:${formless.line}: this marker is damaged.`, hint);
}

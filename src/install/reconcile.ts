// From what is in one file and what should be, to a change that loses nothing that a person wrote.

import { displayPath } from '../disk/paths.js';
import { asConflict, type Change, changeOf, textChange } from '../disk/plan.js';
import { GIT_RESOLVED } from '../formats/merge/merge-words.js';
import { removeBlock, setBlock } from '../markers/managed-block.js';
import { type Fields, sumOf } from '../markers/marker.js';
import type { Piece } from './forms/types.js';
import { type Settled, settle } from './settle-text.js';
import { stamped } from './state/file-marker.js';
import { withGist } from './state/format-blind-hash.js';
import { joinBranches } from './state/git-branches.js';
import type { Bases, Found } from './state/read-pieces.js';
import { sameName } from './state/survey.js';

export interface Wanted extends Piece {
  readonly id: string;
  readonly fields: Fields;
}

interface FileState {
  readonly path: string;
  readonly bytes: Buffer | undefined;
  /** Where git left conflict markers in our text: the file on each branch. */
  readonly branches?: readonly Buffer[] | undefined;
  /** Every piece of ours in it, and those of them that are to be replaced or removed. */
  readonly found: readonly Found[];
  readonly leaving: readonly Found[];
  readonly wanted: Wanted | undefined;
}

export interface Renaming {
  readonly from: string;
  readonly to: string;
}

export interface ReconcileOptions {
  readonly renaming?: Renaming | undefined;
  readonly bases: Bases;
  /** Settle every conflict in favour of the user's lines. */
  readonly keepEdits?: boolean | undefined;
}

const HANDED_OVER = 'edited by hand, so it stays as your own';

export function reconcile(file: FileState, { keepEdits = false }: ReconcileOptions): Change {
  const { path, bytes, branches, found, leaving, wanted } = file;
  const change = (wanted ?? leaving[0])?.kind === 'block' ? reconcileBlocks : reconcileFile;
  if (!branches) return change(file, keepEdits);
  const [ours, theirs] = branches.map((side) => change({ ...file, bytes: side }, keepEdits)) as [Change, Change];
  // The block of another framework keeps its conflict until that one is installed.
  const isShared = found.some((one) => one.branches && !leaving.some(({ id }) => id === one.id));
  const after = isShared ? joinBranches(ours.after ?? Buffer.of(), theirs.after ?? Buffer.of(), path) : ours.after;
  const resolved = { ...changeOf(path, bytes, after), needsBackup: true };
  if (ours.action === 'conflict') return asConflict(resolved, ours.note ?? '');
  return remarked(resolved, [GIT_RESOLVED, ours.note].filter(Boolean).join('; '));
}

function reconcileBlocks({ path, bytes, leaving, wanted }: FileState, keepEdits: boolean): Change {
  const label = displayPath(path);
  const own = wanted && leaving.find(({ id }) => sameName(id, wanted.id));
  const settled = wanted && settle(own, wanted.text, keepEdits);
  let [after, note, conflict, needsBackup] = [bytes, settled?.note, settled?.conflict, false];
  for (const block of leaving.filter((found) => found !== own)) {
    const stays = keepEdits && canStay(block);
    after = after && removeBlock(after, label, block.id, stays);
    needsBackup ||= !stays && hasOtherBytes(block);
    if (stays) note = `the block was ${HANDED_OVER}`;
    else if (block.edited) conflict = `the block of ${block.id} was edited by hand, and would be removed.`;
  }
  if (wanted && settled && !isInPlace(own, wanted, settled)) {
    after = setBlock(after, label, { ...settled, id: own?.id ?? wanted.id, fields: fieldsOf(own, wanted, settled) });
    needsBackup ||= hasOtherBytes(own);
  }
  return remarked({ ...changeOf(path, bytes, after), needsBackup }, note, conflict);
}

function reconcileFile({ path, bytes, found, leaving, wanted }: FileState, keepEdits: boolean): Change {
  const [old] = leaving;
  const needsBackup = hasOtherBytes(old);
  if (!wanted) {
    if (!old?.edited) return { ...changeOf(path, bytes, undefined), needsBackup };
    if ((old.kind === 'starter' || keepEdits) && canStay(old))
      return remarked(textChange(path, bytes, `${old.text}\n`), HANDED_OVER);
    return asConflict(changeOf(path, bytes, undefined), 'it was edited by hand, and would be deleted.');
  }
  const settled = settle(old, wanted.text, keepEdits || wanted.kind === 'starter');
  if (isInPlace(old, wanted, settled)) return remarked(changeOf(path, bytes, bytes), settled.note);
  const marker = { id: wanted.id, fields: fieldsOf(old, wanted, settled), sum: settled.sum };
  const change = textChange(path, bytes, stamped(wanted.path, settled.text, marker));
  const foreign = found[0] ? `it belongs to the framework ${found[0].id}.` : 'it was not written by forgent-wizard.';
  return remarked({ ...change, needsBackup }, settled.note, bytes && !old ? foreign : settled.conflict);
}

/** One text can stay as the user's own. With edits on a second branch, there are two. */
function canStay({ edited, branches }: Found): boolean {
  return edited && !branches?.[1]?.edited;
}

/** Even where they mean the same as ours: what a formatter did, and spaces at the ends of lines. */
function hasOtherBytes(old: Found | undefined): boolean {
  if (!old || old.text === old.base) return false;
  return old.base !== undefined || sumOf(old.text) !== old.sum || /[ \t]$/m.test(old.text);
}

/** The gist goes with the sum, which stays the old one where a text could not be upgraded. */
function fieldsOf(old: Found | undefined, { fields, text }: Wanted, { sum }: Settled): Fields {
  if (sum === sumOf(text)) return withGist(fields, text);
  return { ...fields, ...(old?.fields.gist && { gist: old.fields.gist }) };
}

function isInPlace(old: Found | undefined, { id, fields }: Wanted, { text, sum }: Settled): boolean {
  if (old?.sum !== sum || old.branches || !sameName(old.id, id)) return false;
  // A team that has lost its critics must lose the field too.
  if (old.fields.critics !== fields.critics) return false;
  const hasFields = Object.entries(fields).every(([key, value]) => old.fields[key] === value);
  return hasFields && (!old.edited || sumOf(old.text) === sumOf(text));
}

function remarked(change: Change, note?: string, conflict?: string): Change {
  return conflict ? asConflict(change, conflict) : note ? { ...change, note } : change;
}

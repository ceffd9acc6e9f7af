// From what is in one file and what should be, to a change that loses nothing that a person wrote.

import { displayPath } from '../disk/paths.js';
import { asConflict, type Change, changeOf, textChange } from '../disk/plan.js';
import { mergeText } from '../formats/merge/three-way-merge.js';
import { removeBlock, setBlock } from '../markers/managed-block.js';
import { type Fields, sumOf } from '../markers/marker.js';
import type { Piece } from './forms/types.js';
import { stamped } from './state/file-marker.js';
import { type Found, sameName } from './state/survey.js';

export interface Wanted extends Piece {
  readonly id: string;
  readonly fields: Fields;
}

interface FileState {
  readonly path: string;
  readonly bytes: Buffer | undefined;
  /** Every piece of ours in it, and those of them that are to be replaced or removed. */
  readonly found: readonly Found[];
  readonly leaving: readonly Found[];
  readonly wanted: Wanted | undefined;
}

export interface ReconcileOptions {
  /** Texts as they were written, by their sums. */
  readonly bases: Readonly<Record<string, string>>;
  /** Settle every conflict in favour of the user's lines. */
  readonly keepEdits?: boolean | undefined;
}

interface Settled {
  readonly text: string;
  readonly sum: string;
  readonly note?: string;
  readonly conflict?: string;
}

const KEPT = 'hand edits kept';
const HANDED_OVER = 'edited by hand, so it stays as your own';

export function reconcile(file: FileState, options: ReconcileOptions): Change {
  const isShared = (file.wanted ?? file.leaving[0])?.kind === 'block';
  return isShared ? reconcileBlocks(file, options) : reconcileFile(file, options);
}

function reconcileBlocks({ path, bytes, leaving, wanted }: FileState, options: ReconcileOptions): Change {
  const label = displayPath(path);
  const own = wanted && leaving.find(({ id }) => sameName(id, wanted.id));
  const settled = wanted && settle(own, wanted.text, options);
  let [after, note, conflict] = [bytes, settled?.note, settled?.conflict];
  for (const block of leaving.filter((found) => found !== own)) {
    after = after && removeBlock(after, label, block.id, block.edited && options.keepEdits);
    if (block.edited && options.keepEdits) note = `the block was ${HANDED_OVER}`;
    else if (block.edited) conflict = `the block of ${block.id} was edited by hand, and would be removed.`;
  }
  if (wanted && settled && !isInPlace(own, wanted, settled)) {
    after = setBlock(after, label, { ...settled, id: own?.id ?? wanted.id, fields: wanted.fields });
  }
  return remarked(changeOf(path, bytes, after), note, conflict);
}

function reconcileFile({ path, bytes, found, leaving, wanted }: FileState, options: ReconcileOptions): Change {
  const [old] = leaving;
  const untouched = changeOf(path, bytes, bytes);
  if (!wanted) {
    if (!old?.edited) return changeOf(path, bytes, undefined);
    if (old.kind === 'starter' || options.keepEdits)
      return remarked(textChange(path, bytes, `${old.text}\n`), HANDED_OVER);
    return asConflict(changeOf(path, bytes, undefined), 'it was edited by hand, and would be deleted.');
  }
  const settled = settle(old, wanted.text, { ...options, keepEdits: options.keepEdits || wanted.kind === 'starter' });
  if (isInPlace(old, wanted, settled)) return remarked(untouched, settled.note);
  const change = textChange(path, bytes, stamped(wanted.path, settled.text, { ...wanted, sum: settled.sum }));
  const foreign = found[0] ? `it belongs to the framework ${found[0].id}.` : 'it was not written by forgent-wizard.';
  return remarked(change, settled.note, bytes && !old ? foreign : settled.conflict);
}

function settle(old: Found | undefined, text: string, { bases, keepEdits }: ReconcileOptions): Settled {
  const fresh = { text, sum: sumOf(text) };
  if (!old?.edited || sumOf(old.text) === fresh.sum) return fresh;
  const asItIs = { text: old.text, sum: old.sum, note: KEPT };
  if (old.sum === fresh.sum) return asItIs;
  const base = bases[old.sum];
  if (base === undefined || sumOf(base) !== old.sum) {
    if (keepEdits) return { ...asItIs, note: `${KEPT}, so it is not upgraded` };
    return { ...fresh, conflict: 'it was edited by hand, and .forgent/ has no record to merge the new text with.' };
  }
  const merge = mergeText(base, old.text, text);
  const [clash] = merge.conflicts;
  if (!clash || keepEdits) return { ...fresh, text: merge.text, note: KEPT };
  const yours = clash.edited.find((line) => line.trim() !== '')?.slice(0, 66) ?? '(nothing)';
  return { ...fresh, conflict: `your edit and the upgrade change the same lines.\n  yours: ${yours}` };
}

function isInPlace(old: Found | undefined, { id, fields }: Wanted, { text, sum }: Settled): boolean {
  if (old?.sum !== sum || !sameName(old.id, id)) return false;
  const hasFields = Object.entries(fields).every(([key, value]) => old.fields[key] === value);
  return hasFields && (!old.edited || sumOf(old.text) === sumOf(text));
}

function remarked(change: Change, note?: string, conflict?: string): Change {
  return conflict ? asConflict(change, conflict) : note ? { ...change, note } : change;
}

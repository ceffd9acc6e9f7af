// Side files follow the same rules as marked files, but carry no marker and need not be text.

import { asConflict, type Change, changeOf, textChange } from '../disk/plan.js';
import { readBytes } from '../disk/read.js';
import { findGitConflicts, sidesOf } from '../formats/git-conflict.js';
import { inFences } from '../formats/markdown.js';
import { describeKept, EDITS_KEPT, GIT_RESOLVED } from '../formats/merge/merge-words.js';
import { mergeText } from '../formats/merge/three-way-merge.js';
import type { ReconcileOptions } from './reconcile.js';
import { type FoundSideFile, mergeableText, type SidePiece, sideFileSum } from './state/side-file-list.js';

/** `wanted` is by real path. */
export function planSideFiles(
  leaving: readonly FoundSideFile[],
  wanted: ReadonlyMap<string, SidePiece>,
  options: ReconcileOptions,
): Change[] {
  const removals = leaving.filter(({ path }) => !wanted.has(path)).map((old) => planRemoval(old, options));
  const writes = [...wanted].map(([path, piece]) => {
    const old = leaving.find((found) => found.path === path);
    return { ...planWrite(path, old, piece, options), executable: piece.executable };
  });
  return [...removals, ...writes];
}

function planRemoval({ path, bytes, edited }: FoundSideFile, { keepEdits }: ReconcileOptions): Change {
  const removal = changeOf(path, bytes, undefined);
  if (!edited) return removal;
  if (keepEdits) return { ...changeOf(path, bytes, bytes), note: 'edited by hand, so it stays as your own' };
  return asConflict(removal, 'it was edited by hand, and would be deleted.');
}

function planWrite(path: string, old: FoundSideFile | undefined, piece: SidePiece, options: ReconcileOptions): Change {
  const bytes = old?.bytes ?? readBytes(path);
  const [untouched, replaced] = [changeOf(path, bytes, bytes), changeOf(path, bytes, piece.bytes)];
  if (!bytes) return replaced;
  if (sideFileSum(bytes) === piece.sum) return untouched;
  if (!old) return asConflict(replaced, 'it was not written by forgent-wizard.');
  if (!old.edited) return replaced;
  const text = bytes.toString().replaceAll('\r\n', '\n');
  const conflicts = findGitConflicts(text, (all) => (piece.bytes.includes('<<<<<<<') ? inFences(all) : []));
  if (conflicts.length > 0) {
    const written = new Set(
      [...Object.values(options.bases), piece.bytes.toString()].flatMap((one) => one.split('\n')),
    );
    const isAllOurs = sidesOf(text, conflicts).every((side) => side.split('\n').every((line) => written.has(line)));
    if (isAllOurs) return { ...replaced, note: GIT_RESOLVED, needsBackup: true };
    return asConflict(replaced, 'it has git conflict markers, and hand edits may be among them.');
  }
  if (old.sum === piece.sum) return { ...untouched, note: EDITS_KEPT };
  const [base, yours, ours] = [options.bases[old.sum], mergeableText(path, bytes), mergeableText(path, piece.bytes)];
  const merge = base !== undefined && yours !== undefined && ours !== undefined && mergeText(base, yours, ours);
  if (merge && (merge.conflicts.length === 0 || options.keepEdits)) {
    return { ...textChange(path, bytes, merge.text), note: describeKept(merge.displaced), needsBackup: true };
  }
  if (options.keepEdits) return { ...untouched, note: `${EDITS_KEPT}, so it is not upgraded` };
  return asConflict(replaced, 'it was edited by hand, and the upgrade changes it too.');
}

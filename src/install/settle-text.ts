// The text that one installed piece should have: the new one, with whatever a person changed in the old.
import { sameMarkdown } from '../formats/markdown-blocks.js';
import { mergeEdits, withBothEdits } from '../formats/merge/hand-edits.js';
import { describeClashes, describeKept, EDITS_KEPT } from '../formats/merge/merge-words.js';
import { mergeText } from '../formats/merge/three-way-merge.js';
import { sumOf } from '../markers/marker.js';
import { isMarkdown } from './state/format-blind-hash.js';
import type { Found } from './state/read-pieces.js';

export interface Settled {
  readonly text: string;
  /** Of the text without hand edits. */
  readonly sum: string;
  readonly note?: string | undefined;
  /** With one, `text` is what `--force` would write. */
  readonly conflict?: string;
}

export function settle(old: Found | undefined, text: string, keepEdits = false): Settled {
  const fresh = { text, sum: sumOf(text) };
  if (old?.branches) return settleBranches(old.branches, fresh, keepEdits);
  if (!old?.edited || sumOf(old.text) === fresh.sum) return fresh;
  const asItIs = { text: old.text, sum: old.sum, note: EDITS_KEPT };
  const isProse = isMarkdown(old.fields);
  if (old.base === undefined) {
    if (isProse && sameMarkdown(old.text, text)) return fresh;
    if (old.sum === fresh.sum) return asItIs;
    if (keepEdits) return { ...asItIs, note: `${EDITS_KEPT}, so it is not upgraded` };
    return { ...fresh, conflict: 'it was edited by hand, and .forgent/ has no record to merge the new text with.' };
  }
  const merge = (isProse ? mergeEdits : mergeText)(old.base, old.text, text);
  // A block's text starts below its marker and a blank line.
  const offset = old.line === undefined ? 0 : old.line + 1;
  if (merge.conflicts.length > 0 && !keepEdits) return { ...fresh, conflict: describeClashes(merge.conflicts, offset) };
  const note = merge.text === text ? undefined : describeKept(merge.displaced.map((line) => line + offset));
  return { ...fresh, text: merge.text, note };
}

/** Where the two branches come to the same text, git's conflict was between lines of ours. */
function settleBranches(branches: readonly Found[], fresh: Settled, keepEdits: boolean): Settled {
  const [ours = fresh, theirs = ours] = branches.map((branch) => settle(branch, fresh.text, keepEdits));
  const isUpgraded = [ours, theirs].every(({ conflict, sum }) => !conflict && sum === fresh.sum);
  if (isUpgraded && ours.text === theirs.text) return ours;
  if (isUpgraded && keepEdits)
    return { ...fresh, text: withBothEdits(fresh.text, ours.text, theirs.text), note: EDITS_KEPT };
  return { ...fresh, conflict: 'it has git conflict markers, and hand edits may be among them.' };
}

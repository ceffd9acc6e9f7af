import { attempt, UserError } from '../../base/errors.js';
import { listInWords } from '../../base/words.js';
import { displayPath } from '../../disk/paths.js';
import { type Change, changeOf } from '../../disk/plan.js';
import { decodeText } from '../../formats/decode.js';
import type { Workspace } from '../../workspace/workspace.js';
import { listEdits } from './list-edits.js';
import type { MentionList } from './mentions.js';
import { findReferrers, type Referrer } from './referrers.js';
import { type Move, respeller } from './replacement-names.js';
import { editedBytes } from './text-edits.js';

export interface Retargeting {
  readonly changes: readonly Change[];
  readonly notes: readonly string[];
}

/** Points every mention at its successors. Planned again after any of its writes, it gives the ones that remain. */
export function planRetarget(workspace: Workspace, moves: readonly Move[]): Retargeting {
  const respell = respeller(workspace.library, moves);
  const sought = moves.map(({ from }) => from);
  const changes: Change[] = [];
  const notes: string[] = [];
  for (const referrer of findReferrers(workspace, sought)) {
    const { file, foreign } = referrer;
    const lists = referrer.mentionsIn(file.text).map((list) => {
      const outcomes = respell(list);
      return { role: list.role, outcomes, edits: listEdits(file.text, list, outcomes) };
    });
    const edited = lists.filter(({ edits }) => edits.length > 0);
    if (edited.length === 0) continue;
    // A copy stops following its original, which is worth it only where a framework's text is at stake.
    const shapesText = edited.some(({ role }) => !['conflicts', 'recommends', 'replaced_by'].includes(role));
    if (foreign && !(shapesText && foreign.copyPath)) {
      const keys = listInWords(edited.map(({ role }) => role));
      notes.push(`${foreign.label} keeps the old id under ${keys}, since it is not the workspace's to change.`);
      continue;
    }
    const after = editedBytes(
      file,
      edited.flatMap(({ edits }) => edits),
    );
    assertReadsBack(
      referrer,
      after,
      lists.map(({ outcomes }) => outcomes.flat()),
    );
    changes.push(
      foreign?.copyPath
        ? { ...changeOf(foreign.copyPath, undefined, after), note: `a copy of ${foreign.label}` }
        : changeOf(file.path, file.bytes, after),
    );
  }
  return { changes, notes };
}

/** YAML has layouts, such as one anchor for two keys, that an edit in place cannot serve. */
function assertReadsBack({ file, mentionsIn }: Referrer, after: Buffer, wanted: readonly string[][]): void {
  const lists: MentionList[] | UserError = attempt(() => mentionsIn(decodeText(after, file.path).text));
  const flat = (names: readonly string[][]): string => names.map((list) => list.map((name) => name.trim())).join('\n');
  const found = lists instanceof UserError ? [] : lists.map(({ mentions }) => mentions.map(({ text }) => text));
  if (flat(found) === flat(wanted)) return;
  throw new UserError(
    `${displayPath(file.path)}: its references cannot be updated in place, so nothing was written.`,
    'Write them as plain lists, without anchors, then run the command again.',
  );
}

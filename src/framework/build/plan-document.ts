import { asConflict, type Change, textChange } from '../../disk/plan.js';
import { readText, type TextFile } from '../../disk/read.js';
import { findGitConflicts, gitConflictLine, NOTHING_QUOTED, sidesOf } from '../../formats/git-conflict.js';
import { inFences } from '../../formats/markdown.js';
import { sameMarkdown } from '../../formats/markdown-blocks.js';
import { differences, mergeEdits, withBothEdits } from '../../formats/merge/hand-edits.js';
import { describeClashes, describeKept, GIT_RESOLVED, lineList } from '../../formats/merge/merge-words.js';
import { samplesIn } from '../../system/ask-git.js';
import type { Base } from './merge-base.js';

export interface DocumentPlan {
  readonly change: Change;
  readonly text: string;
  /** What the file on disk descends from, where that is known. */
  readonly base?: string | undefined;
  /** For a conflict: what to do about it. */
  readonly hint?: string;
}

export interface DocumentHistory {
  baseOf(current: string): Base | undefined;
  /** Set when git left conflict markers in the record too: what to call that file. */
  readonly conflictedRecord: string | undefined;
}

interface Rebuild extends DocumentHistory {
  readonly file: TextFile;
  readonly generated: string;
  readonly keepEdits: boolean;
}

const TAKE_NEW = '--force takes the new text. Both keep a backup.';

export function planDocument(
  path: string,
  generated: string,
  history: DocumentHistory,
  keepEdits = false,
): DocumentPlan {
  const file = readText(path);
  if (!file || file.text === generated || file.text.trim() === '') {
    return { change: textChange(path, file?.bytes, generated), text: generated, base: generated };
  }
  const rebuild = { ...history, file, generated, keepEdits };
  return planGitConflict(rebuild) ?? planMerge(rebuild);
}

function planMerge(rebuild: Rebuild): DocumentPlan {
  const { file, generated, keepEdits } = rebuild;
  const base = rebuild.baseOf(file.text);
  if (!base) {
    const hint = 'Choose another name. Or: --force takes the new text and keeps a backup.';
    return stop(rebuild, undefined, 'it was not written by forgent-wizard.', hint);
  }
  if (base.text === file.text)
    return { change: textChange(file.path, file.bytes, generated), text: generated, base: base.text };
  const isUnsure = ({ onlyAdds }: { onlyAdds: boolean }): boolean =>
    base.doubt === 'no-record' || (base.doubt === 'guess' && !onlyAdds);
  const unsure = base.doubt ? differences(base.text, file.text).filter(isUnsure) : [];
  if (unsure.length > 0 && !keepEdits) {
    const why = rebuild.conflictedRecord
      ? `${rebuild.conflictedRecord} has git conflict markers, so it cannot`
      : `.forgent/ has no record${base.doubt === 'guess' ? ' of this very text' : ''} to`;
    const where = lineList(unsure.map(({ line }) => line));
    const note = `it differs from what the recipe gives at ${where}, and ${why} tell hand edits from library changes.`;
    return stop(rebuild, base, note, `If you edited it, --keep-edits keeps every difference. If not, ${TAKE_NEW}`);
  }
  const merge = mergeEdits(base.text, file.text, generated);
  if (merge.conflicts.length > 0 && !keepEdits) {
    const hint = `Run it again with --keep-edits: your lines win where they clash, and the rest is updated. Or: ${TAKE_NEW}`;
    return stop(rebuild, base, describeClashes(merge.conflicts), hint);
  }
  const change = textChange(file.path, file.bytes, merge.text);
  const isRearranged = merge.dropsFormatting || merge.conflicts.length > 0 || merge.displaced.length > 0;
  const needsBackup = change.action !== 'unchanged' && (isRearranged || unsure.length > 0);
  const note = sameMarkdown(merge.text, generated)
    ? undefined
    : base.doubt && merge.displaced.length === 0
      ? describeDoubt(generated, merge.text)
      : describeKept(merge.displaced);
  return { change: { ...change, needsBackup, ...(note && { note }) }, text: merge.text, base: base.text };
}

function describeDoubt(generated: string, text: string): string {
  const lines = differences(generated, text).map(({ line }) => line);
  return describeKept(lines, 'which may be older library text and not yours');
}

/**
 * Each branch's text is rebuilt on its own. Where both come to the same, the conflict was between generated lines.
 * Undefined for a file without one.
 */
function planGitConflict(rebuild: Rebuild): DocumentPlan | undefined {
  const { file, generated, keepEdits } = rebuild;
  const samples = samplesIn(file.path);
  const line = gitConflictLine(file.text, samples);
  // When the record has a conflict too, one inside a code fence may be real.
  const conflicts = findGitConflicts(file.text, rebuild.conflictedRecord ? NOTHING_QUOTED : samples).filter(
    ({ start, end }) =>
      !generated.includes(
        file.text
          .split('\n', end + 1)
          .slice(start)
          .join('\n'),
      ),
  );
  if (line === undefined && conflicts.length === 0) return undefined;
  const [ours, theirs] = sidesOf(file.text, conflicts).map((text) =>
    planMerge({ ...rebuild, file: { ...file, text } }),
  ) as [DocumentPlan, DocumentPlan];
  const agree = ours.text === theirs.text;
  if (!agree && line === undefined) return undefined;
  const both = agree ? ours.text : withBothEdits(generated, ours.text, theirs.text);
  if (!ours.hint && !theirs.hint && (agree || keepEdits) && gitConflictLine(both, inFences) === undefined) {
    const kept = agree
      ? ours.change.note
      : describeKept(
          differences(generated, both).map((one) => one.line),
          'from both branches',
        );
    const note = [GIT_RESOLVED, kept].filter(Boolean).join('; ');
    return {
      change: { ...textChange(file.path, file.bytes, both), note, needsBackup: true },
      text: both,
      base: ours.base,
    };
  }
  const note = `it has git conflict markers at line ${line ?? (conflicts[0]?.start ?? 0) + 1}, and hand edits may be among them.`;
  const keeping = conflicts.length > 0 ? '--keep-edits keeps the lines of both branches, and ' : '';
  return stop(
    rebuild,
    undefined,
    note,
    `Resolve them as usual. Or: ${keeping}--force takes the new text. A backup is kept.`,
  );
}

function stop({ file, generated }: Rebuild, base: Base | undefined, note: string, hint: string): DocumentPlan {
  const change = asConflict(textChange(file.path, file.bytes, generated), note);
  return { change, text: generated, base: base?.text, hint };
}

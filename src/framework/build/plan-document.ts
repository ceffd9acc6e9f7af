import { listInWords } from '../../base/words.js';
import { asConflict, type Change, textChange } from '../../disk/plan.js';
import { readText } from '../../disk/read.js';
import { type Merge, mergeText } from '../../formats/three-way-merge.js';
import type { Base } from './merge-base.js';

export interface DocumentPlan {
  readonly change: Change;
  readonly text: string;
  /** What the file on disk descends from, where that is known. */
  readonly base?: string | undefined;
  /** For a conflict: what to do about it. */
  readonly hint?: string;
}

const TAKE_NEW = '--force takes the new text and keeps a backup.';

export function planDocument(
  path: string,
  generated: string,
  baseOf: (current: string) => Base | undefined,
  keepEdits = false,
): DocumentPlan {
  const file = readText(path);
  const replacement = { change: textChange(path, file?.bytes, generated), text: generated };
  if (!file || file.text === generated || file.text.trim() === '') return { ...replacement, base: generated };
  const base = baseOf(file.text);
  if (base?.text === file.text) return { ...replacement, base: base.text };
  const conflict = (note: string, hint: string): DocumentPlan => ({
    ...replacement,
    change: asConflict(replacement.change, note),
    base: base?.text,
    hint,
  });
  if (!base) return conflict('it was not written by forgent-wizard.', `Choose another name. Or: ${TAKE_NEW}`);
  if (!keepEdits && hasGitConflict(file.text) && !hasGitConflict(base.text))
    return conflict('it has git conflict markers.', `Resolve them first. Or: ${TAKE_NEW}`);
  if (!keepEdits && !base.isSure) {
    const note =
      'it differs from what the recipe gives, and .forgent/ has no record to tell hand edits from library changes.';
    return conflict(note, `If you edited it, --keep-edits keeps every difference. If not, ${TAKE_NEW}`);
  }
  const merge = mergeText(base.text, file.text, generated);
  if (merge.conflicts.length > 0 && !keepEdits)
    return conflict(describeClash(merge), `--keep-edits keeps your lines where they clash; ${TAKE_NEW}`);
  return {
    change: { ...textChange(path, file.bytes, merge.text), note: describeMerge(merge) },
    text: merge.text,
    base: base.text,
  };
}

function hasGitConflict(text: string): boolean {
  return /^<{7} /m.test(text) && /^={7}$/m.test(text) && /^>{7} /m.test(text);
}

function describeMerge({ displaced }: Merge): string {
  if (displaced.length === 0) return 'hand edits kept';
  return `hand edits kept; check line ${listInWords(displaced.slice(0, 5).map(String))}, where the text around yours has changed`;
}

function describeClash({ conflicts }: Merge): string {
  const excerpt = (lines: readonly string[]): string => {
    const line = lines.find((text) => text.trim() !== '') ?? '(nothing)';
    return line.length > 66 ? `${line.slice(0, 65)}…` : line;
  };
  const places = conflicts
    .slice(0, 3)
    .map(
      ({ line, edited, generated }) =>
        `\n  line ${line}\n    yours: ${excerpt(edited)}\n    new:   ${excerpt(generated)}`,
    );
  return `your edit and the rebuild change the same lines.${places.join('')}`;
}

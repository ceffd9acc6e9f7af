// What a merge says of itself, in the same words for a document and for an installed copy.
import { listInWords, plural } from '../../base/words.js';
import type { MergeConflict } from './three-way-merge.js';

export const EDITS_KEPT = 'hand edits kept';
export const GIT_RESOLVED = 'git conflict resolved';

const MOST_PLACES = 5;
const EXCERPT_LENGTH = 66;

export function lineList(lines: readonly number[]): string {
  const more = lines.length > MOST_PLACES ? [`${lines.length - MOST_PLACES} more`] : [];
  return `line ${listInWords([...lines.slice(0, MOST_PLACES).map(String), ...more])}`;
}

export function describeKept(toCheck: readonly number[], why = 'where the text around yours has changed'): string {
  return toCheck.length === 0 ? EDITS_KEPT : `${EDITS_KEPT}; check ${lineList(toCheck)}, ${why}`;
}

/** `offset` is the number of lines of the file above the text that was merged. */
export function describeClashes(conflicts: readonly MergeConflict[], offset = 0): string {
  const places = conflicts.slice(0, MOST_PLACES).map(({ line, edited, generated }) => {
    const [yours, theirs] = excerpts(edited[0] ?? '', generated[0] ?? '');
    return `\n  line ${line + offset}\n    yours: ${yours || '(deleted)'}\n    new:   ${theirs || '(deleted)'}`;
  });
  const more = conflicts.length > MOST_PLACES ? `\n  and ${plural(conflicts.length - MOST_PLACES, 'more place')}` : '';
  return `your edit and the new text change the same lines.${places.join('')}${more}`;
}

/** Two long lines that start alike are shown from where they part. */
function excerpts(a: string, b: string): string[] {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const from = same < EXCERPT_LENGTH - 20 ? 0 : a.lastIndexOf(' ', same - 12) + 1;
  return [a, b]
    .map((line) => (from > 0 ? `…${line.slice(from)}` : line))
    .map((line) => (line.length > EXCERPT_LENGTH ? `${line.slice(0, EXCERPT_LENGTH - 1)}…` : line));
}

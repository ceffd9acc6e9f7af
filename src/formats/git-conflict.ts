// What git leaves in a file that it could not merge.
import { UserError } from '../base/errors.js';

/** Each number is the index of a marker's line. */
export interface GitConflict {
  readonly start: number;
  /** Where the first side ends: at `|||||||` in the diff3 style, else at `=======`. */
  readonly oursEnd: number;
  readonly divider: number;
  readonly end: number;
}

/** For each line, whether it is a sample that the text only shows. For Markdown, see `inFences`. */
export type Quoted = (text: string) => readonly boolean[];

export const NOTHING_QUOTED: Quoted = () => [];

const RESOLVE_CONFLICT = 'Keep the lines that you want, delete the marker lines, and run the command again.';

const ANY_MARKER = /^(?:<{7}|>{7})/m;
const MARKER = /^(<{7,}|\|{7,}|={7,}|>{7,})(?: (.*))?\r?$/;
// Prompts for coding agents describe an edit in git's own notation.
const EDIT_FORMAT = /^(SEARCH|REPLACE|ORIGINAL|UPDATED)\s*$/;
const LEFT_OVER = /^(?:<{7}|>{7}) [^\s<>]+(?: \(.*\))?\r?$/;

export function isConflictMarker(line: string): boolean {
  return MARKER.test(line);
}

export function findGitConflicts(text: string, quoted: Quoted): GitConflict[] {
  if (!ANY_MARKER.test(text)) return [];
  const isQuoted = quoted(text);
  const conflicts: GitConflict[] = [];
  let open: { start: number; size: number; oursEnd?: number; divider?: number } | undefined;
  for (const [at, line] of text.split('\n').entries()) {
    const [, marks = '', label = ''] = MARKER.exec(line) ?? [];
    if (marks.startsWith('<')) open = EDIT_FORMAT.test(label) ? undefined : { start: at, size: marks.length };
    else if (open?.size !== marks.length) continue;
    else if (marks.startsWith('|')) open.oursEnd ??= at;
    else if (marks.startsWith('=')) open.divider ??= at;
    else {
      const { start, divider, oursEnd = at } = open;
      if (divider !== undefined && [start, divider, at].some((marker) => !isQuoted[marker])) {
        conflicts.push({ start, oursEnd: Math.min(oursEnd, divider), divider, end: at });
      }
      open = undefined;
    }
  }
  return conflicts;
}

/** The line of the first conflict, counting from 1, or of a marker left over from one that was half resolved. */
export function gitConflictLine(text: string, quoted: Quoted): number | undefined {
  if (!ANY_MARKER.test(text)) return undefined;
  const isQuoted = quoted(text);
  const isLeftOver = (line: string, at: number): boolean =>
    LEFT_OVER.test(line) && !isQuoted[at] && !EDIT_FORMAT.test(line.slice(8));
  const at = findGitConflicts(text, () => isQuoted)[0]?.start ?? text.split('\n').findIndex(isLeftOver);
  return at === -1 ? undefined : at + 1;
}

export class GitConflictError extends UserError {
  constructor(label: string, line: number, hint = RESOLVE_CONFLICT) {
    super(`${label}:${line}: the file has git conflict markers.`, hint);
  }
}

export function assertNoGitConflict(text: string, label: string, quoted: Quoted, hint?: string): void {
  const line = gitConflictLine(text, quoted);
  if (line !== undefined) throw new GitConflictError(label, line, hint);
}

/** The text with every conflict settled for the first branch, and for the second. */
export function sidesOf(text: string, conflicts: readonly GitConflict[]): [ours: string, theirs: string] {
  const lines = text.split('\n');
  const side = (range: (conflict: GitConflict) => [number, number]): string =>
    [
      ...conflicts.flatMap((conflict, index) => [
        ...lines.slice((conflicts[index - 1]?.end ?? -1) + 1, conflict.start),
        ...lines.slice(...range(conflict)),
      ]),
      ...lines.slice((conflicts.at(-1)?.end ?? -1) + 1),
    ].join('\n');
  return [side(({ start, oursEnd }) => [start + 1, oursEnd]), side(({ divider, end }) => [divider + 1, end])];
}

import { attempt, UserError } from '../base/errors.js';
import { decodeText, encodeText } from '../formats/decode.js';
import { assertInside, displayPath } from './paths.js';
import { readBytes } from './read.js';

export type Action = 'create' | 'update' | 'delete' | 'unchanged' | 'conflict';

export interface Change {
  /** Absolute. */
  readonly path: string;
  readonly action: Action;
  /** What the file held when the plan was made; undefined when there was none. */
  readonly before: Buffer | undefined;
  /** What it will hold; undefined for no file. For a conflict: what `--force` would leave. */
  readonly after: Buffer | undefined;
  /** When it is written, it gets the executable bit, where the OS has one. */
  readonly executable?: boolean | undefined;
  /** Why it conflicts, or a remark such as "hand edits kept". */
  readonly note?: string;
  /** No conflict, but it replaces something that a person may have written. */
  readonly needsBackup?: boolean;
  /** Bookkeeping under `.forgent/`: applied like the rest, but not shown, and no change to `--check`. */
  readonly internal?: boolean;
  /** Written before every other change, so that a killed run can tell its own writes from hand edits. */
  readonly interim?: Buffer;
}

export interface Plan {
  /** The folder that is locked while the plan is applied. */
  readonly root: string;
  /** Applied in this order. */
  readonly changes: readonly Change[];
  /** Removed afterwards, in this order, each only if it is empty. */
  readonly pruneFolders?: readonly string[];
}

/** The change that leaves exactly `after` at `path`, which must lie inside `folder` once links are followed. */
export function planBytes(folder: string, path: string, after: Buffer | undefined): Change {
  assertInside(folder, path);
  return changeOf(path, readBytes(path), after);
}

/** As `planBytes` for `\n` text: an existing file keeps its encoding and line ends. */
export function planText(folder: string, path: string, text: string): Change {
  assertInside(folder, path);
  return textChange(path, readBytes(path), text);
}

/** For a planner that has already read the file, so that the change rests on the bytes that it saw. */
export function textChange(path: string, before: Buffer | undefined, text: string): Change {
  const current = before && attempt(() => decodeText(before, path));
  if (!current || current instanceof UserError) return changeOf(path, before, Buffer.from(text));
  return changeOf(path, before, current.text === text ? before : encodeText(text, current.style));
}

/** Creates a file, and conflicts with a different one that is already there. */
export function planNewText(folder: string, path: string, text: string): Change {
  const change = planText(folder, path, text);
  return change.action === 'update' ? asConflict(change, 'it already exists') : change;
}

export function changeOf(path: string, before: Buffer | undefined, after: Buffer | undefined): Change {
  const action = sameBytes(before, after) ? 'unchanged' : !before ? 'create' : !after ? 'delete' : 'update';
  return { path, action, before, after };
}

export function asConflict(change: Change, note: string): Change {
  return { ...change, action: 'conflict', note };
}

export function sameBytes(a: Buffer | undefined, b: Buffer | undefined): boolean {
  return a && b ? a.equals(b) : a === b;
}

export function visibleChanges(plan: Plan): Change[] {
  return plan.changes.filter((change) => !change.internal);
}

export function changesSomething(plan: Plan): boolean {
  return visibleChanges(plan).some((change) => change.action !== 'unchanged');
}

export function conflictsOf(plan: Plan): Change[] {
  return plan.changes.filter((change) => change.action === 'conflict');
}

export function assertNoConflict(plan: Plan, hint: string): void {
  const lines = conflictsOf(plan).map(({ path, note }) => `Conflict in ${displayPath(path)}: ${note}`);
  if (lines.length > 0) throw new UserError([...lines, 'Nothing was written.'].join('\n'), hint);
}

import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { UserError } from '../base/errors.js';
import { withLock } from './lock.js';
import { assertInside, displayPath, isWithin, portablePath } from './paths.js';
import { assertNoConflict, type Change, conflictsOf, type Plan, sameBytes } from './plan.js';
import { readBytes } from './read.js';
import { hasDebris, removeDebris, traceably } from './recover.js';
import { dropLoneIgnoreFile, ensureIgnoreFile, STATE_FOLDER } from './state-folder.js';
import { createFile, makeFolder, removeFile, removeFolderIfEmpty, replaceFile } from './write.js';

export { STATE_FOLDER };
export const CONFLICT_HINT = 'Pass --force to overwrite it; a backup is kept.';

export interface ApplyOptions<P extends Plan = Plan> {
  /** Overwrite conflicts, after keeping a backup of each. */
  readonly force?: boolean;
  readonly conflictHint?: string;
  /** Makes the plan again if another run got in between. Without it, that is an error. */
  readonly replan?: (() => P) | undefined;
  /** The workspace whose `.forgent/backups/` takes the backups; the plan's root by default. */
  readonly backupRoot?: string;
  readonly onProgress?: (done: number, total: number) => void;
  /** Runs after the last write, while the lock is still held. */
  readonly onWritten?: (plan: P) => void;
}

export interface Applied<P extends Plan = Plan> {
  readonly plan: P;
  readonly backups: readonly string[];
}

/** The one writer. Each file is replaced whole, and never when it differs from what the plan saw. */
export async function applyPlan<P extends Plan>(intended: P, options: ApplyOptions<P> = {}): Promise<Applied<P>> {
  const { force, replan, conflictHint = CONFLICT_HINT } = options;
  const isReady = force || conflictsOf(intended).length === 0;
  // A conflict seen without the lock may be another run's half-applied plan.
  if (!isReady && !replan) assertNoConflict(intended, conflictHint);
  const isIdle = intended.changes.every(({ action }) => action === 'unchanged') && !intended.pruneFolders?.length;
  if (isIdle && !hasDebris(intended.root)) return { plan: intended, backups: [] };

  makeFolder(intended.root);
  // Every run's lock touches the root. After one, a plan may rest on files that it read but does not change.
  const hadCompany = statSync(intended.root).mtimeMs > Date.now() - process.uptime() * 1000;
  return withLock(lockOf(intended.root), async () => {
    removeDebris(intended.root);
    const plan = replan && (!isReady || hadCompany || intended.changes.some(isStale)) ? replan() : intended;
    if (!force) assertNoConflict(plan, conflictHint);
    const stale = plan.changes.find(isStale);
    if (stale) throw changedMeanwhile(stale.path);
    const replaced = plan.changes.filter(
      ({ action, needsBackup, before }) => before && (action === 'conflict' || needsBackup),
    );
    const { backupRoot = plan.root } = options;
    ensureIgnoreFile(
      plan.root,
      [plan.root, backupRoot],
      [
        ...plan.changes.flatMap(({ path, action, after }) => (after && action !== 'unchanged' ? path : [])),
        ...(replaced.length > 0 ? [join(backupRoot, STATE_FOLDER)] : []),
      ],
    );
    const backups = backUp(replaced, plan.root, backupRoot);
    await writeChanges(plan, options.onProgress);
    options.onWritten?.(plan);
    dropLoneIgnoreFile(plan.pruneFolders ?? []);
    for (const folder of plan.pruneFolders ?? []) removeFolderIfEmpty(folder);
    return { plan, backups };
  });
}

/** Clears away what a killed run left, even when there is nothing to write. Returns the file that it was writing. */
export async function tidyUp(root: string): Promise<string | undefined> {
  return hasDebris(root) ? withLock(lockOf(root), async () => removeDebris(root)) : undefined;
}

function lockOf(root: string): string {
  return join(root, `${STATE_FOLDER}.lock`);
}

function isStale({ path, before }: Change): boolean {
  return !sameBytes(readBytes(path), before);
}

function changedMeanwhile(path: string): UserError {
  return new UserError(`${displayPath(path)} changed meanwhile, so it was left alone.`, 'Run the command again.');
}

function backUp(changes: readonly Change[], root: string, backupRoot: string): string[] {
  const stamp = `${new Date().toISOString().replace(/[:.]/g, '-')}-${process.pid}`;
  return changes.flatMap(({ path, before }) => {
    if (!before) return [];
    const name = isWithin(root, path) ? portablePath(root, path) : basename(path);
    const backup = join(backupRoot, STATE_FOLDER, 'backups', stamp, name);
    assertInside(backupRoot, backup);
    if (!createFile(backup, before)) throw changedMeanwhile(backup);
    return [backup];
  });
}

async function writeChanges({ root, changes }: Plan, onProgress: ApplyOptions['onProgress']): Promise<void> {
  const pending = changes.filter(({ action, interim }) => action !== 'unchanged' || interim);
  for (const { path, before, interim } of pending) if (interim) put(root, path, before, interim);
  for (const [index, { path, before, after, interim, executable }] of pending.entries()) {
    put(root, path, interim ?? before, after, executable);
    onProgress?.(index + 1, pending.length);
    // Lets the lock refresh itself during a long plan.
    if (index % 20 === 19) await nextTurn();
  }
}

function put(
  root: string,
  path: string,
  before: Buffer | undefined,
  after: Buffer | undefined,
  executable = false,
): void {
  if (!after) {
    removeFile(path);
    return;
  }
  traceably(root, path, () => {
    if (before) replaceFile(path, after, executable);
    else if (!createFile(path, after, executable)) throw changedMeanwhile(path);
  });
}

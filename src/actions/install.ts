import { dirname } from 'node:path';
import { UserError } from '../base/errors.js';
import { type Applied, type ApplyOptions, applyPlan } from '../disk/apply.js';
import { displayPath } from '../disk/paths.js';
import { type Plan, planBytes, sameBytes, visibleChanges } from '../disk/plan.js';
import { readBytes } from '../disk/read.js';
import { isEmptyFolder } from '../install/folders.js';
import type { LifecyclePlan } from '../install/plan.js';
import { recordsFolder } from '../install/state/install-record.js';

export const INSTALL_CONFLICT_HINT =
  'Run it again with --keep-edits to keep your lines, or with --force to go ahead. What is replaced is backed up.';

/** Applies an install or an uninstall, reads back what was written, and removes the records that are spent. */
export async function applyInstall<P extends LifecyclePlan>(
  intended: P,
  options: Pick<ApplyOptions<P>, 'replan' | 'force'> = {},
): Promise<Applied<P>> {
  const applied = await applyPlan(intended, {
    ...options,
    conflictHint: INSTALL_CONFLICT_HINT,
    backupRoot: intended.recordsRoot,
    onWritten: verify,
  });
  const replan = (): Plan => planCleanUp(applied.plan);
  await applyPlan(replan(), { replan });
  return applied;
}

function verify(plan: Plan): void {
  const wrong = visibleChanges(plan).find(({ path, after }) => !sameBytes(readBytes(path), after));
  if (!wrong) return;
  throw new UserError(
    `${displayPath(wrong.path)} does not hold what was just written.`,
    'Stop any program that rewrites it, then run the command again.',
  );
}

function planCleanUp({ site, recordsRoot, spentRecords, keepsStateFolder }: LifecyclePlan): Plan {
  const folder = recordsFolder(recordsRoot);
  const prunes = spentRecords.length > 0 || isEmptyFolder(folder);
  // A user-level record may be all that our config folder, and the one above it, were made for.
  const folders = [folder, dirname(folder), ...(site.isGlobal ? [recordsRoot, dirname(recordsRoot)] : [])];
  return {
    root: site.isGlobal ? site.root : recordsRoot,
    changes: spentRecords.map((path) => ({ ...planBytes(recordsRoot, path, undefined), internal: true })),
    pruneFolders: !prunes ? [] : keepsStateFolder ? folders.slice(0, -1) : folders,
  };
}

import { dirname } from 'node:path';
import { UserError } from '../base/errors.js';
import { applyPlan } from '../disk/apply.js';
import { displayPath } from '../disk/paths.js';
import { type Plan, planBytes, sameBytes, visibleChanges } from '../disk/plan.js';
import { readBytes } from '../disk/read.js';
import { isEmptyFolder } from './folders.js';
import type { LifecyclePlan } from './plan.js';
import { recordsFolder } from './state/install-record.js';

export const CONFLICT_HINT = 'Pass --keep-edits to keep your lines, or --force to go ahead; --force keeps a backup.';

/** Applies `intended`, or what `replan` gives if another run got in between, and reads back what was written. */
export async function carryOut<Planned extends LifecyclePlan>(
  intended: Planned,
  replan: () => Planned,
  force = false,
): Promise<{ plan: Planned; backups: readonly string[] }> {
  let plan = intended;
  const { backups } = await applyPlan(intended, {
    force,
    conflictHint: CONFLICT_HINT,
    backupRoot: intended.workspaceRoot,
    replan() {
      plan = replan();
      return plan;
    },
    // The lock is still held here, so no other run can have changed anything.
    onProgress: (done, total) => done === total && verify(plan),
  });
  await applyPlan(planCleanUp(plan), { replan: () => planCleanUp(plan) });
  return { plan, backups };
}

function verify(plan: Plan): void {
  const wrong = visibleChanges(plan).find(({ path, after }) => !sameBytes(readBytes(path), after));
  if (!wrong) return;
  throw new UserError(
    `${displayPath(wrong.path)} does not hold what was just written.`,
    'Stop any program that rewrites it, then run the command again.',
  );
}

function planCleanUp({ workspaceRoot, spentRecords, keepsStateFolder }: LifecyclePlan): Plan {
  const folder = recordsFolder(workspaceRoot);
  const prunes = spentRecords.length > 0 || isEmptyFolder(folder);
  return {
    root: workspaceRoot,
    changes: spentRecords.map((path) => ({ ...planBytes(workspaceRoot, path, undefined), internal: true })),
    pruneFolders: !prunes ? [] : keepsStateFolder ? [folder] : [folder, dirname(folder)],
  };
}

import { type ApplyOptions, applyPlan } from '../disk/apply.js';
import { portablePath, realPath } from '../disk/paths.js';
import { assertNoConflict, type Plan } from '../disk/plan.js';
import type { Context } from './context.js';
import { backupLines, changesJson, planLines } from './reports/plan.js';

/** Paths in the JSON are relative to the workspace, wherever the plan writes. */
export async function applyAndReport(
  context: Context,
  intended: Plan,
  value: object,
  options: ApplyOptions & { readonly conflictHint: string },
): Promise<void> {
  const root = realPath(context.root);
  const writes = !context.flags.dryRun;
  const { plan, backups } = writes
    ? await applyPlan(intended, { ...options, backupRoot: root })
    : { plan: intended, backups: [] };
  context.out.result(
    { ...value, changes: changesJson({ ...plan, root }), backups: backups.map((path) => portablePath(root, path)) },
    () => [...planLines(plan, writes), ...backupLines(backups)],
  );
  if (!writes && !options.force) assertNoConflict(plan, options.conflictHint);
}

import { type Command, Option } from 'commander';
import { assertNoConflict, changesSomething, conflictsOf } from '../disk/plan.js';
import { CONFLICT_HINT, carryOut } from '../install/apply.js';
import type { LifecyclePlan } from '../install/plan.js';
import { targetName } from '../install/state/install-record.js';
import type { Context } from './context.js';
import { backupLines, changesJson, planLines } from './reports/plan.js';

export interface LifecycleFlags {
  readonly to?: string;
  readonly force?: boolean;
  readonly keepEdits?: boolean;
}

interface Wording<Planned> {
  question(plan: Planned): string;
  /** The last lines of the report. */
  done(plan: Planned): string[];
  json?(plan: Planned): object;
}

export function addLifecycleOptions(command: Command): Command {
  return command
    .option('--to <dir>', 'another repository than the workspace')
    .option('--keep-edits', 'where a hand edit is in the way, keep your lines')
    .addOption(
      new Option('--force', 'where a hand edit or a foreign file is in the way, back it up and go ahead').conflicts(
        'keepEdits',
      ),
    );
}

/** Shows the plan, confirms, applies and reports. Returns the exit code. */
export async function runLifecycle<Planned extends LifecyclePlan>(
  context: Context,
  { force }: LifecycleFlags,
  makePlan: () => Planned,
  wording: Wording<Planned>,
): Promise<number> {
  const { out, flags } = context;
  const report = (plan: Planned, lines: string[]): void => {
    const { framework: id, workspaceRoot, root, warnings } = plan;
    const target = targetName(workspaceRoot, root);
    out.result({ id, target, ...wording.json?.(plan), changes: changesJson(plan), warnings }, () => lines);
  };
  const intended = makePlan();
  out.warn(...intended.warnings);
  if (flags.dryRun) {
    report(intended, [...planLines(intended, false), 'Nothing was written: this is a dry run.']);
    return conflictsOf(intended).length > 0 && !force ? 1 : 0;
  }
  if (!flags.yes && changesSomething(intended)) {
    if (!force) assertNoConflict(intended, CONFLICT_HINT);
    const { confirm } = await import('./confirm.js');
    await confirm(context, planLines(intended, false), wording.question(intended));
  }
  const { plan, backups } = await carryOut(intended, makePlan, force);
  out.warn(...plan.warnings);
  report(plan, [...planLines(plan, true), ...backupLines(backups), ...wording.done(plan)]);
  return 0;
}

import { type Applied, type ApplyOptions, applyPlan, CONFLICT_HINT } from '../disk/apply.js';
import { assertNoConflict, changesSomething, type Plan } from '../disk/plan.js';
import type { Context } from './context.js';
import { backupLines, planLines } from './reports/plan.js';

export interface PlanOutcome<P extends Plan> extends Applied<P> {
  /** False in a dry run. */
  readonly applied: boolean;
  /** One for each file and backup, for the report. */
  readonly lines: readonly string[];
}

export interface PlanRun<P extends Plan> extends Omit<ApplyOptions<P>, 'replan'> {
  /** Called again if another run gets in between. */
  plan(): P;
  /** Given only where the user must agree first. `preview` is the list of files by default. */
  ask?(plan: P): { readonly question: string; readonly preview?: readonly string[] };
  /** For a job with more to do around the writing than `applyPlan` does. */
  apply?(plan: P, options: ApplyOptions<P>): Promise<Applied<P>>;
  /** Left out by a command that reports the outcome as a part of something larger. */
  report?(outcome: PlanOutcome<P>): void;
}

/** How every command changes files: dry run, confirm, apply, report. A dry run fails where the real one would. */
export async function runPlan<P extends Plan>(context: Context, run: PlanRun<P>): Promise<PlanOutcome<P>> {
  const { plan: makePlan, ask, apply = applyPlan, report, ...options } = run;
  const { dryRun, yes } = context.flags;
  const intended = makePlan();
  const assertMayWrite = (): void => {
    if (!options.force) assertNoConflict(intended, options.conflictHint ?? CONFLICT_HINT);
  };
  const asked = !dryRun && !yes && changesSomething(intended) ? ask?.(intended) : undefined;
  if (asked) {
    assertMayWrite();
    const { confirm } = await import('./confirm.js');
    await confirm(context, asked.preview ?? planLines(intended, false), asked.question);
  }
  // What the user agreed to is applied as it was shown, or not at all.
  const { plan, backups } = dryRun
    ? { plan: intended, backups: [] }
    : await apply(intended, { ...options, replan: asked ? undefined : makePlan });
  const outcome = { plan, backups, applied: !dryRun, lines: [...planLines(plan, !dryRun), ...backupLines(backups)] };
  report?.(outcome);
  if (dryRun) assertMayWrite();
  return outcome;
}

// What `rename` and `remove` share on the command line.
import { INSTALL_CONFLICT_HINT } from '../actions/install.js';
import { applyFrameworkPlan, backupFolders, type FrameworkPlan } from '../actions/manage/framework-plan.js';
import type { Context } from './context.js';
import { backupLines, planLines, writtenJson } from './reports/plan.js';
import { runPlan } from './run-plan.js';

export interface FrameworkJob<P extends FrameworkPlan> {
  readonly force: boolean | undefined;
  plan(): P;
  question(plan: P): string;
  done(plan: P): string;
  json(plan: P): object;
}

export async function runFrameworkPlan<P extends FrameworkPlan>(context: Context, job: FrameworkJob<P>): Promise<void> {
  await runPlan(context, {
    plan: job.plan,
    force: job.force,
    conflictHint: INSTALL_CONFLICT_HINT,
    ask: (plan) => ({
      question: `${job.question(plan)} A backup is kept.`,
      preview: [...planLines(plan, false), ...plan.notes],
    }),
    apply: applyFrameworkPlan,
    report(outcome) {
      const { plan, applied, backups } = outcome;
      const installs = plan.installs.map(({ target }) => target);
      const value = { ...job.json(plan), installs, notes: plan.notes, ...writtenJson(plan.root, outcome) };
      context.out.result(value, () => [
        ...planLines(plan, applied),
        ...backupLines(backupFolders(backups)),
        ...plan.notes,
        applied ? job.done(plan) : 'Nothing was written: this is a dry run.',
      ]);
    },
  });
}

import { type AuthoringPlan, applyInTurn } from '../../../authoring/authoring-plan.js';
import { applyPlan } from '../../../disk/apply.js';
import { displayPath } from '../../../disk/paths.js';
import { changesSomething, visibleChanges } from '../../../disk/plan.js';
import { diffOfChange } from '../../../disk/plan-diff.js';
import { frameworkNames } from '../../../framework/build/stored-framework.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { confirm } from '../../confirm.js';
import type { Context } from '../../context.js';
import { planJson, reportLines } from '../../reports/authoring.js';

type Planner<P> = (workspace: Workspace) => P;

/** Makes the plan and, unless this is a dry run, applies it. */
export async function carryOut<P extends AuthoringPlan>(context: Context, make: Planner<P>): Promise<P> {
  const workspace = context.workspace();
  return context.flags.dryRun ? make(workspace) : applyInTurn(workspace.root, make);
}

export async function write(context: Context, make: Planner<AuthoringPlan>): Promise<void> {
  const plan = await carryOut(context, make);
  context.out.result(planJson(plan), () => reportLines(plan, !context.flags.dryRun));
}

/** For a change of ids, which is shown first. What the user agreed to is applied as it was shown, or not at all. */
export async function refactor(context: Context, make: Planner<AuthoringPlan>): Promise<void> {
  const { flags, out } = context;
  const asks = !flags.yes && !flags.dryRun;
  const plan = asks ? make(context.workspace()) : await carryOut(context, make);
  if (asks && changesSomething(plan)) await confirm(context, previewLines(plan), 'Apply these changes?');
  if (asks) await applyPlan(plan);
  out.result(planJson(plan), () => (flags.dryRun ? previewLines(plan) : reportLines(plan, true)));
  if (!flags.dryRun && changesSomething(plan) && frameworkNames(context.workspace()).length > 0) {
    out.note('To bring the frameworks up to date: forgent-wizard build --all');
  }
}

/** The list of files comes last, next to the question. */
function previewLines(plan: AuthoringPlan): string[] {
  const diffs = visibleChanges(plan)
    .filter(({ action }) => action === 'update')
    .flatMap((change) => [`--- ${displayPath(change.path)}`, ...diffOfChange(change), '']);
  return [...diffs, ...reportLines(plan, false)];
}

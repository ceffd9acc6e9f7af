import { type AuthoringPlan, inAuthoringTurn } from '../authoring/authoring-plan.js';
import { displayPath } from '../disk/paths.js';
import { changesSomething, visibleChanges } from '../disk/plan.js';
import { diffOfChange } from '../disk/plan-diff.js';
import { frameworkNames } from '../framework/build/stored-framework.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Context } from './context.js';
import { planJson, reportLines } from './reports/authoring.js';
import { type PlanRun, runPlan } from './run-plan.js';

type Planner<P> = (workspace: Workspace) => P;

/** `describe` gives what the report has besides the files. */
export function write<P extends AuthoringPlan>(
  context: Context,
  make: Planner<P>,
  describe?: (plan: P) => { readonly json: object; readonly lines: readonly string[] },
): Promise<void> {
  return runInTurn(context, make, {
    report({ plan, applied }) {
      const { json, lines = [] } = describe?.(plan) ?? {};
      context.out.result({ ...planJson(plan), ...json }, () => [...lines, ...reportLines(plan, applied)]);
    },
  });
}

/** For a change of ids, which is shown first. */
export function refactor(context: Context, make: Planner<AuthoringPlan>): Promise<void> {
  return runInTurn(context, make, {
    ask: (plan) => ({ question: 'Apply these changes?', preview: previewLines(plan) }),
    report({ plan, applied }) {
      context.out.result(planJson(plan), () => (applied ? reportLines(plan, true) : previewLines(plan)));
      if (applied && changesSomething(plan) && frameworkNames(context.workspace()).length > 0)
        context.out.note('To bring the frameworks up to date: forgent-wizard build --all');
    },
  });
}

async function runInTurn<P extends AuthoringPlan>(
  context: Context,
  make: Planner<P>,
  words: Pick<PlanRun<P>, 'ask' | 'report'>,
): Promise<void> {
  const { dryRun, yes } = context.flags;
  const { root } = context.workspace();
  const run = () => runPlan(context, { ...words, plan: () => make(context.workspace()) });
  // No other run should have to wait for a person's answer.
  await (dryRun || (words.ask && !yes) ? run() : inAuthoringTurn(root, run));
}

/** The list of files comes last, next to the question. */
function previewLines(plan: AuthoringPlan): string[] {
  const diffs = visibleChanges(plan)
    .filter(({ action }) => action === 'update')
    .flatMap((change) => [`--- ${displayPath(change.path)}`, ...diffOfChange(change), '']);
  return [...diffs, ...reportLines(plan, false)];
}

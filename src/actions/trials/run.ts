import { applyPlan } from '../../disk/apply.js';
import type { Plan } from '../../disk/plan.js';
import type { TaskResult } from '../../evaluation/judged-runs/results.js';
import { planRun, type RunSummary, summariseRun } from '../../evaluation/judged-runs/run-store.js';
import type { Names } from '../../evaluation/report/sentences.js';
import { pairWarnings, requirePair } from '../../evaluation/scorecards/variant.js';
import { sideOf } from '../../evaluation/trials/blind-instructions.js';
import { prepareStudy } from './prepare-study.js';
import type { Prepared, Spending, StudyOptions, StudyPlace } from './types.js';

export interface RunOutcome extends Spending {
  readonly names: Names;
  readonly summary: RunSummary;
  readonly results: readonly TaskResult[];
  /** The tasks that the limit on calls left unfinished. With any, there is no verdict and the run is not stored. */
  readonly pending: number;
  readonly plan: Plan;
}

/** The job of `ab run`. `preview` is what it would store. */
export async function prepareRun(
  place: StudyPlace,
  typed: readonly [string, string],
  options: StudyOptions,
): Promise<Prepared<RunOutcome> & { readonly judgedBy: string; preview(): Plan }> {
  const { workspace, out } = place;
  const [a, b] = requirePair(workspace, ...typed);
  out.warn(...pairWarnings([a, b]));
  const study = await prepareStudy(place, { variants: [a, b], side: sideOf(a, b), rivals: [sideOf(b, a)] }, options);
  const heading = { ...study.conditions, a: a.subject, b: b.subject };
  return {
    ...study,
    judgedBy: heading.judgedBy,
    preview: () => planRun(workspace, { ...heading, results: [] }),
    async start(controls) {
      const { byRival, pending, ...spending } = await study.start(controls);
      const run = { ...heading, results: [...(byRival[0] ?? [])] };
      const isWorthKeeping = pending === 0 && run.results.some(({ outcome }) => outcome !== 'failed');
      const replan = (): Plan => (isWorthKeeping ? planRun(workspace, run) : { root: workspace.root, changes: [] });
      const { plan } = await applyPlan(replan(), { replan });
      // Looking for a winner at each stop would find false ones.
      const summary = { ...summariseRun(run), ...(pending > 0 && { verdict: 'inconclusive' as const }) };
      return { ...spending, names: { a, b }, summary, results: run.results, pending, plan };
    },
  };
}

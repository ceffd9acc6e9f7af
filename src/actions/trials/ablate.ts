import { plural } from '../../base/words.js';
import { applyPlan } from '../../disk/apply.js';
import type { Plan } from '../../disk/plan.js';
import { effectsOf } from '../../evaluation/ablation/effects.js';
import { planAblation } from '../../evaluation/ablation/losses.js';
import { partsOf } from '../../evaluation/ablation/parts.js';
import type { Finding } from '../../evaluation/ablation/sentences.js';
import type { TaskResult } from '../../evaluation/judged-runs/results.js';
import type { Conditions } from '../../evaluation/judged-runs/run-store.js';
import { forkName } from '../../evaluation/report/advice.js';
import { NONE, requireContender } from '../../evaluation/scorecards/variant.js';
import { sideOf } from '../../evaluation/trials/blind-instructions.js';
import { applyBuild, prepareBuild } from '../../framework/build/build.js';
import { planFork } from '../../framework/build/fork.js';
import { requireFramework } from '../../framework/build/stored-framework.js';
import { changeRecipe } from '../../framework/recipe/recipe-changes.js';
import type { Workspace } from '../../workspace/workspace.js';
import { prepareStudy } from './prepare-study.js';
import type { Prepared, Spending, StudyOptions, StudyPlace } from './types.js';

const MAX_PROMPT_KEPT = 1000;

export interface AblationOutcome extends Spending {
  readonly name: string;
  /** A name that is free for a copy. */
  readonly fork: string;
  readonly conditions: Conditions;
  readonly findings: readonly (Finding & { readonly results: readonly TaskResult[] })[];
  readonly pending: number;
  readonly plan: Plan;
}

/** The job of `ab ablate`: the whole framework against itself without each part in turn. */
export async function prepareAblation(
  place: StudyPlace,
  typed: string,
  options: StudyOptions,
): Promise<
  Prepared<AblationOutcome> & { readonly parts: readonly { readonly id: string; readonly tokens: number }[] }
> {
  const { workspace, out } = place;
  const [whole, none] = [requireContender(workspace, typed), requireContender(workspace, NONE)];
  const { subject } = whole;
  out.warn(...(whole.warnings ?? []));
  const parts = partsOf(workspace, whole);
  // Masked as against none, the whole framework asks what that run asked, and gets its stored replies.
  const side = { ...sideOf(whole, none), name: 'every part' };
  const rivals = parts.map(({ id, without }) => ({
    ...sideOf(without, none),
    identity: `${side.identity} without ${id}`,
    name: `no ${id}`,
  }));
  const study = await prepareStudy(place, { variants: [whole], side, rivals }, options);
  const { conditions } = study;
  const prompts = new Map(study.tasks.map(({ id, prompt }) => [id, prompt.slice(0, MAX_PROMPT_KEPT)]));
  return {
    ...study,
    parts: parts.map(({ id, tokens }) => ({ id, tokens })),
    outlook: `${plural(parts.length, 'part')} to leave out in turn. ${study.outlook}`,
    async start(controls) {
      const { byRival, pending, ...spending } = await study.start(controls);
      const findings = effectsOf(byRival, pending === 0).map((effect, at) => {
        const { without, ...part } = parts[at] as (typeof parts)[number];
        return { ...part, ...effect, results: byRival[at] ?? [] };
      });
      const components = findings.map((finding) => {
        const lost = finding.results.filter(({ outcome }) => outcome === 'b');
        return { ...finding, losses: lost.map(({ id, reason }) => ({ id, prompt: prompts.get(id) ?? '', reason })) };
      });
      const isWorthKeeping = pending === 0 && byRival.flat().some(({ outcome }) => outcome !== 'failed');
      const replan = (): Plan =>
        isWorthKeeping
          ? planAblation(workspace, { ...conditions, subject, components })
          : { root: workspace.root, changes: [] };
      const { plan } = await applyPlan(replan(), { replan });
      return {
        ...spending,
        name: subject.name,
        fork: forkName(workspace, subject.name),
        conditions,
        findings,
        pending,
        plan,
      };
    },
  };
}

/** What the `fork` and `build --without` at the end of an ablation do. */
export async function forkWithout(
  workspace: Workspace,
  name: string,
  fork: string,
  cut: readonly Finding[],
): Promise<void> {
  await applyPlan(planFork(workspace, name, fork));
  const recipe = changeRecipe(workspace, requireFramework(workspace, fork).recipe, {
    without: cut.map(({ id }) => id),
  });
  await applyBuild(
    prepareBuild(workspace, fork, () => recipe, { keepEdits: true }),
    undefined,
  );
}

import { applyPlan } from '../../disk/apply.js';
import type { Workspace } from '../../workspace/workspace.js';
import { assertSettled, type Composition, compose } from '../compose/compose.js';
import type { Recipe } from '../recipe/recipe.js';
import { changeRecipe, type RecipeChanges } from '../recipe/recipe-changes.js';
import { type BuildPlan, type PlanOptions, planBuild } from './plan-build.js';
import { locateFramework, noSuchFramework, readFramework } from './stored-framework.js';

export interface PreparedBuild {
  readonly composition: Composition;
  readonly plan: BuildPlan;
  /** About the stored recipe's file. */
  readonly recipeWarnings: readonly string[];
}

export interface FinishedBuild extends PreparedBuild {
  readonly backups: readonly string[];
}

/** The stored recipe with the changes made, or a new one when the changes name a goal. */
export function recipeFor(
  workspace: Workspace,
  name: string,
  stored: Recipe | undefined,
  changes: RecipeChanges,
): Recipe {
  if (!stored && changes.goal === undefined && !changes.own) throw noSuchFramework(workspace, name);
  return changeRecipe(workspace, stored ?? { goal: '' }, changes);
}

export function prepareBuild(
  workspace: Workspace,
  name: string,
  makeRecipe: (stored: Recipe | undefined) => Recipe,
  options?: PlanOptions,
): PreparedBuild {
  // The new recipe and the plan rest on this one reading, so another run's change makes the plan stale and is not lost.
  const stored = readFramework(workspace, name, options?.joinsBranches);
  const composition = compose(workspace, locateFramework(workspace, name).name, makeRecipe(stored?.recipe));
  assertSettled(composition);
  return {
    composition,
    plan: planBuild(workspace, composition, stored, options),
    recipeWarnings: stored?.warnings ?? [],
  };
}

/** `prepareAgain` runs only if another process changed the framework after `first` was prepared. */
export async function applyBuild(
  first: PreparedBuild,
  prepareAgain: (() => PreparedBuild) | undefined,
  force = false,
): Promise<FinishedBuild> {
  const planOf = (prepared: PreparedBuild) => ({ ...prepared.plan, prepared });
  const replan = prepareAgain && (() => planOf(prepareAgain()));
  const { plan, backups } = await applyPlan(planOf(first), { force, replan, conflictHint: first.plan.conflictHint });
  return { ...plan.prepared, backups };
}

import { KINDS, namesItsKind, parseReference } from '../../library/component-id.js';
import { FIELD_OF_KIND, findGoal, type Goal } from '../../library/goal-map.js';
import type { Workspace } from '../../workspace/workspace.js';
import { type Choice, type Resolution, resolve } from '../compose/resolve.js';
import type { Recipe } from './recipe.js';

export const CHOSEN_IN_RECIPE = 'chosen in the recipe';

export function goalOf(workspace: Workspace, recipe: Recipe): Goal {
  if (recipe.definition) return { ...recipe.definition, id: recipe.goal, number: 0, category: '' };
  return findGoal(workspace.goalMap(), recipe.goal);
}

/** The components that the goal and the recipe name, in the order of selection. */
export function choicesOf(goal: Goal, recipe: Recipe): Choice[] {
  return KINDS.flatMap((kind) => {
    const field = FIELD_OF_KIND[kind];
    const isReplaced = (kind === 'personas' || kind === 'protocols') && recipe[field] !== undefined;
    const from = (names: readonly string[] | undefined, reason: string): Choice[] =>
      (names ?? []).map((name) => ({ reference: parseReference(name, kind), reason }));
    return [
      ...from(isReplaced ? [] : goal[field], `from the goal ${goal.id}`),
      ...from(recipe[field], CHOSEN_IN_RECIPE),
    ];
  });
}

/** A bare name stands for that name in every kind. */
export function excludedIds(recipe: Recipe): Set<string> {
  const idsOf = (text: string): string[] =>
    namesItsKind(text) ? [parseReference(text).id] : KINDS.map((kind) => parseReference(text, kind).id);
  return new Set(recipe.without?.flatMap(idsOf));
}

export function resolveRecipe(workspace: Workspace, recipe: Recipe): Resolution {
  const choices = choicesOf(goalOf(workspace, recipe), recipe);
  return resolve(choices, excludedIds(recipe), (reference) => workspace.library.load(reference));
}

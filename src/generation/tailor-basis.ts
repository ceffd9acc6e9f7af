import { hashText } from '../base/hash.js';
import type { Composition } from '../framework/compose/compose.js';
import { factList } from '../framework/compose/fact-list.js';

export function basisOf({ goal, recipe, members }: Composition): string {
  const project = [recipe.project && factList(recipe.project), recipe.context?.trim()];
  // From the user's words the model picks the components itself, so they are no part of what it was given.
  const given = recipe.about
    ? [recipe.about.trim(), ...project, goal.id, recipe.pace]
    : [goal.description, ...project, members.map(({ id }) => id)];
  return hashText(JSON.stringify(given));
}

/** Whether the recipe's passages were written for its present answers. */
export function isTailoredAlready(composition: Composition): boolean {
  const { tailored } = composition.recipe;
  return tailored !== undefined && (tailored.basis === undefined || tailored.basis === basisOf(composition));
}

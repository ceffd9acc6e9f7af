import { attempt, UserError } from '../../base/errors.js';
import { foldName, oneLine } from '../../base/words.js';
import { KINDS, type Kind, namesItsKind, parseReference } from '../../library/component-id.js';
import { FIELD_OF_KIND, findGoal, type Goal } from '../../library/goal-map.js';
import type { Workspace } from '../../workspace/workspace.js';
import { type Choice, type Member, type Resolution, resolve } from '../compose/resolve.js';
import type { Recipe } from './recipe.js';
import { modesOf } from './tailored.js';

export const CHOSEN_IN_RECIPE = 'chosen in the recipe';

/** The goal of a recipe that is built on its `about` alone. It brings no components, and is in no goal map. */
export const OWN_WORDS = 'OWN_WORDS';

export function isOwnWords({ goal }: Pick<Recipe, 'goal'>): boolean {
  return foldName(goal) === foldName(OWN_WORDS);
}

export function goalOf(workspace: Workspace, recipe: Recipe): Goal {
  if (recipe.definition) return { ...recipe.definition, id: recipe.goal, number: 0, category: '' };
  if (!isOwnWords(recipe)) return findGoal(workspace.goalMap(), recipe.goal);
  const description = oneLine(recipe.about ?? '');
  if (description) return { id: OWN_WORDS, description, persona: [], protocol: [], number: 0, category: '' };
  throw new UserError(`The goal ${OWN_WORDS} needs your words.`, 'Write them under about: in the recipe.');
}

/** The goal as the documents state it: its description, then what the user said that they want. */
export function purposeOf({ description }: Pick<Goal, 'description'>, recipe: Pick<Recipe, 'about'>): string {
  const about = oneLine(recipe.about ?? '');
  if (about === '' || about === description) return description;
  return description === '' ? about : `${description.replace(/(?<![.!?。])$/, '.')} In my own words: ${about}`;
}

/** What tailoring picked in place of the goal's components of this kind; undefined where it left them. */
export function picksOf(recipe: Recipe, kind: Kind): readonly string[] | undefined {
  if (kind === 'personas') return recipe.tailored?.persona;
  if (kind === 'constraints') return recipe.tailored?.constraints;
  const modes = kind === 'protocols' ? modesOf({ tailored: recipe.tailored }) : [];
  return modes.length > 0 ? modes.flatMap(({ protocol }) => protocol ?? []) : undefined;
}

/** The components that the goal and the recipe name, in the order of selection. */
export function choicesOf(goal: Goal, recipe: Recipe): Choice[] {
  return KINDS.flatMap((kind) => {
    const field = FIELD_OF_KIND[kind];
    const isReplaced = (kind === 'personas' || kind === 'protocols') && recipe[field] !== undefined;
    const from = (names: readonly string[] | undefined, reason: string): Choice[] =>
      (names ?? []).map((name) => ({ reference: parseReference(name, kind), reason }));
    const picks = picksOf(recipe, kind);
    return [
      ...from(isReplaced ? [] : (picks ?? goal[field]), picks ? 'picked by tailoring' : `from the goal ${goal.id}`),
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
  const resolution = resolve(choices, excludedIds(recipe), (reference) => workspace.library.load(reference));
  const { breaches } = resolution;
  if (breaches[0]) throw new UserError(breaches.map(({ message }) => message).join('\n'), breaches[0].hint);
  return resolution;
}

/** For a caller that can do without them: a recipe that does not resolve has none. */
export function membersIfResolved(workspace: Workspace, recipe: Recipe): readonly Member[] {
  const resolution = attempt(() => resolveRecipe(workspace, recipe));
  return resolution instanceof UserError ? [] : resolution.members;
}

// What tailoring shows the model of a framework.
import { factList } from '../framework/compose/fact-list.js';
import type { Passage } from '../framework/compose/passage.js';
import { ownDocuments, type Recipe } from '../framework/recipe/recipe.js';

export const MAX_PART_LENGTH = 4000;
const MAX_OWN_LENGTH = 4 * MAX_PART_LENGTH;

export function projectNotes({ project, context }: Recipe): string {
  return [project?.name, project && factList(project), context?.trim()].filter(Boolean).join('\n\n');
}

/** The user's own prompt, where the recipe has one, and these components. */
export function partsText(recipe: Recipe, passages: readonly Passage[]): string {
  const own = Object.values(ownDocuments(recipe) ?? {}).map((text) => text?.trim().slice(0, MAX_OWN_LENGTH));
  const parts = passages.map(({ id, title, text }) => `## ${title} (${id})\n${text(3).slice(0, MAX_PART_LENGTH)}`);
  return [...own, ...parts].filter(Boolean).join('\n\n');
}

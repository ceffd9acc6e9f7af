import { hashText } from '../base/hash.js';
import type { Composition } from '../framework/compose/compose.js';
import { factList } from '../framework/compose/fact-list.js';
import { purposeOf } from '../framework/recipe/selection.js';
import type { Tailored } from '../framework/recipe/tailored.js';
import type { CallOptions, Message, Model } from '../llm/model.js';
import { askFor } from '../llm/shape/ask.js';
import { TAILOR_SHAPE, tailorMessages } from './tailor-prompt.js';

const MAX_PART_LENGTH = 4000;
const MAX_EXAMPLES = 2;

function messagesFor({ goal, recipe, passages }: Composition): Message[] {
  const { project, context } = recipe;
  const notes = [project?.name, project && factList(project), context?.trim()].filter(Boolean).join('\n\n');
  const parts = passages.map(
    (passage) => `## ${passage.title} (${passage.kind})\n${passage.text(3).slice(0, MAX_PART_LENGTH)}`,
  );
  return tailorMessages(purposeOf(goal, recipe), notes, parts.join('\n\n'));
}

function basisOf({ goal, recipe, members }: Composition): string {
  return hashText(
    JSON.stringify([
      purposeOf(goal, recipe),
      recipe.project && factList(recipe.project),
      recipe.context?.trim(),
      members.map(({ id }) => id),
    ]),
  );
}

/** Whether the recipe's passages were written for this goal, project and choice of components. */
export function isTailoredAlready(composition: Composition): boolean {
  const { tailored } = composition.recipe;
  return tailored !== undefined && (tailored.basis === undefined || tailored.basis === basisOf(composition));
}

/** The model adds passages of its own; it never gets to rewrite a component. */
export async function tailor(model: Model, composition: Composition, options?: CallOptions): Promise<Tailored> {
  const answer = await askFor(model, TAILOR_SHAPE, messagesFor(composition), options);
  const examples = answer.value.examples?.slice(0, MAX_EXAMPLES);
  return {
    ...answer.value,
    examples: examples?.length ? examples : undefined,
    model: answer.model,
    basis: basisOf(composition),
  };
}

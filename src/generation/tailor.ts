import * as z from 'zod/mini';
import { type Composition, compose } from '../framework/compose/compose.js';
import { orAbsent } from '../framework/recipe/recipe-changes.js';
import { type Tailored, tailoredSchema } from '../framework/recipe/tailored.js';
import type { CallOptions, Model } from '../llm/model.js';
import { askFor } from '../llm/shape/ask.js';
import type { Workspace } from '../workspace/workspace.js';
import { basisOf } from './tailor-basis.js';
import { partsText, projectNotes } from './tailor-material.js';
import { tailorToNeed } from './tailor-need.js';
import { TAILOR_SHAPE, tailorMessages } from './tailor-prompt.js';

const MAX_EXAMPLES = 2;

/** The model adds pieces of its own, and from the user's words may pick other components. It never rewrites one. */
export async function tailor(
  model: Model,
  workspace: Workspace,
  { name, recipe }: Composition,
  options?: CallOptions,
): Promise<Tailored> {
  // Earlier pieces and picks are about to be replaced, so the model is shown none of them.
  const plain = compose(workspace, name, { ...recipe, tailored: undefined });
  const written = await (recipe.about
    ? tailorToNeed(model, workspace, plain, options)
    : addPassages(model, plain, options));
  // Parsing puts the keys in the order in which a rebuild reads them.
  return z.parse(tailoredSchema, { ...written, basis: basisOf(plain) });
}

async function addPassages(
  model: Model,
  { goal, recipe, passages }: Composition,
  options?: CallOptions,
): Promise<Tailored> {
  const messages = tailorMessages(goal.description, projectNotes(recipe), partsText(recipe, passages));
  const answer = await askFor(model, TAILOR_SHAPE, messages, options);
  return { ...answer.value, examples: orAbsent(answer.value.examples?.slice(0, MAX_EXAMPLES)), model: answer.model };
}

import { systemPrompt } from '../../framework/compose/system-prompt.js';
import type { Side } from '../../runners/runner.js';
import { ownRecipe } from '../../sharing/import/own-prompt.js';
import { identityOf, spokenName, type Variant } from '../scorecards/variant.js';
import { maskDocuments } from './mask.js';

/** One side's two documents as a single masked text; empty for no framework. */
export function blindInstructions(own: Variant, other: Variant): string {
  const documents = maskDocuments(own, other);
  return documents ? systemPrompt(documents) : '';
}

/** What a runner needs of a variant. `other` lends its names to the mask. */
export function sideOf(own: Variant, other: Variant): Side {
  const { subject, documents } = own;
  const name = subject.kind === 'framework' ? subject.name : 'instructions';
  return {
    identity: identityOf(subject),
    name: spokenName(own),
    instructions: blindInstructions(own, other),
    framework: documents && { name, documents, recipe: own.recipe ?? ownRecipe(documents, subject.name) },
  };
}

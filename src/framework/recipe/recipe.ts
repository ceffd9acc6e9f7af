import * as z from 'zod/mini';
import { projectFactsSchema } from '../../detect/facts.js';
import {
  looseBoolean,
  looseNumber,
  looseText,
  oneOrMany,
  readVersioned,
  type Shaped,
} from '../../formats/read-schema.js';
import { formatYaml, parseYaml } from '../../formats/yaml.js';
import { updateYaml } from '../../formats/yaml-edit.js';
import { parseReference, referenceText } from '../../library/component-id.js';
import { goalSchema, namesOfKind } from '../../library/goal-map.js';
import { paceSchema } from '../../library/pace.js';
import { usesSchema } from '../../library/uses.js';
import { tailoredSchema } from './tailored.js';

const RECIPE_VERSION = 1;

/** The goal of a framework that is made of the user's own prompt. */
export const OWN_GOAL = 'OWN_PROMPT';

export const recipeSchema = z.object({
  version: z.optional(looseNumber),
  goal: z.string().check(z.minLength(1)),
  /** What the user wants, in their own words. With the goal `OWN_WORDS`, it is all the goal there is. */
  about: z.optional(z.string()),
  title: z.optional(z.string()),
  /** These two replace the goal's; constraints and domains add to them. */
  persona: z.optional(namesOfKind('personas')),
  protocol: z.optional(namesOfKind('protocols')),
  /** Overrides the protocol's. */
  pace: z.optional(paceSchema),
  /** Of the replies. */
  language: z.optional(z.string()),
  constraints: z.optional(namesOfKind('constraints')),
  domains: z.optional(namesOfKind('domains')),
  without: z.optional(oneOrMany(referenceText((text) => parseReference(text, 'constraints')))),
  variables: z.optional(z.record(z.string(), z.nullable(looseText))),
  project: z.optional(projectFactsSchema),
  context: z.optional(z.string()),
  tailored: z.optional(tailoredSchema),
  uses: z.optional(usesSchema),
  /** Tells the agent to read and write notes. */
  memory: z.optional(looseBoolean),
  /** Corrections that a person has accepted, one line each. */
  lessons: z.optional(oneOrMany(z.string())),
  max_lessons: z.optional(z.pipe(looseNumber, z.int().check(z.minimum(0)))),
  /** Components that no lesson, `evolve --into` or `component improve` may change. */
  locked: z.optional(oneOrMany(referenceText((text) => parseReference(text, 'constraints')))),
  /** Stands in for the goal map's entry, in a recipe that came from another workspace. */
  definition: z.optional(goalSchema),
  /** The frameworks that this one was forked from, the nearest first. */
  lineage: z.optional(oneOrMany(z.string())),
  /** With the goal OWN_PROMPT: the user's own text, which stands in place of our frame. */
  documents: z.optional(z.object({ persona: z.optional(z.string()), template: z.optional(z.string()) })),
});

export type Recipe = z.output<typeof recipeSchema>;

export function ownDocuments({ goal, documents }: Pick<Recipe, 'goal' | 'documents'>): Recipe['documents'] {
  return goal === OWN_GOAL ? documents : undefined;
}

export function parseRecipe(text: string, label: string): Shaped<Recipe> {
  return readVersioned(recipeSchema, parseYaml(text, label), RECIPE_VERSION);
}

/** `stored` is the file as it stands, whose comments and layout are kept. */
export function formatRecipe(recipe: Recipe, stored?: { readonly text: string; readonly recipe: Recipe }): string {
  if (stored) return updateYaml(stored.text, stored.recipe, { ...recipe, version: stored.recipe.version });
  return `# The answers that this framework is built from. Edit them, then run forgent-wizard build again.\n${canonicalRecipe(recipe)}`;
}

/** The same text for the same answers, however the file is laid out. */
export function canonicalRecipe(recipe: Recipe): string {
  const complete: Record<string, unknown> = { ...recipe, version: RECIPE_VERSION };
  return formatYaml(Object.fromEntries(Object.keys(recipeSchema.shape).map((key) => [key, complete[key]])));
}

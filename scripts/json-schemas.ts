// The JSON Schemas in schemas/, made from the zod schemas. `npm run schemas` writes them; a test keeps them current.
import * as z from 'zod/mini';
import { recipeSchema } from '../src/framework/recipe/recipe.js';
import { EXTENDS, goalEntrySchema } from '../src/library/goal-map.js';
import { configSchema } from '../src/workspace/config.js';

const DESCRIPTIONS: Record<string, string> = {
  version: 'The format version of this file.',
  description: 'What the goal is for, in one sentence.',
  persona: "One persona or several. In a recipe they replace the goal's.",
  protocol: "One protocol or several. In a recipe they replace the goal's.",
  constraints: "One constraint or several. In a recipe they add to the goal's.",
  domains: "Guidance for technologies. In a recipe they add to the goal's.",
  solves: 'Words that people use for the problem, to find the goal by. Commas separate phrases.',
  $extends: 'Adds these goals to the built-in ones instead of replacing them.',
  goal: 'The id or the number of a goal, or OWN_WORDS to build on `about` alone.',
  about: 'What you want, in your own words.',
  title: 'What both documents call the model.',
  pace: "direct or guided. It overrides the protocol's.",
  language: 'The language of the replies.',
  without: 'Components to leave out.',
  variables: 'Values for the variables that components declare.',
  project: 'Confirmed facts about the repository.',
  context: 'Your notes about the project.',
  tailored: 'What a model wrote for this need or project. Each entry can be edited or deleted.',
  definition: "Stands in for the goal map's entry.",
  lineage: 'The frameworks that this one was forked from, the nearest first.',
  output: 'The folder for frameworks, inside the workspace.',
  libraries: 'Further component libraries, searched in this order.',
  hosts: 'The coding agents that install writes for.',
};

function jsonSchemaOf(schema: z.ZodMiniType, title: string): object {
  const converted = z.toJSONSchema(schema, {
    io: 'input',
    target: 'draft-7',
    override({ jsonSchema: { properties }, jsonSchema }) {
      if (!properties) return;
      // An editor should flag the mistyped key that the product would report.
      jsonSchema.additionalProperties ??= false;
      for (const [key, property] of Object.entries(properties)) {
        if (DESCRIPTIONS[key]) properties[key] = { description: DESCRIPTIONS[key], ...(property as object) };
      }
    },
  });
  return { title, ...converted };
}

const goalMapFile = z.catchall(
  z.object({ $schema: z.optional(z.string()), [EXTENDS.key]: z.optional(z.literal(EXTENDS.value)) }),
  z.record(z.string(), goalEntrySchema()),
);

export const JSON_SCHEMAS = {
  'goal-map.schema.json': jsonSchemaOf(goalMapFile, 'forgent-wizard goal_map.json'),
  'recipe.schema.json': jsonSchemaOf(recipeSchema, 'forgent-wizard recipe.yaml'),
  'forgent.schema.json': jsonSchemaOf(configSchema, 'forgent-wizard forgent.yaml'),
};

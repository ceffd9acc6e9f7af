import * as z from 'zod/mini';
import { newReference } from '../authoring/authoring-plan.js';
import { UserError } from '../base/errors.js';
import { formatSize, SIZE_LIMITS } from '../base/limits.js';
import { readShape } from '../formats/read-schema.js';
import { type Recipe, recipeSchema } from '../framework/recipe/recipe.js';
import { type Component, frontMatterSchema, parseComponent } from '../library/component.js';
import type { Reference } from '../library/component-id.js';
import { componentText, joinParts } from '../library/format-component.js';

const componentSchema = z.extend(frontMatterSchema(), {
  id: z.string(),
  text: z.string(),
  knowledge: z.optional(z.string()),
  data: z.optional(z.string()),
});

/** A script has nobody to warn, so here any unknown key is an error. */
function readStrictly<T>(schema: z.ZodMiniType<T>, value: unknown, label: string): T {
  const shaped = readShape(schema, { value, locate: () => label });
  if (shaped.warnings.length > 0) throw new UserError(shaped.warnings.join('\n'), 'Remove it.');
  return shaped.value;
}

/** The component that the definition's file would be read as. */
export function readComponentDefinition(definition: unknown): { reference: Reference; component: Component } {
  const { id, text, knowledge, data, ...meta } = readStrictly(componentSchema, definition, 'component');
  const reference = newReference(id);
  const source = componentText(meta, joinParts({ instruction: text, knowledge, data })).replace(/\r\n?/g, '\n');
  if (source.includes('\0') || Buffer.byteLength(source) > SIZE_LIMITS.component) {
    throw new UserError(`${reference.id} must be text of at most ${formatSize(SIZE_LIMITS.component)}.`);
  }
  return {
    reference,
    component: parseComponent({ ...reference, path: reference.id, library: 'workspace', layer: 'workspace' }, source),
  };
}

export function readRecipeDefinition(definition: unknown): Recipe {
  return readStrictly(recipeSchema, definition, 'recipe');
}

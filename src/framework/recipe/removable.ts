import type { Recipe } from './recipe.js';

/** What a recipe holds besides components that `build --without ID` removes and `ab ablate` measures. */
const PASSAGES = [
  { id: 'notes', key: 'context' },
  { id: 'lessons', key: 'lessons' },
  { id: 'tailoring', key: 'tailored' },
] as const satisfies readonly { id: string; key: keyof Recipe }[];

/** Those that this recipe has. */
export function removablePassages(recipe: Recipe): (typeof PASSAGES)[number][] {
  return PASSAGES.filter(({ key }) => recipe[key] !== undefined);
}

import type { Recipe } from '../../../framework/recipe/recipe.js';
import { isOwnWords } from '../../../framework/recipe/selection.js';
import { shellQuote } from '../../../system/shell-quote.js';

/** The quoted words of the `build` command that gives this recipe. What no flag can carry, the stored recipe keeps. */
export function buildCommand(name: string, recipe: Recipe, extraWords: readonly string[] = []): string[] {
  const flags = (flag: string, values: readonly string[] = []): string[] => values.flatMap((value) => [flag, value]);
  const variables = Object.entries(recipe.variables ?? {}).flatMap(([key, value]) =>
    value === null ? [] : `${key}=${value}`,
  );
  const words = [
    ...['forgent-wizard', 'build', name],
    ...flags('--goal', isOwnWords(recipe) ? [] : [recipe.goal]),
    ...flags('--title', recipe.title ? [recipe.title] : []),
    ...flags('--persona', recipe.persona),
    ...flags('--protocol', recipe.protocol),
    ...flags('--pace', recipe.pace && [recipe.pace]),
    ...flags('--constraint', recipe.constraints),
    ...flags('--domain', recipe.domains),
    ...flags('--without', recipe.without),
    ...flags('--var', variables),
    ...extraWords,
  ];
  return words.map(shellQuote);
}

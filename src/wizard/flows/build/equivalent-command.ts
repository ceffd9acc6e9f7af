import type { Recipe } from '../../../framework/recipe/recipe.js';
import { shellQuote } from '../../../system/shell-quote.js';

/** The quoted words of the `build` command that gives this recipe. What no flag can carry, the stored recipe keeps. */
export function buildCommand(name: string, recipe: Recipe, extraWords: readonly string[] = []): string[] {
  const flags = (flag: string, values: readonly string[] = []): string[] => values.flatMap((value) => [flag, value]);
  const variables = Object.entries(recipe.variables ?? {}).flatMap(([key, value]) =>
    value === null ? [] : `${key}=${value}`,
  );
  // A command is printed on one line, and `-` would read stdin.
  const about = /\n|^-$/.test(recipe.about ?? '') ? undefined : recipe.about;
  const words = [
    ...['forgent-wizard', 'build', name],
    ...flags('--goal', [recipe.goal]),
    ...flags('--about', about ? [about] : []),
    ...flags('--title', recipe.title ? [recipe.title] : []),
    ...flags('--persona', recipe.persona),
    ...flags('--protocol', recipe.protocol),
    ...flags('--pace', recipe.pace && [recipe.pace]),
    ...flags('--language', recipe.language ? [recipe.language] : []),
    ...flags('--constraint', recipe.constraints),
    ...flags('--domain', recipe.domains),
    ...flags('--without', recipe.without),
    ...flags('--var', variables),
    ...(about && !recipe.tailored ? ['--no-tailor'] : []),
    ...(recipe.memory ? ['--memory'] : []),
    ...extraWords,
  ];
  return words.map(shellQuote);
}

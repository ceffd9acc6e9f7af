import { isDeepStrictEqual } from 'node:util';
import { UserError } from '../../base/errors.js';
import { findGitConflicts, NOTHING_QUOTED, sidesOf } from '../../formats/git-conflict.js';
import { isRecord } from '../../formats/located-source.js';
import { formatRecipe, parseRecipe, type Recipe } from '../recipe/recipe.js';

// These replace the goal's, so two branches that name different ones disagree.
const CHOICES = ['persona', 'protocol'];

/** A recipe that git could not merge, with what each branch has. Two values for one setting are the user's to decide. */
export function withBothBranches(text: string, label: string): string {
  const conflicts = findGitConflicts(text, NOTHING_QUOTED);
  const [ours, theirs] = sidesOf(text, conflicts);
  const [first, second] = [parseRecipe(ours, label).value, parseRecipe(theirs, label).value];
  const join = (a: unknown, b: unknown, path: readonly string[]): unknown => {
    if (a === undefined || b === undefined || isDeepStrictEqual(a, b)) return a === undefined ? b : a;
    if (Array.isArray(a) && Array.isArray(b) && !CHOICES.includes(path[0] ?? '')) return [...new Set([...a, ...b])];
    if (isRecord(a) && isRecord(b)) {
      return Object.fromEntries(Object.keys({ ...a, ...b }).map((key) => [key, join(a[key], b[key], [...path, key])]));
    }
    throw new UserError(
      `${label}:${(conflicts[0]?.start ?? 0) + 1}: the file has git conflict markers, and the branches disagree on ${path.join('.')}.`,
      'Keep one of the two, delete the marker lines, and run the command again.',
    );
  };
  return formatRecipe(join(first, second, []) as Recipe, { text: ours, recipe: first });
}

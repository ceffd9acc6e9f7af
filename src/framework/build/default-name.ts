import { nameProblem } from '../../disk/paths.js';
import { findEntry } from '../../disk/read.js';
import { FILLERS, SMALL_WORDS } from '../../library/search/vocabulary.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Recipe } from '../recipe/recipe.js';

const MOST_WORDS = 4;
const MOST_LETTERS = 40;

/** A name that nothing in the output folder has: from the user's own words where they say enough, else the goal's id. */
export function unusedName({ outputFolder }: Workspace, { goal, about = '' }: Pick<Recipe, 'goal' | 'about'>): string {
  const [firstParagraph = ''] = about.trim().split('\n\n');
  const telling = wordsIn(firstParagraph).filter((word) => !FILLERS.has(word) && !SMALL_WORDS.has(word));
  const words = telling.length >= 2 ? telling.slice(0, MOST_WORDS) : wordsIn(goal);
  const joined = [...words.join('-')].slice(0, MOST_LETTERS).join('').replace(/-$/, '');
  const stem = nameProblem(joined) ? 'framework' : joined;
  let name = stem;
  for (let count = 2; findEntry(outputFolder, name); count++) name = `${stem}-${count}`;
  return name;
}

function wordsIn(text: string): string[] {
  return (
    text
      .toLowerCase()
      .replace(/['’]/g, '')
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? []
  );
}

import { KINDS, parseReference } from '../../../library/component-id.js';
import { FIELD_OF_KIND, type Goal } from '../../../library/goal-map.js';
import { rankGoals } from '../../../library/search/rank-goals.js';
import type { Workspace } from '../../../workspace/workspace.js';
import type { ListOptions } from '../../prompts/list.js';
import { createFilter, type Item } from '../../prompts/list-filter.js';
import { GLYPHS } from '../../ui/theme.js';
import { componentTitle } from '../component-items.js';

export type GoalChoice = Goal | 'own words';

// Few enough to leave the last row in view in a small window.
const MOST_MATCHES = 5;
const OWN_WORDS_ITEM: Item<GoalChoice> = { value: 'own words', label: 'Use my words as the goal', group: 'Or' };

/** More than a filter word or two. */
export function isSentence(text: string): boolean {
  // Chinese, Japanese and Thai put no spaces between words.
  return text.trim().split(/\s+/).length >= 3 || /[\u0e00-\u0e7f\u3040-\u9fff]{4}/.test(text);
}

/** Every goal, narrowed by what is typed to the closest. The user's own words are always on offer. */
export function goalList(
  workspace: Workspace,
  current: GoalChoice | undefined,
  about: string,
): Omit<ListOptions<GoalChoice>, 'question'> {
  const goalMap = workspace.goalMap();
  const fromRecipe = typeof current === 'object' && !goalMap.goals.includes(current) ? current : undefined;
  const itemOf = (goal: Goal): Item<GoalChoice> => ({
    value: goal,
    label: goal.id,
    hint: goal.description,
    group: goal === fromRecipe ? 'From this recipe' : goal.category,
    number: goal.number,
  });
  const goals = [...goalMap.goals, ...(fromRecipe ? [fromRecipe] : [])].map(itemOf);
  const byLetters = createFilter(goals);
  const find = (query: string): readonly Item<GoalChoice>[] => {
    const numbered = /^\s*\d+\s*$/.test(query) ? byLetters(query) : [];
    if (numbered.length > 0) return numbered;
    const ranking = rankGoals(goalMap, query);
    const closest = ranking.goals.length > 0 || isSentence(query) ? ranking.goals.map(itemOf) : byLetters(query);
    if (closest.length === 0) return [OWN_WORDS_ITEM, ...goals];
    const shown = closest.slice(0, MOST_MATCHES);
    // Enter alone never puts a guess in the place of what the user spelled out.
    return !ranking.isStrong && isSentence(query) ? [OWN_WORDS_ITEM, ...shown] : [...shown, OWN_WORDS_ITEM];
  };
  const match = (query: string): readonly Item<GoalChoice>[] => {
    const found = find(query);
    // The goal that was chosen stays in the list, whatever the words that came with it find.
    const isLost = query === about && typeof current === 'object' && !found.some(({ value }) => value === current);
    return isLost ? [itemOf(current), ...found] : found;
  };
  const detail = (goal: GoalChoice): string => {
    if (goal === 'own words') return 'The framework is built on what you type, with no ready-made goal.';
    const parts = KINDS.flatMap((kind) => (goal[FIELD_OF_KIND[kind]] ?? []).map((name) => parseReference(name, kind)));
    return `${goal.description}\n${parts.map((part) => componentTitle(workspace.library, part)).join(` ${GLYPHS.separator} `)}`;
  };
  const filter = 'Say it in your own words, or pick a goal';
  return { items: [...goals, OWN_WORDS_ITEM], start: current, query: about, match, filter, detail, detailRows: 3 };
}

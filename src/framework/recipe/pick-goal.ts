// Goals for a need of any length. The ranking is made for a phrase, and any long text adds up to a strong match.
import type { Goal, GoalMap } from '../../library/goal-map.js';
import { rankGoals } from '../../library/search/rank-goals.js';

const MOST_SENTENCES = 40;
// "Never change the schema" is no wish to migrate one.
const BAN = /^\W*((and|but|please) )*(never|do not|don['’]?t(?! (understand|get|know))|no|avoid|without)\b/i;

function sentencesOf(about: string): string[] {
  const all = about.trim().split(/(?<=[.!?;])\s+|\n+|,\s+(?=but |never )/, MOST_SENTENCES);
  const wishes = all.filter((sentence) => !BAN.test(sentence));
  return wishes.length > 0 ? wishes : all;
}

function strongest(goalMap: GoalMap, text: string): Goal | undefined {
  const { goals, isStrong } = rankGoals(goalMap, text);
  return isStrong ? goals[0] : undefined;
}

/** The goal that both the first sentence and the whole text clearly point to, if there is one. */
export function pickGoal(goalMap: GoalMap, about: string): Goal | undefined {
  const sentences = sentencesOf(about);
  const goal = strongest(goalMap, sentences.join(' '));
  return goal === strongest(goalMap, sentences[0] ?? '') ? goal : undefined;
}

/** The closest goal to the whole text, and then those that most of its sentences point to. */
export function goalsNear(goalMap: GoalMap, about: string): Goal[] {
  const sentences = sentencesOf(about);
  const votes = sentences.flatMap((sentence) => strongest(goalMap, sentence) ?? []);
  const count = (goal: Goal): number => votes.filter((vote) => vote === goal).length;
  const closest = rankGoals(goalMap, sentences.join(' ')).goals;
  return [...new Set([...closest.slice(0, 1), ...votes.toSorted((a, b) => count(b) - count(a)), ...closest])];
}

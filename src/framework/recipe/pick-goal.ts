// Goals for a need of any length. The ranking is made for a phrase, and any long text adds up to a strong match.
import type { Goal, GoalMap } from '../../library/goal-map.js';
import { rankGoals } from '../../library/search/rank-goals.js';

const MOST_SENTENCES = 40;
// "Never change the schema" is no wish to migrate one.
const BAN = /^\W*((and|but|please) )*(never|do not|don['’]?t(?! (understand|get|know))|no|avoid|without)\b/i;
const ASKS = /\b((i|we)(['’]d| would)? (need|want|like|have to|must)|help (me|us)|(can|could) you|please)\b/i;

function sentencesOf(about: string): string[] {
  const all = about.trim().split(/(?<=[.!?;])\s+|\n+|,\s+(?=but |never )/, MOST_SENTENCES);
  const wishes = all.filter((sentence) => !BAN.test(sentence));
  return wishes.length > 0 ? wishes : all;
}

function strongest(goalMap: GoalMap, text: string): Goal | undefined {
  const { goals, isStrong } = rankGoals(goalMap, text);
  return isStrong ? goals[0] : undefined;
}

/** The goal that the whole text clearly points to, if its first sentence or the first that asks for something does too. */
export function pickGoal(goalMap: GoalMap, about: string): Goal | undefined {
  const sentences = sentencesOf(about);
  const goal = strongest(goalMap, sentences.join(' '));
  const leads = [sentences[0], sentences.find((sentence) => ASKS.test(sentence))];
  return leads.some((lead) => lead && strongest(goalMap, lead) === goal) ? goal : undefined;
}

/** The closest goal to the whole text, and then those that most of its sentences point to. */
export function goalsNear(goalMap: GoalMap, about: string): Goal[] {
  const sentences = sentencesOf(about);
  const votes = sentences.flatMap((sentence) => strongest(goalMap, sentence) ?? []);
  const count = (goal: Goal): number => votes.filter((vote) => vote === goal).length;
  const closest = rankGoals(goalMap, sentences.join(' ')).goals;
  return [...new Set([...closest.slice(0, 1), ...votes.toSorted((a, b) => count(b) - count(a)), ...closest])];
}

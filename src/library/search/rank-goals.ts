import { uniqueBy } from '../../base/lists.js';
import { foldName } from '../../base/words.js';
import type { Goal, GoalMap } from '../goal-map.js';
import { indexOf } from './goal-index.js';
import { stemOf, termsOf, weightOf, wordsOf } from './terms.js';

export interface GoalRanking {
  /** The closest first. Empty when no word means anything to any goal. */
  readonly goals: readonly Goal[];
  /** False when the first goal is only a guess, which nothing should be built on unasked. */
  readonly isStrong: boolean;
}

const MOST_WORDS = 60;
const LEAST_SHARE_OF_BEST = 0.2;
const ALWAYS_KEPT = 3;
// A strong match has this score, and more for each word that the goal leaves unexplained.
const STRONG = { score: 0.9, perWord: 0.25, mostWords: 3 };

/** The goals that fit a phrase in the user's own words, by any of its words, with stems and typos. */
export function rankGoals(goalMap: GoalMap, phrase: string): GoalRanking {
  const index = indexOf(goalMap);
  const typed = index.respace(wordsOf(phrase).slice(0, MOST_WORDS));
  const words = typed.map((word, at) => index.understand(word, at === typed.length - 1));
  const matches = new Map<Goal, { score: number; keys: string[] }>();
  for (const { key, weight } of uniqueBy(termsOf(words), ({ key }) => key)) {
    for (const { goal, score } of index.find(key)) {
      const sum = matches.get(goal) ?? { score: 0, keys: [] };
      matches.set(goal, { score: sum.score + score * weight, keys: [...sum.keys, key] });
    }
  }
  const ranked = [...matches].sort(([a, first], [b, second]) => second.score - first.score || a.number - b.number);
  const best = ranked[0]?.[1] ?? { score: 0, keys: [] };
  const close = ranked.flatMap(([goal, { score }], place) =>
    place < ALWAYS_KEPT || score >= best.score * LEAST_SHARE_OF_BEST ? goal : [],
  );
  const exact = words.filter(({ text }) => weightOf(text) === 1);
  const unexplained = exact.filter(({ text }) => !best.keys.includes(stemOf(text))).length;
  // "Plan my wedding" shares only a broad verb with a goal: no exact word, and no two words together.
  const isVague = unexplained > 0 && unexplained === exact.length && !best.keys.some((key) => /[ ~]/.test(key));
  const bar = STRONG.score + STRONG.perWord * Math.min(unexplained, STRONG.mostWords);
  const named = goalMap.goals.filter(({ id }) => foldName(id) === foldName(phrase));
  return {
    goals: [...new Set([...named, ...close])],
    isStrong: named.length > 0 || (best.score >= bar && !isVague),
  };
}

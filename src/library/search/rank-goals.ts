import MiniSearch from 'minisearch';
import { typoDistance } from '../../base/did-you-mean.js';
import { foldName } from '../../base/words.js';
import { FIELD_OF_KIND, type Goal, type GoalMap } from '../goal-map.js';
import { isTelling, stemOf, termsOf, type Word, wordsOf } from './terms.js';

export interface GoalRanking {
  /** The closest first. Empty when no word means anything to any goal. */
  readonly goals: readonly Goal[];
  /** False when the first goal is only a guess, which nothing should be built on unasked. */
  readonly isStrong: boolean;
}

interface GoalIndex {
  readonly goals: MiniSearch;
  /** Every telling word as it is spelled, to correct a typed one by. */
  readonly spellings: MiniSearch;
  readonly stems: ReadonlySet<string>;
}

const BOOSTS = { name: 0.5, description: 0.35, solves: 1, components: 0.2 };
// A goal with many phrases is no worse a match for having them, so length counts for little.
const BM25 = { k: 1.2, b: 0.2, d: 0.5 };
const MOST_WORDS = 60;
const GUESS = 0.7;
const LEAST_SHARE_OF_BEST = 0.2;
// In units of a word that one goal alone has.
const STRONG_SCORE = 0.7;
const SCORE_PER_UNMATCHED_WORD = 0.3;

const indexes = new WeakMap<GoalMap, GoalIndex>();

/** The goals that fit a phrase in the user's own words, by any of its words, with stems and typos. */
export function rankGoals(goalMap: GoalMap, phrase: string): GoalRanking {
  const index = indexGoals(goalMap);
  const typed = wordsOf(phrase).slice(0, MOST_WORDS);
  const words = typed.map((word, at) => understand(index, word, at === typed.length - 1));
  const scores = new Map<number, number>();
  const matched = new Set<string>();
  // One search a term: given them all, MiniSearch would favour many vague matches over one that tells.
  for (const { key, weight } of new Map(termsOf(words).map((term) => [term.key, term])).values()) {
    for (const { id, score } of index.goals.search(key)) {
      scores.set(id, (scores.get(id) ?? 0) + score * weight);
      matched.add(`${id} ${key}`);
    }
  }
  const named = goalMap.goals.findIndex(({ id }) => foldName(id) === foldName(phrase));
  const ranked = [...scores].sort(([a, first], [b, second]) => second - first || a - b);
  const [best = -1, bestScore = 0] = ranked[0] ?? [];
  const close = ranked.flatMap(([id, score]) => (score >= bestScore * LEAST_SHARE_OF_BEST ? id : []));
  const unmatched = words.filter(({ text }) => isTelling(text) && !matched.has(`${best} ${stemOf(text)}`)).length;
  const unit = Math.log(1 + (goalMap.goals.length - 0.5) / 1.5) * (1 + BM25.d);
  return {
    goals: [...new Set([named, ...close])].flatMap((id) => goalMap.goals[id] ?? []),
    isStrong: named >= 0 || bestScore / unit >= STRONG_SCORE + SCORE_PER_UNMATCHED_WORD * Math.min(unmatched, 5),
  };
}

/** Made once for a goal map. Call it ahead of time to spare the first search the wait. */
export function indexGoals(goalMap: GoalMap): GoalIndex {
  const index = indexes.get(goalMap) ?? createIndex(goalMap);
  indexes.set(goalMap, index);
  return index;
}

function createIndex(goalMap: GoalMap): GoalIndex {
  const vocabulary = new Set<string>();
  const keysOf = (phrase: string): string[] => {
    const words = wordsOf(phrase);
    for (const word of words) if (isTelling(word)) vocabulary.add(word);
    return termsOf(words.map((text) => ({ text, certainty: 1 }))).map(({ key }) => key);
  };
  const goals = new MiniSearch({
    fields: Object.keys(BOOSTS),
    tokenize: (text) => text.split(',').flatMap(keysOf),
    searchOptions: { tokenize: (key) => [key], boost: BOOSTS, bm25: BM25 },
  });
  goals.addAll(
    goalMap.goals.map((goal, id) => ({
      id,
      name: goal.id,
      description: goal.description,
      solves: goalMap.phrasesOf(goal).join(),
      components: Object.values(FIELD_OF_KIND)
        .flatMap((field) => goal[field] ?? [])
        .map((name) => name.replace(/[.:].*/, ''))
        .join(),
    })),
  );
  const spellings = new MiniSearch({ fields: ['id'], tokenize: (word) => [word] });
  spellings.addAll([...vocabulary].map((id) => ({ id })));
  return { goals, spellings, stems: new Set([...vocabulary].map(stemOf)) };
}

/** A word that no goal has is taken for a slip of one that some goal has or, at the end, for the start of one. */
function understand({ spellings, stems }: GoalIndex, text: string, isLast: boolean): Word {
  if (!isTelling(text) || stems.has(stemOf(text)) || /\d/.test(text) || text.length > 30) return { text, certainty: 1 };
  const near: string[] = spellings.search(text, { fuzzy: 2, prefix: isLast }).map(({ id }) => id);
  const meant =
    (isLast ? near.find((word) => word.startsWith(text)) : undefined) ?? near.find((word) => isSlipOf(text, word));
  return meant ? { text: meant, certainty: GUESS } : { text, certainty: 1 };
}

/** The shorter a word, the likelier that its neighbour is simply another word. */
export function isSlipOf(typed: string, word: string): boolean {
  const distance = typed[0] === word[0] ? typoDistance(typed, word) : Number.POSITIVE_INFINITY;
  if (typed.length >= 6) return distance <= (typed.length >= 8 ? 2 : 1);
  return typed.length >= 4 && distance <= 1 && [...typed].every((letter) => word.includes(letter));
}

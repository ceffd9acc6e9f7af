import MiniSearch from 'minisearch';
import { typoDistance } from '../../base/did-you-mean.js';
import { FIELD_OF_KIND, type Goal, type GoalMap } from '../goal-map.js';
import { isSlipOf, isTelling, stemOf, termsOf, type Word, weightOf, wordsOf } from './terms.js';

const GUESS = 0.8;
const PART_OF_PHRASE = 0.6;
// As in BM25, each repeat of a term adds less than the one before.
const SATURATION = 0.7;
const SHARE_EXPONENT = 0.4;
// In letters. Shorter words meet by chance.
const COMPOUND = { least: 8, most: 24, half: 3 };

const indexes = new WeakMap<GoalMap, GoalIndex>();

export function indexOf(goalMap: GoalMap): GoalIndex {
  const index = indexes.get(goalMap) ?? new GoalIndex(goalMap);
  indexes.set(goalMap, index);
  return index;
}

/** The terms of every goal. It fills itself when first asked, or ahead of that through `fillWhenIdle`. */
export class GoalIndex {
  readonly #goalMap: GoalMap;
  /** For each term, how much of each goal's phrases it makes up. */
  readonly #counts = new Map<string, Map<Goal, number>>();
  /** The goals' words as they are spelled, to correct and complete a typed one by. */
  readonly #spellings = new MiniSearch({ fields: ['words'], tokenize: (words) => words.split(' ') });

  constructor(goalMap: GoalMap) {
    this.#goalMap = goalMap;
  }

  /** A goal a turn, so that no key waits for it. */
  fillWhenIdle(): void {
    if (this.#addNext()) setTimeout(() => this.fillWhenIdle()).unref();
  }

  /**
   * A score of 1 is for a whole phrase that one goal alone has. BM25 would let a passing mention under other goals
   * weaken a goal's key word, so each gets its share of the term instead.
   */
  find(key: string): { goal: Goal; score: number }[] {
    this.#fill();
    const counts = [...(this.#counts.get(key) ?? [])];
    const total = counts.reduce((sum, [, count]) => sum + count, 0);
    return counts.map(([goal, count]) => ({
      goal,
      score: ((count * (1 + SATURATION)) / (count + SATURATION)) * (count / total) ** SHARE_EXPONENT,
    }));
  }

  /** Spaces words as the goals' phrases do: "post mortem" is one, and "mergeconflict" is two. */
  respace(words: readonly string[]): string[] {
    this.#fill();
    const spaced: string[] = [];
    for (const word of words) {
      const last = spaced.at(-1) ?? '';
      const isHalf = last !== '' && this.#isCompound(last + word) && !this.#hasPair(last, word);
      if (isHalf) spaced[spaced.length - 1] = last + word;
      else spaced.push(...this.#halvesOf(word));
    }
    return spaced;
  }

  /** A word that no goal has is taken for a slip of one that some goal has or, at the end, for the start of one. */
  understand(text: string, isLast: boolean): Word {
    this.#fill();
    const asTyped = { text, certainty: 1 };
    const isKnown = this.#counts.has(stemOf(text));
    if (weightOf(text) < 1 || (isKnown && !isLast) || !/^\D{2,30}$/.test(text)) return asTyped;
    const near = this.#spellings
      .search(text, { fuzzy: !isKnown && text.length >= 4 && 2, prefix: isLast })
      .flatMap(({ terms }) => terms)
      .filter((word) => word.startsWith(text) || isSlipOf(text, word));
    const likelihood = (word: string): number =>
      Math.max(...(this.#counts.get(stemOf(word))?.values() ?? [])) /
      (word.startsWith(text) ? 1 : 2 * typoDistance(text, word) ** 3);
    const [meant = text] = near.includes(text) ? [] : near.sort((a, b) => likelihood(b) - likelihood(a));
    return stemOf(meant) === stemOf(text) ? asTyped : { text: meant, certainty: GUESS };
  }

  #isCompound(word: string): boolean {
    return word.length >= COMPOUND.least && this.#counts.has(stemOf(word));
  }

  #hasPair(first: string, second: string): boolean {
    return this.#counts.has(`${stemOf(first)} ${stemOf(second)}`);
  }

  #halvesOf(word: string): string[] {
    if (word.length < COMPOUND.least || word.length > COMPOUND.most || this.#isCompound(word)) return [word];
    for (let at = COMPOUND.half; at <= word.length - COMPOUND.half; at++) {
      const [first, second] = [word.slice(0, at), word.slice(at)];
      const isWord = isTelling(first) && this.#counts.has(stemOf(first));
      if (isWord && this.#hasPair(first, this.understand(second, false).text)) return [first, second];
    }
    return [word];
  }

  #fill(): void {
    while (this.#addNext());
  }

  #addNext(): boolean {
    const id = this.#spellings.documentCount;
    const goal = this.#goalMap.goals[id];
    if (!goal) return false;
    const components = Object.values(FIELD_OF_KIND).flatMap((field) => goal[field] ?? []);
    const given = this.#goalMap.phrasesOf(goal).flatMap((line) => line.split(','));
    const phrases = [
      goal.id,
      goal.description,
      ...components.map((name) => name.replace(/[.:].*/, '')),
      // Beside goals that have phrases, one with none needs each of its few words to count in full.
      ...(given.length > 0 ? given : wordsOf(`${goal.id} ${goal.description}`).filter(isTelling)),
    ].map(wordsOf);
    for (const words of phrases) this.#count(goal, words);
    this.#spellings.add({ id, words: [...new Set(phrases.flat())].filter(isTelling).join(' ') });
    return true;
  }

  /** A term that is a whole phrase, such as "slow", counts for more than one that is part of "slow query". */
  #count(goal: Goal, words: readonly string[]): void {
    for (const { key, length } of termsOf(words.map((text) => ({ text, certainty: 1 })))) {
      const counts = this.#counts.get(key) ?? new Map<Goal, number>();
      const share = length === words.length ? 1 : (PART_OF_PHRASE * length) / words.length;
      this.#counts.set(key, counts.set(goal, (counts.get(goal) ?? 0) + share));
    }
  }
}

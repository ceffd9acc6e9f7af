import { stemmer } from 'stemmer';
import { typoDistance } from '../../base/did-you-mean.js';
import { memoize } from '../../base/memoize.js';
import { BROAD_WORDS, FILLERS, LANGUAGES, SAME_WORDS, SMALL_WORDS, SUBJECTS, TECHNOLOGIES } from './vocabulary.js';

export interface Word {
  readonly text: string;
  /** Below 1 for a guess at what was meant. */
  readonly certainty: number;
}

export interface Term {
  readonly key: string;
  readonly weight: number;
  /** How many words it spans. */
  readonly length: number;
}

// Against 1 for a word that names a task or a symptom.
const WEIGHTS = {
  name: 0.2,
  subject: 0.3,
  broad: 0.65,
  opening: 0.4,
  pair: 0.5,
  perWordOfPair: 0.15,
  near: 0.4,
  pattern: 1.2,
};
const NEAR = 4;
const SPELLINGS: Record<string, string> = {
  'c++': 'cpp',
  'c#': 'csharp',
  'f#': 'fsharp',
  '.net': ' dotnet',
  '.js': 'js',
};

/** Lower-case words without accents or fillers. An error's name, such as `KeyError`, is two. */
export function wordsOf(text: string): string[] {
  const plain = text
    .replace(/(?<=[a-z])(?=Error|Exception)/g, ' ')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[-=]>|→/g, ' to ')
    .replace(/\b(?:a\/b|ab|split)[ -]test(?:s|ing|ed)?\b/g, 'abtest')
    .replace(/\bn ?(?:\+|plus) ?(?:1|one)s?\b/g, 'nplusone')
    .replace(/\b(vue|python|angular|react|java|node)(\d)/g, '$1 $2')
    .replace(/['’]d\b/g, '')
    .replace(/(\d)(ms|min|[mg]b)\b/g, '$1 $2')
    .replace(/(?<=[a-z])([a-z])\1\1+/g, '$1')
    .replace(/['’]|[\u0300-\u036f]/g, '')
    .replace(/\b(c\+\+|[cf]#)|\.net\b|(?<=next|node|nest)\.js\b/g, (name) => SPELLINGS[name] ?? name);
  return plain
    .split(/[^a-z0-9\u00c0-\u1fff\u3040-\ud7ff]+/)
    .filter((word) => word !== '' && !FILLERS.has(word))
    .flatMap((word) => SAME_WORDS.get(word)?.split(' ') ?? word);
}

export const stemOf = memoize((word: string) => stemmer(word.replace(/(?<=.{3}[iy])s(?=e[ds]?$|ing$|ation)/, 'z')));

/** The sort of thing that a name stands for. */
function classOf(word: string): string | undefined {
  return LANGUAGES.has(word) ? '<language>' : TECHNOLOGIES.has(word) ? '<technology>' : undefined;
}

/** False for a small word, a short number and the name of a technology. */
export function isTelling(word: string): boolean {
  return !SMALL_WORDS.has(word) && !classOf(word) && !/^(.|\d\d)$/.test(word);
}

let weakStems: ReadonlyMap<string, number> | undefined;

/** How much a word says about the task by itself. */
export function weightOf(word: string): number {
  if (!isTelling(word)) return classOf(word) && !SMALL_WORDS.has(word) ? WEIGHTS.name : 0;
  weakStems ??= new Map([
    ...[...SUBJECTS].map((subject) => [stemOf(subject), WEIGHTS.subject] as const),
    ...[...BROAD_WORDS].map((broad) => [stemOf(broad), WEIGHTS.broad] as const),
  ]);
  return weakStems.get(stemOf(word)) ?? 1;
}

/**
 * What a phrase is matched on: its words, how it opens, words in a row or near each other, and patterns such as
 * "<language> to <language>".
 */
export function termsOf(words: readonly Word[]): Term[] {
  const keys = words.map(({ text }) => classOf(text) ?? (/^v?\d\d?$/.test(text) ? '<number>' : stemOf(text)));
  const weights = words.map(({ text }) => weightOf(text));
  const terms: Term[] = [];
  for (const [at, { text, certainty }] of words.entries()) {
    const [key = '', weight = 0] = [keys[at], weights[at]];
    const add = (term: string, length: number, worth: number): unknown =>
      terms.push({ key: term, length, weight: worth * certainty });
    if (weight > 0) add(stemOf(text), 1, weight);
    if (at === 0) add(`^${key}`, 1, WEIGHTS.opening / (weight === 1 ? 2 : 1));
    else add(`${keys[at - 1]} ${key}`, 2, WEIGHTS.pair + WEIGHTS.perWordOfPair * (weight + (weights[at - 1] ?? 0)));
    if (key.startsWith('<') && keys[at - 2]?.startsWith('<'))
      add(keys.slice(at - 2, at + 1).join(' '), 3, WEIGHTS.pattern);
    for (let other = Math.max(0, at - NEAR); other < at && weight > 0; other++) {
      if (weights[other]) add([keys[other], key].sort().join('~'), 2, WEIGHTS.near);
    }
  }
  return terms;
}

/** Whether `typed` is a misspelling of `word`. The shorter it is, the likelier that it is simply another word. */
export function isSlipOf(typed: string, word: string): boolean {
  if (typed[0] !== word[0] || typed.length < 4 || Math.abs(typed.length - word.length) > 2) return false;
  const distance = typoDistance(typed, word);
  if (typed.length >= 6) return distance <= (typed.length >= 9 ? 2 : 1);
  return distance <= 1 && [...typed].every((letter) => word.includes(letter));
}

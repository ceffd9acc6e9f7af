import { stemmer } from 'stemmer';
import { FILLERS, LANGUAGES, SMALL_WORDS, TECHNOLOGIES } from './vocabulary.js';

export interface Word {
  readonly text: string;
  /** Below 1 for a guess at what was meant. */
  readonly certainty: number;
}

export interface Term {
  readonly key: string;
  readonly weight: number;
}

const WEIGHTS = { word: 1, name: 0.3, pair: 0.7, halfPair: 0.45, smallPair: 0.3, pattern: 1.2 };
const SPELLINGS: Record<string, string> = { 'c++': 'cpp', 'c#': 'csharp', 'f#': 'fsharp', '.net': ' dotnet', '.js': 'js' };

/** Lower-case words without accents or fillers. An error's name, such as `KeyError`, is two. */
export function wordsOf(text: string): string[] {
  const plain = text
    .replace(/(?<=[a-z])(?=Error|Exception)/g, ' ')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/['’\u0300-\u036f]/g, '')
    .replace(/\b(c\+\+|[cf]#)|\.net\b|(?<=next|node|nest)\.js\b/g, (name) => SPELLINGS[name] ?? name);
  return plain.split(/[^a-z0-9\u00c0-\u1fff\u3040-\ud7ff]+/).filter((word) => word !== '' && !FILLERS.has(word));
}

const stems = new Map<string, string>();

export function stemOf(word: string): string {
  const stem = stems.get(word) ?? stemmer(word.replace(/(?<=.{3}[iy])s(?=e[ds]?$|ing$|ation)/, 'z'));
  stems.set(word, stem);
  return stem;
}

/** The sort of thing that a name stands for. */
function classOf(word: string): string | undefined {
  return LANGUAGES.has(word) ? '<language>' : TECHNOLOGIES.has(word) ? '<technology>' : undefined;
}

/** True for a word that says something about the task by itself. */
export function isTelling(word: string): boolean {
  return !SMALL_WORDS.has(word) && !classOf(word) && !/^(.|\d\d)$/.test(word);
}

/** What a phrase is matched on: each word, each two in a row, and patterns such as "<language> to <language>". */
export function termsOf(words: readonly Word[]): Term[] {
  const general = words.map(({ text }) => classOf(text) ?? (/^v?\d\d?$/.test(text) ? '<number>' : stemOf(text)));
  return words.flatMap(({ text, certainty }, at) => {
    const terms: Term[] = [];
    const add = (key: string, weight: number): unknown => terms.push({ key, weight: weight * certainty });
    if (isTelling(text)) add(stemOf(text), WEIGHTS.word);
    else if (classOf(text) && !SMALL_WORDS.has(text)) add(general[at] ?? '', WEIGHTS.name);
    const previous = words[at - 1];
    if (!previous) return terms;
    const telling = Number(isTelling(text)) + Number(isTelling(previous.text));
    add(general.slice(at - 1, at + 1).join('+'), [WEIGHTS.smallPair, WEIGHTS.halfPair, WEIGHTS.pair][telling] ?? 0);
    if (general[at]?.startsWith('<') && general[at - 2]?.startsWith('<'))
      add(general.slice(at - 2, at + 1).join('+'), WEIGHTS.pattern);
    return terms;
  });
}

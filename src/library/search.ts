import fuzzysort from 'fuzzysort';
import { compareText } from '../base/words.js';
import type { Component } from './component.js';
import type { Goal } from './goal-map.js';

export interface SearchHit {
  readonly id: string;
  readonly type: 'goal' | 'component';
  readonly description: string;
}

interface Candidate extends SearchHit {
  /** From the most telling to the least. */
  readonly fields: readonly [name: string, ...rest: string[]];
}

const MIN_FUZZY_SCORE = 0.2;

/** Entries that have every word somewhere, best first. When there are none, names with letters left out match. */
export function search(query: string, goals: readonly Goal[], components: readonly Component[]): SearchHit[] {
  const candidates: Candidate[] = [
    ...goals.map(({ id, description }): Candidate => ({ id, type: 'goal', description, fields: [id, description] })),
    ...components.map(({ id, title, summary, meta, parts }): Candidate => {
      const fields = [
        `${id} ${title}`,
        `${summary} ${meta.tags?.join(' ') ?? ''}`,
        Object.values(parts).join('\n'),
      ] as const;
      return { id, type: 'component', description: summary, fields };
    }),
  ];
  const words = query
    .toLowerCase()
    .split(/[\s_-]+/)
    .filter(Boolean);
  const exact = candidates
    .map((candidate) => ({ candidate, score: scoreOf(candidate, words) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || compareText(a.candidate.id, b.candidate.id))
    .map(({ candidate }) => candidate);
  const fuzzy = (): Candidate[] =>
    fuzzysort
      .go(words.join(' '), candidates, { key: ({ fields }) => fields[0], threshold: MIN_FUZZY_SCORE, limit: 20 })
      .map(({ obj }) => obj);
  return (exact.length > 0 ? exact : fuzzy()).map(({ id, type, description }) => ({ id, type, description }));
}

function scoreOf({ fields }: Candidate, words: readonly string[]): number {
  const texts = fields.map((field) => field.toLowerCase());
  const places = words.map((word) => texts.findIndex((text) => text.includes(word)));
  return places.includes(-1) ? 0 : places.reduce((score, place) => score + 1 / (place + 1) ** 2, 0);
}

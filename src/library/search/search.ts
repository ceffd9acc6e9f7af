import fuzzysort from 'fuzzysort';
import MiniSearch from 'minisearch';
import { compareText, foldName } from '../../base/words.js';
import type { Component } from '../component.js';
import type { Goal, GoalMap } from '../goal-map.js';
import { rankGoals } from './rank-goals.js';
import { isSlipOf, stemOf, wordsOf } from './terms.js';
import { SMALL_WORDS } from './vocabulary.js';

export interface SearchHit {
  readonly id: string;
  readonly type: 'goal' | 'component';
  readonly description: string;
}

export interface SearchResult {
  readonly hits: readonly SearchHit[];
  /** True when a goal fits well, or the words are in a component's name. */
  readonly isAnswered: boolean;
}

const LEAST_LOOSE_SCORE = 0.2;
const MOST_GOALS = 5;
const MOST_PARTIAL_MATCHES = 5;

/** A component that is asked for by name comes first. For any other phrase, the goals do. */
export function search(query: string, goalMap: GoalMap, components: readonly Component[]): SearchResult {
  const { goals, isStrong } = rankGoals(goalMap, query);
  const found = searchComponents(query, components);
  const words = wordsOf(query);
  const isIn = (some: readonly string[], all: readonly string[]): boolean =>
    some.length > 0 && some.every((one) => all.some((other) => stemOf(one) === stemOf(other) || isSlipOf(one, other)));
  const namesOf = ({ name, title }: Component): string[][] => [name, title].map(wordsOf);
  const inName = found.filter((component) => namesOf(component).some((name) => isIn(words, name)));
  const named = [
    ...components.filter(({ id, name }) => [id, name].includes(foldName(query).replace(/\.(txt|md)$/, ''))),
    ...inName.filter((component) =>
      namesOf(component).some((name) => name.length === words.length && isIn(words, name)),
    ),
    ...(isStrong ? [] : inName),
  ];
  const first = new Set(named);
  const hitOf = ({ id, summary }: Component): SearchHit => ({ id, type: 'component', description: summary });
  const goalHit = ({ id, description }: Goal): SearchHit => ({ id, type: 'goal', description });
  const hits = [
    ...[...first].map(hitOf),
    ...goals.slice(0, MOST_GOALS).map(goalHit),
    ...found.filter((component) => !first.has(component)).map(hitOf),
  ];
  if (hits.length > 0) return { hits, isAnswered: isStrong || first.size > 0 };
  // The last resort is a name with letters left out, such as "scfld".
  const all = [...goalMap.goals.map(goalHit), ...components.map(hitOf)];
  const loose = fuzzysort.go(query, all, { key: 'id', threshold: LEAST_LOOSE_SCORE, limit: MOST_PARTIAL_MATCHES });
  return { hits: loose.map(({ obj }) => obj), isAnswered: loose.length > 0 };
}

/** All that have every word somewhere, then the few whose name or summary is closest to any of the words. */
export function searchComponents(query: string, components: readonly Component[]): Component[] {
  const words = query
    .toLowerCase()
    .split(/[\s_-]+/)
    .filter(Boolean);
  const whole = components
    .map((component) => ({ component, score: scoreOf(component, words) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || compareText(a.component.id, b.component.id))
    .map(({ component }) => component);
  return whole.length >= MOST_PARTIAL_MATCHES ? whole : [...new Set([...whole, ...closest(query, components)])];
}

/** From the most telling to the least. */
function fieldsOf({ id, title, summary, meta }: Component): { name: string; summary: string } {
  return { name: `${id} ${title}`, summary: `${summary} ${meta.tags?.join(' ') ?? ''}` };
}

function scoreOf(component: Component, words: readonly string[]): number {
  const fields = [...Object.values(fieldsOf(component)), Object.values(component.parts).join('\n')];
  const texts = fields.map((field) => field.toLowerCase());
  const places = words.map((word) => texts.findIndex((text) => text.includes(word)));
  return places.includes(-1) ? 0 : places.reduce((score, place) => score + 1 / (place + 1) ** 2, 0);
}

function closest(query: string, components: readonly Component[]): Component[] {
  const index = new MiniSearch({
    fields: ['name', 'summary'],
    tokenize: wordsOf,
    processTerm: (word) => !SMALL_WORDS.has(word) && stemOf(word),
  });
  index.addAll(components.map((component, id) => ({ id, ...fieldsOf(component) })));
  return index
    .search(query, { boost: { name: 3 }, fuzzy: (term) => term.length >= 5 && 0.25 })
    .slice(0, MOST_PARTIAL_MATCHES)
    .flatMap(({ id }) => components[id] ?? []);
}

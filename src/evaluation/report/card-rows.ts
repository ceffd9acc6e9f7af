import type { Card } from '../scorecards/scorecard.js';
import { versionOf } from '../scorecards/variant.js';
import type { Report } from './report.js';

interface CardRow extends Card {
  /** The number of its pair, from 1. */
  readonly pair: number | undefined;
  readonly outcome: 'won' | 'lost' | 'tie' | 'unpaired' | 'other version';
  readonly version: string;
}

/** Every card of both sides: the pairs in order, then the unpaired, then those of other versions. */
export function cardRows({ a, b, pairs }: Report): CardRow[] {
  const rows = new Map<string, CardRow>();
  const add = (card: Card, outcome: CardRow['outcome'], pair?: number): void => {
    if (!rows.has(card.id)) rows.set(card.id, { ...card, pair, outcome, version: versionOf(card.subject) });
  };
  for (const [index, pair] of pairs.entries()) {
    for (const side of ['a', 'b'] as const)
      add(pair[side], pair.outcome === 'tie' ? 'tie' : pair.outcome === side ? 'won' : 'lost', index + 1);
  }
  for (const card of [...a.cards, ...b.cards]) add(card, 'unpaired');
  for (const card of [...a.otherVersions, ...b.otherVersions].flatMap(({ cards }) => cards)) add(card, 'other version');
  return [...rows.values()];
}

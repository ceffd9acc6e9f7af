import { oneLine } from '../../base/words.js';
import type { Outcome } from '../report/statistics.js';
import type { Card } from './scorecard.js';
import { compareScores } from './scores.js';

export interface Pair {
  readonly a: Card;
  readonly b: Card;
  readonly outcome: Outcome;
}

/** A trial's card pairs only within its trial. Other cards pair by label, and those without one among themselves. */
function groupOf({ trial, task = '' }: Card): string {
  return trial ? `trial ${trial.id}` : `task ${oneLine(task).normalize('NFC').toLowerCase()}`;
}

/** Both lists come oldest first, and within a group the first of A meets the first of B. */
export function pairCards(cardsA: readonly Card[], cardsB: readonly Card[]): Pair[] {
  const waiting = new Map<string, Card[]>();
  for (const card of cardsB.toReversed()) {
    const group = groupOf(card);
    const stack = waiting.get(group);
    // A copied file must not make a trial count twice.
    if (stack && !card.trial) stack.push(card);
    else waiting.set(group, [card]);
  }
  return cardsA.flatMap((a): Pair[] => {
    const b = waiting.get(groupOf(a))?.pop();
    if (!b) return [];
    const lead = compareScores(a, b);
    return [{ a, b, outcome: lead > 0 ? 'a' : lead < 0 ? 'b' : 'tie' }];
  });
}

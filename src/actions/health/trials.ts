// Every comparison that a framework has been in. It only counts: the verdict is `ab report`'s to give.
import { statSync } from 'node:fs';
import * as z from 'zod/mini';
import { attempt, UserError } from '../../base/errors.js';
import { compareText } from '../../base/words.js';
import { listNames } from '../../disk/read.js';
import { readRecord } from '../../disk/versioned-json.js';
import { pairCards } from '../../evaluation/scorecards/pairs.js';
import type { Card } from '../../evaluation/scorecards/scorecard.js';
import { identityOf, type StoredVariant, storedVariantSchema } from '../../evaluation/scorecards/variant.js';
import { statePath, type Workspace } from '../../workspace/workspace.js';

const runSchema = z.object({
  tasks: z.string(),
  a: storedVariantSchema,
  b: storedVariantSchema,
  results: z.array(z.object({ outcome: z.string() })),
});

export interface TrialSummary {
  /** A run stores no time, so this is when its file was last written. */
  readonly at: string;
  readonly against: string;
  /** `scorecards`, or the task set of a run. */
  readonly on: string;
  readonly won: number;
  readonly lost: number;
  readonly tied: number;
  /** The framework has changed since. */
  readonly isOfOlderText: boolean;
}

/** The latest first. `now` is the framework as it stands. */
export function trialsOf(workspace: Workspace, now: StoredVariant, cards: readonly Card[]): TrialSummary[] {
  const isOwn = (subject: StoredVariant): boolean => identityOf(subject) === identityOf(now);
  const summary = (own: StoredVariant, other: StoredVariant, outcomes: readonly string[], [won, lost] = ['a', 'b']) => {
    const count = (wanted: string): number => outcomes.filter((outcome) => outcome === wanted).length;
    const isOfOlderText = JSON.stringify(own.documents) !== JSON.stringify(now.documents);
    return { against: other.name, won: count(won), lost: count(lost), tied: count('tie'), isOfOlderText };
  };
  const own = cards.filter(({ subject }) => isOwn(subject));
  const rivals = new Set(cards.flatMap(({ subject }) => (isOwn(subject) ? [] : identityOf(subject))));
  const scored = [...rivals].flatMap((rival): TrialSummary[] => {
    const pairs = pairCards(
      own,
      cards.filter(({ subject }) => identityOf(subject) === rival),
    );
    const last = pairs.at(-1);
    if (!last) return [];
    const at = new Date(Math.max(Date.parse(last.a.time), Date.parse(last.b.time))).toISOString();
    return [
      {
        at,
        on: 'scorecards',
        ...summary(
          last.a.subject,
          last.b.subject,
          pairs.map(({ outcome }) => outcome),
        ),
      },
    ];
  });
  const runs = listNames(statePath(workspace, 'runs')).flatMap((name): TrialSummary[] => {
    const path = statePath(workspace, 'runs', name);
    const record = name.endsWith('.json') && attempt(() => readRecord(path, runSchema, Number.POSITIVE_INFINITY));
    if (!record || record instanceof UserError || !record.value) return [];
    const { tasks: on, a, b, results } = record.value;
    if (isOwn(a) === isOwn(b)) return [];
    const outcomes = results.map(({ outcome }) => outcome);
    const counts = isOwn(a) ? summary(a, b, outcomes) : summary(b, a, outcomes, ['b', 'a']);
    return [{ at: statSync(path).mtime.toISOString(), on, ...counts }];
  });
  return [...scored, ...runs].sort((a, b) => compareText(b.at, a.at));
}

import * as z from 'zod/mini';
import { oneLine } from '../../base/words.js';
import type { Message } from '../../llm/model.js';
import { costSchema, totalCost } from '../../runners/paid-calls.js';
import { type Caution, cautiousTally, type Outcome } from '../report/statistics.js';
import type { Entry, Sample } from './decide.js';
import type { Task } from './tasks.js';

const MAX_REASON_LENGTH = 300;

/** One side's attempts at one task, added up. */
const sideResultSchema = z.object({
  attempts: z.number(),
  /** Attempts that were cut off, refused or timed out, with what they cost. */
  failed: z.number(),
  failedCost: z.optional(costSchema),
  /** Attempts that code decided, and those of them that passed. */
  checked: z.number(),
  passed: z.number(),
  cost: costSchema,
  /** For each conversation, its first useful turn; 0 for none. */
  valueTurns: z.optional(z.array(z.number())),
  files: z.optional(z.array(z.string())),
});

export const storedResultSchema = z.object({
  id: z.string(),
  outcome: z.enum(['a', 'b', 'tie', 'failed', 'unreadable']),
  /** 0.1.0 stored neither. */
  a: z.optional(sideResultSchema),
  b: z.optional(sideResultSchema),
});

export type SideResult = z.output<typeof sideResultSchema>;
export type StoredResult = z.output<typeof storedResultSchema>;

/** The texts are those of the first sample that went the way of the task. */
export interface TaskResult extends StoredResult {
  /** Whose call failed: `a`, `b`, `both`, `judge`, the simulated `user`, or the `task` itself. */
  readonly side?: string | undefined;
  readonly error?: string | undefined;
  readonly reason: string;
  readonly samples?: readonly Sample['outcome'][];
  readonly replies?: { readonly a: string; readonly b: string };
  readonly conversations?: { readonly a: readonly Message[]; readonly b: readonly Message[] };
  readonly verdicts?: readonly string[] | undefined;
}

export interface Figures {
  readonly attempts: number;
  readonly failed: number;
  readonly failedTokens: number;
  readonly failedCost: number | null;
  readonly checked: number;
  readonly passed: number;
  readonly passRate: number | null;
  /** These three are totals, failed attempts included. The cost is in US dollars. */
  readonly tokens: number;
  readonly seconds: number | null;
  readonly cost: number | null;
  readonly estimated: boolean;
  /** The mean over those of the `conversations` that `reachedValue`. */
  readonly turnsToFirstValue: number | null;
  readonly conversations: number;
  readonly reachedValue: number;
}

export interface ResultsSummary extends Caution {
  readonly failed: number;
  readonly unreadable: number;
  /** The tasks on which each side failed. */
  readonly failures: { readonly a: number; readonly b: number };
  readonly figures?: { readonly a: Figures; readonly b: Figures };
}

/** The task goes to the side that won more of its samples. */
export function resultOf(task: Task, samples: readonly Sample[]): TaskResult {
  const count = (wanted: Sample['outcome']): number => samples.filter(({ outcome }) => outcome === wanted).length;
  const lead = count('a') - count('b');
  const uncounted = count('failed') > 0 ? 'failed' : 'unreadable';
  const outcome = lead > 0 ? 'a' : lead < 0 ? 'b' : count('a') + count('tie') > 0 ? 'tie' : uncounted;
  const telling = samples.find((sample) => sample.outcome === outcome);
  const shown = (telling ?? samples[0]) as Sample;
  const isConversation = Boolean(task.turns || task.user);
  const sideResult = (key: 'a' | 'b'): SideResult =>
    addUp(
      samples.map((sample) => sample[key]),
      isConversation,
    );
  const [a, b] = [sideResult('a'), sideResult('b')];
  const failure = samples.find((sample) => sample.failure)?.failure;
  const [first, second] = [shown.a.attempt, shown.b.attempt];
  return {
    id: task.id,
    outcome,
    side: a.failed && b.failed ? 'both' : a.failed ? 'a' : b.failed ? 'b' : failure?.of,
    error: failure?.message,
    reason: oneLine((telling ? (telling.reason ?? '') : 'Each won as many samples.').slice(0, MAX_REASON_LENGTH)),
    ...(samples.length > 1 && { samples: samples.map((sample) => sample.outcome) }),
    ...(first && second && { replies: { a: first.reply, b: second.reply } }),
    ...(first && second && isConversation && { conversations: { a: first.transcript, b: second.transcript } }),
    verdicts: shown.verdicts,
    a,
    b,
  };
}

function addUp(entries: readonly Entry[], isConversation: boolean): SideResult {
  const failed = entries.filter(({ failure }) => failure?.of === 'side');
  const files = entries.flatMap(({ attempt, failure }) => (attempt ?? failure)?.files ?? []);
  return {
    attempts: entries.length,
    failed: failed.length,
    ...(failed.length > 0 && { failedCost: totalCost(failed.map(({ cost }) => cost)) }),
    checked: entries.filter(({ passed }) => passed !== undefined).length,
    passed: entries.filter(({ passed }) => passed).length,
    cost: totalCost(entries.map(({ cost }) => cost)),
    ...(isConversation && { valueTurns: entries.flatMap(({ valueTurn }) => valueTurn ?? []) }),
    ...(files.length > 0 && { files }),
  };
}

export function summariseResults(results: readonly StoredResult[]): ResultsSummary {
  const count = (test: (result: StoredResult) => unknown): number => results.filter(test).length;
  const outcomes = results.map(({ outcome }) => outcome);
  const excess = ({ a, b }: StoredResult): number => (a?.failed ?? 0) - (b?.failed ?? 0);
  const sides = (key: 'a' | 'b'): SideResult[] => results.flatMap((result) => result[key] ?? []);
  return {
    ...cautiousTally(
      outcomes.filter((outcome): outcome is Outcome => outcome !== 'failed' && outcome !== 'unreadable'),
      { a: count((result) => excess(result) > 0), b: count((result) => excess(result) < 0) },
    ),
    failed: count(({ outcome }) => outcome === 'failed'),
    unreadable: count(({ outcome }) => outcome === 'unreadable'),
    failures: { a: count(({ a }) => a?.failed), b: count(({ b }) => b?.failed) },
    ...(sides('a').length > 0 && { figures: { a: figuresOf(sides('a')), b: figuresOf(sides('b')) } }),
  };
}

export function figuresOf(sides: readonly SideResult[]): Figures {
  const sum = (key: 'attempts' | 'failed' | 'checked' | 'passed'): number =>
    sides.reduce((all, side) => all + side[key], 0);
  const [all, lost] = [totalCost(sides.map(({ cost }) => cost)), totalCost(sides.map(({ failedCost }) => failedCost))];
  const turns = sides.flatMap(({ valueTurns = [] }) => valueTurns);
  const reached = turns.filter((turn) => turn > 0);
  return {
    attempts: sum('attempts'),
    failed: sum('failed'),
    failedTokens: lost.input + lost.output,
    failedCost: lost.dollars ?? null,
    checked: sum('checked'),
    passed: sum('passed'),
    passRate: sum('checked') > 0 ? sum('passed') / sum('checked') : null,
    tokens: all.input + all.output,
    seconds: all.seconds ?? null,
    cost: all.dollars ?? null,
    estimated: all.estimated ?? false,
    turnsToFirstValue: reached.length > 0 ? reached.reduce((total, turn) => total + turn) / reached.length : null,
    conversations: turns.length,
    reachedValue: reached.length,
  };
}

import type { Ask } from '../../runners/model.js';
import { type Cost, RunFailure } from '../../runners/paid-calls.js';
import type { Attempt, Occasion, Side } from '../../runners/runner.js';
import type { Outcome } from '../report/statistics.js';
import { checkReplies } from './expectations.js';
import { judgeMessages } from './judge-prompt.js';
import { readJudgement } from './read-judgement.js';
import { isJudged, type Task } from './tasks.js';

/** What one side made of one sample of a task. */
export interface Entry {
  readonly side: Side;
  readonly attempt?: Attempt;
  readonly failure?: RunFailure;
  readonly cost: Cost | undefined;
  /** Undefined where no code decides. */
  readonly passed?: boolean | undefined;
  readonly complaint?: string | undefined;
  /** The first useful reply of a conversation, counted from 1; 0 for none. */
  readonly valueTurn?: number | undefined;
}

export interface Sample {
  readonly outcome: Outcome | 'failed' | 'unreadable';
  readonly a: Entry;
  readonly b: Entry;
  readonly failure?: RunFailure | undefined;
  readonly reason?: string;
  /** What the judge said with A's reply first, and with B's first. */
  readonly verdicts?: readonly string[];
}

/** Runs one side, and applies the task's checks. */
export async function enter(task: Task, side: Side, run: () => Promise<Attempt>): Promise<Entry> {
  let cost: Cost | undefined;
  try {
    const attempt = await run();
    cost = attempt.cost;
    if (attempt.isStandIn) return { side, attempt, cost };
    const replies = attempt.transcript.filter(({ role }) => role === 'assistant').map(({ content }) => content);
    const finding = task.expect && checkReplies(task.expect, replies);
    const complaint = attempt.verified === false ? `fails verify: ${attempt.complaint}` : finding?.complaint;
    const passed = finding || attempt.verified !== undefined ? complaint === undefined : undefined;
    return { side, attempt, cost, passed, complaint, valueTurn: finding?.valueTurn };
  } catch (error) {
    if (error instanceof RunFailure) return { side, failure: error, cost: cost ?? error.cost };
    throw error;
  }
}

/** Code decides first. The judge is asked only where that leaves the two level, and then in both orders. */
export async function decide(task: Task, a: Entry, b: Entry, judge: Ask, occasion: Occasion): Promise<Sample> {
  if (!a.attempt || !b.attempt) return { outcome: 'failed', a, b, failure: a.failure ?? b.failure };
  if (a.passed !== undefined && b.passed !== undefined && a.passed !== b.passed) {
    const loser = a.passed ? b : a;
    return { outcome: a.passed ? 'a' : 'b', a, b, reason: `With ${loser.side.name}, it ${loser.complaint}` };
  }
  if (!isJudged(task))
    return {
      outcome: 'tie',
      a,
      b,
      reason: a.passed ? 'Both pass.' : `Both fail. With ${a.side.name}, it ${a.complaint}`,
    };
  const ask = async ({ side }: Entry, first: Attempt, second: Attempt): Promise<string> =>
    (await judge(judgeMessages(task.prompt, task.criteria, first, second), side.identity, occasion)).reply;
  try {
    return judged(a, b, [await ask(a, a.attempt, b.attempt), await ask(b, b.attempt, a.attempt)]);
  } catch (error) {
    if (error instanceof RunFailure) return { outcome: 'failed', a, b, failure: error };
    throw error;
  }
}

function judged(a: Entry, b: Entry, verdicts: readonly string[]): Sample {
  const [aFirst, bFirst] = verdicts.map(readJudgement);
  if (!aFirst || !bFirst) return { outcome: 'unreadable', a, b, verdicts, reason: verdicts[aFirst ? 1 : 0] };
  const orders = `${aFirst.preference} ${bFirst.preference}`;
  const outcome = orders === 'first second' ? 'a' : orders === 'second first' ? 'b' : 'tie';
  const reason = outcome === 'tie' && orders !== 'tie tie' ? 'The verdict changed with the order.' : aFirst.reason;
  const withTurn = (entry: Entry, ...said: (number | undefined)[]): Entry => {
    const replies = (entry.attempt?.transcript.length ?? 0) / 2;
    const turns = said.filter((turn): turn is number => turn !== undefined && turn <= replies);
    // Where the two orders disagree, the later turn counts, and "never" is the latest.
    const latest = turns.length === 0 ? undefined : turns.includes(0) ? 0 : Math.max(...turns);
    return { ...entry, valueTurn: entry.valueTurn ?? latest };
  };
  return {
    outcome,
    reason,
    verdicts,
    a: withTurn(a, aFirst.usefulTurns[0], bFirst.usefulTurns[1]),
    b: withTurn(b, aFirst.usefulTurns[1], bFirst.usefulTurns[0]),
  };
}

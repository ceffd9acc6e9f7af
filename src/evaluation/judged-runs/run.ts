import pLimit from 'p-limit';
import { ModelFailure } from '../../llm/failure.js';
import { CONCURRENT_CALLS, type Model } from '../../llm/model.js';
import type { Outcome } from '../report/statistics.js';
import { identityOf, type Variant } from '../scorecards/variant.js';
import { blindInstructions, withInstructions } from '../trials/blind-instructions.js';
import { judgeMessages, readJudgement } from './judge-prompt.js';
import type { Call, PaidCalls } from './reply-cache.js';
import type { Task } from './tasks.js';

export interface RunSetup {
  readonly pair: readonly [Variant, Variant];
  readonly tasks: readonly Task[];
  /** Both with their names settled, which the stored replies are found by. */
  readonly model: Model;
  readonly judge: Model;
  readonly calls: PaidCalls;
}

export interface TaskResult {
  readonly id: string;
  readonly outcome: Outcome | 'failed' | 'unreadable';
  readonly error?: string;
  readonly replies?: { readonly a: string; readonly b: string };
  /** What the judge said with A's reply first, and with B's first. */
  readonly verdicts?: readonly string[];
}

interface Job {
  readonly id: string;
  readonly replyCalls: readonly [Call, Call];
  judgeCalls(a: string, b: string): readonly [Call, Call];
}

function jobsOf({ pair: [a, b], tasks, model, judge }: RunSetup): Job[] {
  const sides = [
    { name: identityOf(a.subject), instructions: blindInstructions(a, b) },
    { name: identityOf(b.subject), instructions: blindInstructions(b, a) },
  ] as const;
  const seen = new Map<string, number>();
  return tasks.map(({ id, prompt, criteria }) => {
    // Counting repeats of the prompt, not places in the file, lets tasks be renamed and moved for free.
    const repeat = (seen.get(prompt) ?? 0) + 1;
    seen.set(prompt, repeat);
    const ask = ({ name, instructions }: (typeof sides)[number]): Call => {
      const messages = withInstructions(instructions, [{ role: 'user', content: prompt }]);
      return { model, messages, sample: `${name} ${repeat}` };
    };
    const compare = (lead: string, first: string, second: string): Call => {
      return { model: judge, messages: judgeMessages(prompt, criteria, first, second), sample: `${lead} ${repeat}` };
    };
    return {
      id,
      replyCalls: [ask(sides[0]), ask(sides[1])],
      judgeCalls: (replyA, replyB) => [compare(sides[0].name, replyA, replyB), compare(sides[1].name, replyB, replyA)],
    };
  });
}

export function countUnpaidCalls(setup: RunSetup): number {
  const counts = jobsOf(setup).map(({ replyCalls, judgeCalls }) => {
    const [a, b] = replyCalls.map((call) => setup.calls.stored(call));
    if (a === undefined || b === undefined) return 2 + Number(a === undefined) + Number(b === undefined);
    return judgeCalls(a, b).filter((call) => setup.calls.stored(call) === undefined).length;
  });
  return counts.reduce((sum, count) => sum + count, 0);
}

/** A few tasks at a time, each making its four calls in turn. */
export async function runTasks(setup: RunSetup, onResult: (id: string, done: number) => void): Promise<TaskResult[]> {
  const limit = pLimit(CONCURRENT_CALLS);
  let done = 0;
  const run = async (job: Job): Promise<TaskResult> => {
    const result = await runJob(setup.calls, job).catch((error) => {
      // Replies that cannot be saved are not worth paying for.
      limit.clearQueue();
      throw error;
    });
    onResult(job.id, ++done);
    return result;
  };
  return Promise.all(jobsOf(setup).map((job) => limit(run, job)));
}

async function runJob(calls: PaidCalls, { id, replyCalls, judgeCalls }: Job): Promise<TaskResult> {
  const both = async ([one, other]: readonly [Call, Call]): Promise<[string, string] | ModelFailure> => {
    const first = await calls.reply(one);
    if (first instanceof ModelFailure) return first;
    const second = await calls.reply(other);
    return second instanceof ModelFailure ? second : [first, second];
  };
  const answers = await both(replyCalls);
  if (answers instanceof ModelFailure) return { id, outcome: 'failed', error: answers.line };
  const replies = { a: answers[0], b: answers[1] };
  const verdicts = await both(judgeCalls(...answers));
  if (verdicts instanceof ModelFailure) return { id, outcome: 'failed', error: verdicts.line, replies };
  return { id, outcome: outcomeOf(verdicts), replies, verdicts };
}

function outcomeOf(verdicts: readonly string[]): TaskResult['outcome'] {
  const [aFirst, bFirst] = verdicts.map((verdict) => readJudgement(verdict)?.preference);
  if (!aFirst || !bFirst) return 'unreadable';
  if (aFirst === 'first' && bFirst === 'second') return 'a';
  return aFirst === 'second' && bFirst === 'first' ? 'b' : 'tie';
}

import pLimit from 'p-limit';
import type { Ask } from '../../runners/model.js';
import { LimitReached, type PaidCalls } from '../../runners/paid-calls.js';
import type { Runner, Side } from '../../runners/runner.js';
import { decide, type Entry, enter, type Sample } from './decide.js';
import { resultOf, type TaskResult } from './results.js';
import type { TaskGroup } from './tasks.js';

/** One side against each of its rivals, on the same tasks. Its attempts are made once, and serve every comparison. */
export interface Study {
  readonly side: Side;
  readonly rivals: readonly Side[];
  readonly tasks: readonly TaskGroup[];
  readonly repeat: number;
  /** How many tasks run at a time. */
  readonly jobs: number;
  readonly runner: Runner;
  readonly judge: Ask;
}

export interface Controls {
  readonly signal?: AbortSignal | undefined;
  /** It counts attempts: one for each task, sample and side. */
  readonly onProgress?: (label: string, done: number, total: number) => void;
}

export interface StudyResults {
  /** For each rival, the finished tasks. In each, the study's own side is A. */
  readonly byRival: readonly (readonly TaskResult[])[];
  /** The tasks that the limit on calls left unfinished. */
  readonly pending: number;
}

export async function runStudy(
  study: Study,
  calls: PaidCalls,
  { signal, onProgress }: Controls = {},
): Promise<StudyResults> {
  const { tasks, repeat, rivals, runner, judge } = study;
  const sides = [study.side, ...rivals];
  const total = tasks.flat().length * repeat * sides.length;
  let done = 0;
  // Then progress can name the attempt that is under way, and not the last one.
  const isInSeries = study.jobs === 1;
  const runGroup = async (group: TaskGroup, place: number): Promise<TaskResult[]> => {
    const samples = rivals.map((): Sample[] => []);
    for (const task of group) {
      for (let sample = 1; sample <= repeat; sample++) {
        const occasion = { calls, sample, signal };
        const entries: Entry[] = [];
        // The sides take turns to go first, because a later one finds the provider's cache warm.
        for (const step of sides.keys()) {
          const at = (place + sample - 1 + step) % sides.length;
          const side = sides[at] as Side;
          const label = `${task.id}, ${side.name}`;
          if (isInSeries) onProgress?.(label, done, total);
          entries[at] = await enter(task, side, () => runner(task, side, occasion));
          if (++done === total || !isInSeries) onProgress?.(label, done, total);
        }
        const [own, ...others] = entries as [Entry, ...Entry[]];
        for (const [at, other] of others.entries()) samples[at]?.push(await decide(task, own, other, judge, occasion));
      }
    }
    return samples.map((some) => resultOf(group[0], some));
  };

  onProgress?.('starting', 0, total);
  const errors: unknown[] = [];
  const inTurn = async (group: TaskGroup, place: number): Promise<TaskResult[] | undefined> => {
    // Replies that cannot be saved are not worth paying for.
    if (errors.length > 0) return undefined;
    return runGroup(group, place).catch((error) => void (error instanceof LimitReached || errors.push(error)));
  };
  const limit = pLimit(study.jobs);
  const finished = await Promise.all(tasks.map((group, place) => limit(inTurn, group, place)));
  if (errors.length > 0) throw errors[0];
  return {
    byRival: rivals.map((_, at) => finished.flatMap((results) => results?.[at] ?? [])),
    pending: finished.filter((results) => !results).length,
  };
}

import { type HistoryOptions, prepareHistory, TASK_FILE_HINT } from '../../../actions/trials/tasks-from-git.js';
import { UsageError } from '../../../base/errors.js';
import { plural } from '../../../base/words.js';
import { NONE_KEPT } from '../../../evaluation/judged-runs/git-tasks.js';
import { fewestPairs } from '../../../evaluation/report/statistics.js';
import { shellQuote } from '../../../system/shell-quote.js';
import type { Context } from '../../context.js';
import { changesJson } from '../../reports/plan.js';
import { runPlan } from '../../run-plan.js';
import { table } from '../../table.js';
import { startAgreed } from './study.js';

export async function writeTasks(context: Context, [revisions]: string[], flags: HistoryOptions): Promise<number> {
  const { out } = context;
  if (flags.out === '' || flags.out === '-') throw new UsageError('--out needs the name of a file.');
  const job = await prepareHistory(context.workspace(), process.env, {
    ...flags,
    revisions,
    timeout: context.flags.timeout,
  });
  const subjectOf = ({ prompt }: { prompt: string }): string => prompt.split('\n', 1).join();
  if (context.flags.dryRun) {
    const rows = table(job.candidates.map((task) => [task.id, subjectOf(task)]));
    out.result({ candidates: job.candidates }, () => [...rows, job.outlook, ...job.consent]);
    return 0;
  }
  const { tasks, dropped, plan: makePlan } = await startAgreed(context, job);
  const { plan, lines } = await runPlan(context, { plan: makePlan, force: flags.force, conflictHint: TASK_FILE_HINT });
  if (tasks.length > 0 && tasks.length < fewestPairs()) out.warn(`A verdict takes at least ${fewestPairs()} tasks.`);
  out.result({ tasks, dropped, changes: changesJson(plan) }, () => [
    ...table([
      ...tasks.map((task) => [task.id, 'kept', subjectOf(task)]),
      ...dropped.map(({ id, reason }) => [id, 'dropped', reason]),
    ]),
    ...lines,
    ...(tasks.length === 0
      ? [NONE_KEPT]
      : [
          `${plural(tasks.length, 'task')}. Read the prompts, then:`,
          `  forgent-wizard ab run NAME none --tasks ${shellQuote(flags.out)} --agent claude`,
        ]),
  ]);
  return tasks.length > 0 ? 0 : 1;
}

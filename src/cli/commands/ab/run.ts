import { basename, join } from 'node:path';
import { oneLine, plural } from '../../../base/words.js';
import { applyPlan, STATE_FOLDER } from '../../../disk/apply.js';
import { acquireLock } from '../../../disk/lock.js';
import type { Plan } from '../../../disk/plan.js';
import { readJudgement } from '../../../evaluation/judged-runs/judge-prompt.js';
import { PaidCalls } from '../../../evaluation/judged-runs/reply-cache.js';
import { countUnpaidCalls, type RunSetup, runTasks, type TaskResult } from '../../../evaluation/judged-runs/run.js';
import { planRun, type Run, runId, summariseRun } from '../../../evaluation/judged-runs/run-store.js';
import { readTasks } from '../../../evaluation/judged-runs/tasks.js';
import { runLines } from '../../../evaluation/report/sentences.js';
import { pairWarnings, requirePair } from '../../../evaluation/scorecards/variant.js';
import { offlineFailure } from '../../../llm/failure.js';
import type { Workspace } from '../../../workspace/workspace.js';
import type { Context } from '../../context.js';
import { BATCH_PATIENCE, openModel } from '../../model.js';
import { changesJson } from '../../reports/plan.js';
import { table } from '../../table.js';

export interface RunFlags {
  readonly tasks: string;
  readonly judgeModel?: string;
  readonly fresh?: boolean;
}

const LONGEST_WAIT_MS = 3_600_000;

export async function runTaskSet(context: Context, [a = '', b = '']: string[], flags: RunFlags): Promise<number> {
  const { out } = context;
  const workspace = context.workspace();
  const pair = requirePair(workspace, a, b);
  const { tasks, label, warnings } = readTasks(flags.tasks);
  out.warn(...warnings, ...pairWarnings(pair));
  const configured = openModel(context, BATCH_PATIENCE);
  // Settled before any call, so that stored replies are not taken for those of another model on the same server.
  const modelName = await configured.name();
  const judgeName = flags.judgeModel?.trim() || modelName;
  const calls = new PaidCalls(workspace, flags.fresh);
  const setup = { pair, tasks, model: configured.sibling(modelName), judge: configured.sibling(judgeName), calls };
  const [{ subject: first }, { subject: second }] = pair;
  const heading = { tasks: basename(label), model: modelName, judgeModel: judgeName, a: first, b: second };

  const unpaid = countUnpaidCalls(setup);
  const outlook = `${plural(tasks.length, 'task')}, ${plural(unpaid, 'call')} to make.`;
  if (context.flags.dryRun) {
    const changes = changesJson(planRun(workspace, { ...heading, results: [] }));
    out.result({ judgedBy: 'model', calls: { planned: unpaid }, changes }, () => outlook);
    return 0;
  }
  if (unpaid > 0 && configured.settings.offline) throw offlineFailure(configured.settings);
  out.note(outlook);
  const { results, plan } = await runAndSave(context, workspace, setup, heading);

  const summary = summariseRun({ ...heading, results });
  for (const error of new Set(results.flatMap((result) => result.error ?? []))) out.note(`error: ${error}`);
  if (summary.failed > 0) out.note('Run the command again to retry what failed; the rest is stored.');
  const usage = { model: setup.model.usage, judge: setup.judge.usage };
  const sides = { a: { id: first.name }, b: { id: second.name } };
  out.result({ ...summary, ...sides, results, calls: calls.counts, usage, changes: changesJson(plan) }, () => [
    ...table(results.map((result) => [result.id, outcomeWords(result, heading), remarkOn(result)])),
    '',
    ...runLines(summary, heading),
    `${plural(calls.counts.made, 'call')} made, ${calls.counts.reused} reused.`,
    `Replies used ${setup.model.describeUsage()}, the judge ${setup.judge.describeUsage()}.`,
  ]);
  if (summary.unreadable > 0)
    context.out.warn('Some verdicts named no winner and were not counted. Try another --judge-model.');
  return summary.failed > 0 || summary.unreadable === results.length ? 1 : 0;
}

/** The same run in a second terminal waits, and then finds every reply stored. */
async function runAndSave(
  { out }: Context,
  workspace: Workspace,
  setup: RunSetup,
  heading: Omit<Run, 'results'>,
): Promise<{ results: TaskResult[]; plan: Plan }> {
  const total = setup.tasks.length;
  out.progress('starting', 0, total);
  const lockPath = join(workspace.root, `${STATE_FOLDER}.${runId(heading)}.lock`);
  const release = await acquireLock(lockPath, { waitMs: LONGEST_WAIT_MS });
  try {
    const results = await runTasks(setup, (id, done) => out.progress(id, done, total));
    // A run that reached no verdict at all must not replace an earlier one that did.
    const isEmpty = results.every(({ outcome }) => outcome === 'failed');
    const plan = isEmpty ? { root: workspace.root, changes: [] } : planRun(workspace, { ...heading, results });
    await applyPlan(plan);
    return { results, plan };
  } finally {
    await release();
  }
}

function outcomeWords({ outcome }: TaskResult, sides: Pick<Run, 'a' | 'b'>): string {
  return outcome === 'a' || outcome === 'b' ? sides[outcome].name : outcome;
}

function remarkOn({ outcome, error, verdicts = [] }: TaskResult): string {
  const [one, other] = verdicts.map(readJudgement);
  const isSplit = outcome === 'tie' && (one?.preference !== 'tie' || other?.preference !== 'tie');
  const unreadable = verdicts.find((verdict) => !readJudgement(verdict));
  const remark = error ?? unreadable ?? (isSplit ? 'The verdict changed with the order.' : (one?.reason ?? ''));
  return oneLine(remark.slice(0, 300));
}

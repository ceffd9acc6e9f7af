// What `ab run`, `ab ablate` and `ab tasks` share.
import type { Prepared, Spending, StudyOptions, StudyPlace } from '../../../actions/trials/types.js';
import { UsageError } from '../../../base/errors.js';
import { plural } from '../../../base/words.js';
import type { TaskResult } from '../../../evaluation/judged-runs/results.js';
import { confirm } from '../../confirm.js';
import type { Context } from '../../context.js';

export function placeOf(context: Context, { agent, allow }: StudyOptions): StudyPlace {
  if (allow && !agent) throw new UsageError('--allow is for a run in a coding agent.', 'Add --agent, or leave it out.');
  return { workspace: context.workspace(), out: context.out, modelFlags: context.flags, env: process.env };
}

/** What will run is shown even with `--yes`, so that a script's log has it. */
export async function startAgreed<T>(context: Context, job: Omit<Prepared<T>, 'planned'>): Promise<T> {
  const { out, flags } = context;
  job.assertReady?.();
  out.note(job.outlook);
  if (job.consent.length > 0 && flags.yes) out.note(job.consent.join('\n'));
  else if (job.consent.length > 0) await confirm(context, job.consent, 'Go ahead?');
  return job.start({ onProgress: (label, done, total) => out.progress(label, done, total) });
}

/** Tells what went wrong, and returns whether the run fell short. */
export function reportShortfall({ out }: Context, results: readonly TaskResult[], pending: number): boolean {
  const errors = new Set(results.flatMap(({ error }) => error ?? []));
  for (const error of errors) out.note(`error: ${error}`);
  if (errors.size > 0) out.note('Run the command again to retry what failed; the rest is stored.');
  const unreadable = results.filter(({ outcome }) => outcome === 'unreadable').length;
  if (unreadable > 0) out.warn('Some verdicts named no winner and were not counted. Try another --judge-model.');
  return errors.size > 0 || pending > 0 || unreadable === results.length;
}

export function spendingJson({ calls, models: { model, judge } }: Spending, pending: number): object {
  return { stopped: pending > 0, pending, calls, usage: { model: model?.usage, judge: judge.usage } };
}

export function spendingLines({ calls, models: { model, judge } }: Spending): string[] {
  const uses = [
    ...(model ? [`Replies used ${model.describeUsage()}.`] : []),
    ...(judge.usage.input > 0 ? [`The judge used ${judge.describeUsage()}.`] : []),
  ];
  return [`${plural(calls.made, 'call')} made, ${calls.reused} reused.`, ...(calls.made > 0 ? uses : [])];
}

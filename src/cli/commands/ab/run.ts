import { prepareRun } from '../../../actions/trials/run.js';
import type { StudyOptions } from '../../../actions/trials/types.js';
import {
  outcomeWords,
  remarkOn,
  runFigureLines,
  runLines,
  stoppedLine,
} from '../../../evaluation/report/run-sentences.js';
import type { Context } from '../../context.js';
import { changesJson } from '../../reports/plan.js';
import { table } from '../../table.js';
import { placeOf, reportShortfall, spendingJson, spendingLines, startAgreed } from './study.js';

export interface RunFlags extends StudyOptions {
  readonly check?: boolean;
}

export async function runTaskSet(context: Context, [a = '', b = '']: string[], flags: RunFlags): Promise<number> {
  const { out } = context;
  const job = await prepareRun(placeOf(context, flags), [a, b], flags);
  if (context.flags.dryRun) {
    const { judgedBy, planned, outlook, consent } = job;
    out.result({ judgedBy, calls: { planned }, changes: changesJson(job.preview()) }, () => [outlook, ...consent]);
    return 0;
  }
  const outcome = await startAgreed(context, job);
  const { names, summary, results, pending, plan } = outcome;
  const fellShort = reportShortfall(context, results, pending);
  const sides = { a: { id: names.a.subject.name }, b: { id: names.b.subject.name } };
  const kept = results.some((result) => result.a?.files ?? result.b?.files);
  out.result({ ...summary, ...sides, results, ...spendingJson(outcome, pending), changes: changesJson(plan) }, () => [
    ...table(results.map((result) => [result.id, outcomeWords(result, names), remarkOn(result, names)])),
    '',
    ...(pending > 0 ? [stoppedLine(pending)] : [...runLines(summary, names), '', ...runFigureLines(summary, names)]),
    '',
    ...spendingLines(outcome),
    ...(kept ? ['Diffs and transcripts are in .forgent/runs/transcripts/. ab report --html lists them by task.'] : []),
  ]);
  return fellShort || (flags.check && summary.verdict === 'b') ? 1 : 0;
}

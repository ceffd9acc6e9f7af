import { prepareAblation } from '../../../actions/trials/ablate.js';
import type { StudyOptions } from '../../../actions/trials/types.js';
import { findingNotes, findingRows, nextSteps } from '../../../evaluation/ablation/sentences.js';
import { conditionsLine, stoppedLine } from '../../../evaluation/report/run-sentences.js';
import type { Context } from '../../context.js';
import { changesJson } from '../../reports/plan.js';
import { table } from '../../table.js';
import { placeOf, reportShortfall, spendingJson, spendingLines, startAgreed } from './study.js';

export async function ablate(context: Context, [typed = '']: string[], flags: StudyOptions): Promise<number> {
  const { out } = context;
  const job = await prepareAblation(placeOf(context, flags), typed, flags);
  if (context.flags.dryRun) {
    const { parts, planned, outlook, consent } = job;
    const rows = table(parts.map(({ id, tokens }) => [id, `${tokens} tokens`]));
    out.result({ components: parts, calls: { planned } }, () => [...rows, outlook, ...consent]);
    return 0;
  }
  const outcome = await startAgreed(context, job);
  const { name, fork, conditions, findings, pending, plan } = outcome;
  const fellShort = reportShortfall(
    context,
    findings.flatMap(({ results }) => results),
    pending,
  );
  const steps = nextSteps(name, fork, findings);
  const { basis, ...how } = conditions;
  const value = {
    id: name,
    ...how,
    components: findings.map(({ hash, ...finding }) => finding),
    commands: pending > 0 ? [] : steps.commands,
    ...spendingJson(outcome, pending),
    changes: changesJson(plan),
  };
  out.result(value, () =>
    pending > 0
      ? [stoppedLine(pending), ...spendingLines(outcome)]
      : [
          conditionsLine(conditions),
          '',
          ...table(findingRows(findings)),
          '',
          ...findingNotes(findings),
          ...spendingLines(outcome),
          '',
          ...steps.lines,
        ],
  );
  return fellShort ? 1 : 0;
}

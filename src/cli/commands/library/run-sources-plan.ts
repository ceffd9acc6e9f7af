import { changeLine, fileHeading, listedLine, reachLines, suspicionsOf } from '../../../actions/sources/describe.js';
import type { SourceJob } from '../../../actions/sources/jobs.js';
import { applySources, type SourcesPlan } from '../../../actions/sources/plan-sources.js';
import { UserError } from '../../../base/errors.js';
import { plural } from '../../../base/words.js';
import { changesSomething } from '../../../disk/plan.js';
import { confirm } from '../../confirm.js';
import type { Context } from '../../context.js';
import { writtenJson } from '../../reports/plan.js';
import { runPlan } from '../../run-plan.js';

/** Past this, the text of bundled files would bury that of the components. */
const MAX_BUNDLED_LINES = 2000;

export function sourceJob(context: Context): SourceJob {
  return {
    root: context.workspace().root,
    env: process.env,
    offline: context.flags.offline,
    note: (message) => context.out.note(message),
    async confirm(sources) {
      const lines = sources.map((source) => `  ${listedLine(source)}`);
      context.out.note('forgent.yaml lists sources that have not been fetched here:');
      if (context.flags.yes) context.out.note(lines.join('\n'));
      await confirm(context, lines, `Connect to ${sources.length > 1 ? 'them' : 'it'}?`);
    },
  };
}

/** Shows the text first and the summary last, so that the summary is still on screen with the question. */
export async function runSourcesPlan(context: Context, plan: SourcesPlan, force = false): Promise<void> {
  const { out, flags } = context;
  const isNews = plan.frameworks.length > 0 || plan.sources.some(({ isRestored }) => !isRestored);
  const summary = [...plan.sources.map(changeLine), ...(isNews ? reachLines(plan) : [])];
  if (isNews && !flags.dryRun) out.note([...textLines(plan, false), ...summary].join('\n'));
  if (plan.sources.length === 0 && !changesSomething(plan)) out.note('There is nothing to fetch.');
  out.warn(...plan.sources.flatMap(({ warnings }) => warnings));
  if (suspicionsOf(plan).length > 0 && !force && !flags.dryRun)
    throw new UserError('Nothing was written: it is flagged as suspicious.', 'If you trust its text, pass --force.');
  await runPlan(context, {
    plan: () => plan,
    ask: isNews ? () => ({ question: 'Go ahead?' }) : undefined,
    apply: applySources,
    report(outcome) {
      const sources = plan.sources.map(({ arrival: { name, pin }, earlier, files, warnings }) => {
        const shown = files.map(({ path, action, executable, diff }) => ({ path, action, executable, diff }));
        const { source, revision, hash } = pin;
        return { id: name, source, revision, hash, earlier: earlier?.revision ?? null, files: shown, warnings };
      });
      const value = { sources, frameworks: plan.frameworks, ...writtenJson(plan.root, outcome) };
      const rebuild =
        plan.frameworks.length > 0 ? ['To bring the frameworks up to date, run: forgent-wizard refresh'] : [];
      out.result(value, () =>
        outcome.applied
          ? [...(isNews ? [] : summary), ...outcome.lines, ...rebuild]
          : [...textLines(plan, true), ...summary, ...outcome.lines],
      );
    },
  });
}

function textLines({ sources }: SourcesPlan, isWhole: boolean): string[] {
  const bundled = sources.flatMap(({ files }) => files.filter(({ isBundled }) => isBundled));
  const isLong = !isWhole && bundled.reduce((sum, { diff }) => sum + diff.length, 0) > MAX_BUNDLED_LINES;
  const lines = sources.flatMap((source) =>
    source.files.flatMap((file) => [
      `=== ${fileHeading(source, file)}`,
      ...(isLong && file.isBundled ? [] : [...file.diff, '']),
    ]),
  );
  const unseen = `The text of ${plural(bundled.length, 'bundled file')} is too long to show. Read it with --dry-run.`;
  return isLong ? [...lines, '', unseen] : lines;
}

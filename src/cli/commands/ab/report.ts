import { resolve } from 'node:path';
import { UsageError } from '../../../base/errors.js';
import type { Plan } from '../../../disk/plan.js';
import { reportJson } from '../../../evaluation/report/json.js';
import { buildReport, type Report } from '../../../evaluation/report/report.js';
import { reportSections } from '../../../evaluation/report/text.js';
import type { Context } from '../../context.js';
import { changesJson } from '../../reports/plan.js';
import { runPlan } from '../../run-plan.js';

export interface ReportFlags {
  readonly html?: string;
  readonly csv?: string;
  readonly force?: boolean;
}

export async function showReport(context: Context, [a = '', b = '']: string[], flags: ReportFlags): Promise<void> {
  for (const format of ['html', 'csv'] as const) {
    if (flags[format] === '' || flags[format] === '-')
      throw new UsageError(`--${format} needs the name of a file.`, `As in: --${format} report.${format}`);
  }
  const workspace = context.workspace();
  const report = buildReport(workspace, a, b);
  context.out.warn(...report.warnings);
  await runPlan(context, {
    plan: await plannerOfFiles(workspace.root, report, flags),
    force: flags.force,
    report: ({ plan, lines: written }) =>
      context.out.result({ ...reportJson(report, workspace.root), changes: changesJson(plan) }, () =>
        [...reportSections(report).map(({ title, lines }) => [title, ...lines.map((line) => `  ${line}`)]), written]
          .filter((lines) => lines.length > 0)
          .map((lines) => lines.join('\n'))
          .join('\n\n'),
      ),
  });
}

async function plannerOfFiles(root: string, report: Report, flags: ReportFlags): Promise<() => Plan> {
  const [html, csv] = [flags.html, flags.csv].map((path) => (path === undefined ? undefined : resolve(path)));
  if (!html && !csv) return () => ({ root, changes: [] });
  const { planReportFiles } = await import('../../../evaluation/report/files.js');
  return () => planReportFiles(root, report, { html, csv });
}

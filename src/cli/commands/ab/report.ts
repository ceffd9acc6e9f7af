import { resolve } from 'node:path';
import { UsageError } from '../../../base/errors.js';
import { type Applied, applyPlan } from '../../../disk/apply.js';
import { conflictsOf } from '../../../disk/plan.js';
import { reportJson } from '../../../evaluation/report/json.js';
import { buildReport, type Report } from '../../../evaluation/report/report.js';
import { reportSections } from '../../../evaluation/report/text.js';
import type { Context } from '../../context.js';
import { backupLines, changesJson, planLines } from '../../reports/plan.js';

export interface ReportFlags {
  readonly html?: string;
  readonly csv?: string;
  readonly force?: boolean;
}

export async function showReport(context: Context, [a = '', b = '']: string[], flags: ReportFlags): Promise<number> {
  for (const format of ['html', 'csv'] as const) {
    if (flags[format] === '' || flags[format] === '-')
      throw new UsageError(`--${format} needs the name of a file.`, `As in: --${format} report.${format}`);
  }
  const workspace = context.workspace();
  const report = buildReport(workspace, a, b);
  context.out.warn(...report.warnings);
  const { plan, backups } = await writeFiles(context, workspace.root, report, flags);
  const written = [...planLines(plan, !context.flags.dryRun), ...backupLines(backups)];
  context.out.result({ ...reportJson(report, workspace.root), changes: changesJson(plan) }, () =>
    [...reportSections(report).map(({ title, lines }) => [title, ...lines.map((line) => `  ${line}`)]), written]
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.join('\n'))
      .join('\n\n'),
  );
  return !flags.force && conflictsOf(plan).length > 0 ? 1 : 0;
}

async function writeFiles(context: Context, root: string, report: Report, flags: ReportFlags): Promise<Applied> {
  const [html, csv] = [flags.html, flags.csv].map((path) => (path === undefined ? undefined : resolve(path)));
  if (!html && !csv) return { plan: { root, changes: [] }, backups: [] };
  const { planReportFiles } = await import('../../../evaluation/report/files.js');
  const plan = planReportFiles(root, report, { html, csv });
  return context.flags.dryRun ? { plan, backups: [] } : applyPlan(plan, { force: flags.force });
}

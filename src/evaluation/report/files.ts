import { UsageError } from '../../base/errors.js';
import { assertInside, isWithin } from '../../disk/paths.js';
import { asConflict, type Change, changeOf, type Plan } from '../../disk/plan.js';
import { readBytes } from '../../disk/read.js';
import { CSV_HEADER, reportCsv } from './csv.js';
import { PAGE_START, reportPage } from './page.js';
import type { Report } from './report.js';

interface ReportPaths {
  readonly html?: string | undefined;
  readonly csv?: string | undefined;
}

/** An earlier report is replaced; any other file at the path is a conflict. */
export function planReportFiles(root: string, report: Report, { html, csv }: ReportPaths): Plan {
  if (html !== undefined && html === csv) throw new UsageError('--html and --csv name the same file.');
  const change = (path: string, text: string, start: string): Change => {
    if (isWithin(root, path)) assertInside(root, path);
    const planned = changeOf(path, readBytes(path), Buffer.from(text));
    const opening = planned.before?.toString('utf8', 0, 1000).replace(/^\ufeff|\r/g, '');
    return !opening || opening.startsWith(start) ? planned : asConflict(planned, 'it is not an earlier report.');
  };
  const changes = [
    ...(html === undefined ? [] : [change(html, reportPage(report), PAGE_START.source)]),
    ...(csv === undefined ? [] : [change(csv, reportCsv(report), `${CSV_HEADER}\n`)]),
  ];
  return { root, changes };
}

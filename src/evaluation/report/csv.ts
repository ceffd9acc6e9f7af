import Papa from 'papaparse';
import { printable } from '../../base/terminal-text.js';
import { FIGURE_KEYS } from '../scorecards/scores.js';
import { cardRows } from './card-rows.js';
import type { Report } from './report.js';

const COLUMNS = [
  'id',
  'time',
  'framework',
  'version',
  'trial',
  'side',
  'task',
  'pair',
  'outcome',
  ...FIGURE_KEYS,
  'result',
  'note',
] as const;

export const CSV_HEADER = COLUMNS.join(',');

// The library's own pattern misses a formula after a space, and one with a line break in it.
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

/** With a byte-order mark, without which Excel misreads UTF-8. */
export function reportCsv(report: Report): string {
  const rows = cardRows(report).map((row) => {
    const cells = { ...row, framework: row.subject.name, trial: row.trial?.id, side: row.trial?.side };
    return COLUMNS.map((column) => cells[column]).map((cell) => (typeof cell === 'string' ? printable(cell) : cell));
  });
  const body = Papa.unparse(rows, { escapeFormulae: FORMULA, quotes: (cell) => typeof cell === 'string' });
  return `\ufeff${CSV_HEADER}\r\n${body && `${body}\r\n`}`;
}

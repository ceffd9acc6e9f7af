import Papa from 'papaparse';
import { UserError } from '../base/errors.js';
import { foldName } from '../base/words.js';
import { assertNoGitConflict } from './git-conflict.js';

const DELIMITERS = [',', ';', '\t', '|'];
const ROWS_ABOVE_HEADER = 5;

export interface CsvHeader {
  readonly delimiter: string;
  /** Counted from 0. */
  readonly line: number;
}

export interface CsvRow {
  /** By the column's name as it is written. */
  readonly cells: Record<string, string>;
  readonly line: number;
}

/** The delimiter is the one that gives a header with one of these columns; guessing from prose full of commas fails. */
export function findCsvHeader(text: string, columns: readonly string[]): CsvHeader | undefined {
  const lines = text.split('\n', ROWS_ABOVE_HEADER + 1);
  for (const [line, content] of lines.entries()) {
    const cellsBy = (delimiter: string): string[] => Papa.parse<string[]>(content, { delimiter }).data[0] ?? [];
    const delimiter = DELIMITERS.find((one) => cellsBy(one).some((cell) => columns.includes(foldName(cell))));
    if (delimiter) return { delimiter, line };
  }
  return undefined;
}

/** The rows below the header, without the empty ones. */
export function readCsv(text: string, label: string, header: CsvHeader): CsvRow[] {
  assertNoGitConflict(text, label, inQuotedCells);
  const body = text.split('\n').slice(header.line).join('\n');
  const { data, errors } = Papa.parse<string[]>(body, { delimiter: header.delimiter, newline: '\n' });
  const names = (data[0] ?? []).map((name) => name.trim());
  const repeated = names.toSorted().find((name, index, sorted) => name !== '' && name === sorted[index + 1]);
  if (repeated) throw new UserError(`${label}:${header.line + 1}: "${repeated}" appears twice; rename or remove one.`);
  let next = header.line + 1;
  return data.flatMap((cells, index) => {
    const line = next;
    next += cells.join('').split('\n').length;
    const hint = `Put double quotes around text that has "${header.delimiter}", and double any quote inside it.`;
    if (errors[0]?.row === index) throw new UserError(`${label}:${line}: a quote is not closed properly.`, hint);
    const filled = cells.flatMap((cell, column) => (cell.trim() === '' ? [] : [{ cell, name: names[column] }]));
    if (filled.some(({ name }) => name === undefined))
      throw new UserError(`${label}:${line}: the row has more cells than the header.`, hint);
    if (index === 0 || filled.length === 0) return [];
    const named = names.flatMap((name, column) => (name === '' ? [] : [[name, cells[column] ?? '']]));
    return [{ cells: Object.fromEntries(named), line }];
  });
}

function inQuotedCells(text: string): boolean[] {
  let quotes = 0;
  return text.split('\n').map((line) => {
    const isInside = quotes % 2 === 1;
    quotes += line.split('"').length - 1;
    return isInside;
  });
}

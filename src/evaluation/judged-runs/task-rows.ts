import { extname } from 'node:path';
import Papa from 'papaparse';
import { attempt, UserError } from '../../base/errors.js';
import { foldName } from '../../base/words.js';
import { parseJson } from '../../formats/json.js';
import { isRecord, type Source } from '../../formats/located-source.js';
import { parseYaml } from '../../formats/yaml.js';

/** One task as it was written. `where` is a function because finding a line is slow and seldom needed. */
export interface Row {
  readonly value: unknown;
  where(): string;
}

export interface Rows {
  readonly rows: readonly Row[];
  /** The keys that stand beside `tasks:`. */
  readonly shared?: Row;
}

/** The names that each field goes by, the preferred first. */
export const FIELD_NAMES = {
  prompt: ['prompt', 'input', 'question', 'request', 'task'],
  id: ['id', 'label', 'name', 'task_id', 'title', 'task'],
  criteria: ['criteria', 'criterion', 'rubric', 'expected'],
} as const;

const DELIMITERS = [',', ';', '\t', '|'];
const ROWS_ABOVE_HEADER = 5;

export function readRows(text: string, label: string): Rows {
  const extension = extname(label).toLowerCase();
  if (extension === '.yaml' || extension === '.yml') return listedRows(parseYaml(text, label));
  if (extension === '.csv' || extension === '.tsv') return csvRows(text, label);
  if (/^\.(jsonl?|ndjson)$/.test(extension) || /^\s*[[{]/.test(text)) return jsonRows(text, label);
  return findHeader(text) ? csvRows(text, label) : listedRows(parseYaml(text, label));
}

function listedRows({ value, locate }: Source): Rows {
  if (Array.isArray(value))
    return { rows: value.map((item, index) => ({ value: item, where: () => locate([index]) })) };
  const where = (): string => locate([]);
  if (!isRecord(value)) return { rows: [] };
  const key = Object.keys(value).find((name) => foldName(name) === 'tasks');
  if (key === undefined) return { rows: [{ value, where }] };
  const { [key]: list, ...shared } = value;
  if (list !== null && !Array.isArray(list)) throw new UserError(`${locate([key])}: ${key}: expected a list.`);
  return {
    rows: (list ?? []).map((item: unknown, index: number) => ({ value: item, where: () => locate([key, index]) })),
    shared: { value: shared, where },
  };
}

function jsonRows(text: string, label: string): Rows {
  const lines = text
    .split('\n')
    .map((line, index) => ({ line: line.trim(), where: `${label}:${index + 1}` }))
    .filter(({ line }) => line !== '' && !line.startsWith('//') && !line.startsWith('#'));
  const [first, second] = lines;
  if (!first) return { rows: [] };
  const isLines = second && !(attempt(() => parseJson(first.line, label)) instanceof UserError);
  if (!isLines) return listedRows(parseJson(text, label));
  const rows = lines.map(({ line, where }) => {
    const source = attempt(() => parseJson(line.replace(/,$/, ''), ''));
    if (!(source instanceof UserError)) return { value: source.value, where: () => where };
    throw new UserError(
      source.message.replace(/^:1/, () => where),
      'Put one whole JSON object on each line.',
    );
  });
  return { rows };
}

/** The delimiter is the one that gives a header with a prompt column; guessing from prose full of commas fails. */
function findHeader(text: string): { readonly delimiter: string; readonly line: number } | undefined {
  const isPrompt = (cell: string): boolean => FIELD_NAMES.prompt.some((name) => name === foldName(cell));
  const lines = text.split('\n', ROWS_ABOVE_HEADER + 1);
  for (const [line, content] of lines.entries()) {
    const cellsBy = (delimiter: string): string[] => Papa.parse<string[]>(content, { delimiter }).data[0] ?? [];
    const delimiter = DELIMITERS.find((candidate) => cellsBy(candidate).some(isPrompt));
    if (delimiter) return { delimiter, line };
  }
  return undefined;
}

function csvRows(text: string, label: string): Rows {
  if (text.trim() === '') return { rows: [] };
  const header = findHeader(text);
  if (!header) {
    throw new UserError(`${label}:1: there is no prompt column.`, 'Start with a header such as: id,prompt,criteria');
  }
  const body = text.split('\n').slice(header.line).join('\n');
  const { data, errors } = Papa.parse<string[]>(body, { delimiter: header.delimiter, newline: '\n' });
  const names = (data[0] ?? []).map((name) => name.trim());
  const repeated = names.toSorted().find((name, index, sorted) => name !== '' && name === sorted[index + 1]);
  if (repeated) throw new UserError(`${label}:${header.line + 1}: "${repeated}" appears twice; rename or remove one.`);
  let line = header.line + 1;
  const rows = data.flatMap((cells, index) => {
    const where = `${label}:${line}`;
    line += cells.join('').split('\n').length;
    const hint = `Put double quotes around text that has "${header.delimiter}", and double any quote inside it.`;
    if (errors[0]?.row === index) throw new UserError(`${where}: a quote is not closed properly.`, hint);
    const filled = cells.flatMap((cell, column) => (cell.trim() === '' ? [] : [{ cell, name: names[column] }]));
    if (filled.some(({ name }) => name === undefined))
      throw new UserError(`${where}: the row has more cells than the header.`, hint);
    if (index === 0 || filled.length === 0) return [];
    const named = names.flatMap((name, column) => (name === '' ? [] : [[name, cells[column] ?? '']]));
    return [{ value: Object.fromEntries(named), where: () => where }];
  });
  return { rows };
}

import { extname } from 'node:path';
import { attempt, UserError } from '../../base/errors.js';
import { foldName } from '../../base/words.js';
import { findCsvHeader, readCsv } from '../../formats/csv.js';
import { assertNoGitConflict, NOTHING_QUOTED } from '../../formats/git-conflict.js';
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

export function readRows(text: string, label: string): Rows {
  const extension = extname(label).toLowerCase();
  if (extension === '.yaml' || extension === '.yml') return listedRows(parseYaml(text, label));
  if (extension === '.csv' || extension === '.tsv') return csvRows(text, label);
  if (/^\.(jsonl?|ndjson)$/.test(extension) || /^\s*[[{]/.test(text)) return jsonRows(text, label);
  return findCsvHeader(text, FIELD_NAMES.prompt) ? csvRows(text, label) : listedRows(parseYaml(text, label));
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
  assertNoGitConflict(text, label, NOTHING_QUOTED);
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

function csvRows(text: string, label: string): Rows {
  if (text.trim() === '') return { rows: [] };
  const header = findCsvHeader(text, FIELD_NAMES.prompt);
  if (!header) {
    throw new UserError(`${label}:1: there is no prompt column.`, 'Start with a header such as: id,prompt,criteria');
  }
  return {
    rows: readCsv(text, label, header).map(({ cells, line }) => ({
      // A space after the separator would become part of what `contains` looks for.
      value: Object.fromEntries(Object.entries(cells).map(([name, cell]) => [name, cell.trim()])),
      where: () => `${label}:${line}`,
    })),
  };
}

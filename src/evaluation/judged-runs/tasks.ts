import * as z from 'zod/mini';
import { nearest } from '../../base/did-you-mean.js';
import { UserError } from '../../base/errors.js';
import { SIZE_LIMITS } from '../../base/limits.js';
import { foldName, oneLine } from '../../base/words.js';
import { readNamedText } from '../../disk/named-file.js';
import { isRecord } from '../../formats/located-source.js';
import { assertSupported, looseText } from '../../formats/read-schema.js';
import { FIELD_NAMES, type Row, readRows } from './task-rows.js';

export interface Task {
  readonly id: string;
  readonly prompt: string;
  readonly criteria?: string;
}

interface TaskSet {
  readonly tasks: Task[];
  /** What messages call the file. */
  readonly label: string;
  readonly warnings: readonly string[];
}

type Field = keyof typeof FIELD_NAMES;

const TASKS_VERSION = 1;
const cellSchema = z.nullish(z.union([looseText, z.array(looseText)]));

/** Reads YAML, JSON, JSON lines or CSV. A task without an id is `task-N`, by its place in the file. */
export function readTasks(typed: string): TaskSet {
  const { text, label } = readNamedText(typed, SIZE_LIMITS.data);
  const { rows, shared } = readRows(text, label);
  if (rows.length === 0) throw new UserError(`${label}:1: there are no tasks.`, 'List them, each with a prompt.');
  const unused = new Map<string, string>([['version', '']]);
  if (shared) assertSupported({ value: shared.value, locate: shared.where }, TASKS_VERSION);
  const defaults = shared && readFields(shared, ['criteria'], unused);
  const taken = new Set<string>();
  const tasks = rows.map((row, index): Task => {
    const fields = readFields(row, ['prompt', 'id', 'criteria'], unused);
    if (!fields.prompt) throw new UserError(`${row.where()}: the task has no prompt.`, 'Give it one, or remove it.');
    const id = oneLine(fields.id ?? `task-${index + 1}`);
    if (taken.has(id)) throw new UserError(`${row.where()}: the id "${id}" appears twice.`, 'Rename one.');
    taken.add(id);
    const criteria = fields.criteria ?? defaults?.criteria;
    return { id, prompt: fields.prompt, ...(criteria && { criteria }) };
  });
  return { tasks, label, warnings: [...unused.values()].filter(Boolean) };
}

/** `unused` gathers one warning for each key that is no field, however many rows have it. */
function readFields(row: Row, fields: readonly Field[], unused: Map<string, string>): Partial<Record<Field, string>> {
  const value = typeof row.value === 'string' ? { prompt: row.value } : row.value;
  if (!isRecord(value)) throw new UserError(`${row.where()}: expected a prompt, or keys with values.`);
  const left = new Set(Object.keys(value));
  const found: Partial<Record<Field, string>> = {};
  for (const field of fields) {
    const [key] = FIELD_NAMES[field].flatMap((name) => [...left].filter((written) => foldName(written) === name));
    if (key === undefined) continue;
    left.delete(key);
    const { data, success } = z.safeParse(cellSchema, value[key]);
    if (!success) throw new UserError(`${row.where()}: ${key}: expected text.`, 'Put quotes around it.');
    found[field] = (Array.isArray(data) ? data.map((item) => `- ${item}`).join('\n') : data)?.trim() || undefined;
  }
  const absent = fields.filter((field) => !(field in found));
  for (const key of [...left].filter((name) => !unused.has(name))) {
    const meant = nearest(key, absent);
    if (meant) throw new UserError(`${row.where()}: ${key}: unknown key.`, `Did you mean "${meant}"?`);
    unused.set(key, unused.size > 20 ? '' : `${row.where()}: ${key}: unknown key, not used.`);
  }
  return found;
}

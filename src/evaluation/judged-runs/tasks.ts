import { UserError } from '../../base/errors.js';
import { hashText } from '../../base/hash.js';
import { SIZE_LIMITS } from '../../base/limits.js';
import { uniqueBy } from '../../base/lists.js';
import { listInWords, oneLine } from '../../base/words.js';
import { readNamedText } from '../../disk/named-file.js';
import { assertSupported } from '../../formats/read-schema.js';
import type { Work } from '../../runners/runner.js';
import type { Expectations } from './expectations.js';
import { Fields, readConversation, readExpectations } from './task-fields.js';
import { readRows } from './task-rows.js';

export interface Task extends Work {
  readonly id: string;
  readonly criteria?: string;
  readonly expect?: Expectations;
}

/** The rows that ask the same thing. They are one unit of the test, under the id of the first. */
export type TaskGroup = readonly [Task, ...Task[]];

interface TaskSet {
  readonly tasks: Task[];
  /** What messages call the file. */
  readonly label: string;
  /** Undefined for stdin. */
  readonly path: string | undefined;
  readonly warnings: readonly string[];
}

export const TASKS_VERSION = 1;

/** Reads YAML, JSON, JSON lines or CSV. A task without an id is `task-N`, by its place in the file. */
export function readTasks(typed: string): TaskSet {
  const { text, label, path } = readNamedText(typed, SIZE_LIMITS.data);
  const { rows, shared } = readRows(text, label);
  if (rows.length === 0) throw new UserError(`${label}:1: there are no tasks.`, 'List them, each with a prompt.');
  const unused = new Map<string, string>([['version', '']]);
  if (shared) assertSupported({ value: shared.value, locate: shared.where }, TASKS_VERSION);
  const sharedFields = shared && new Fields(shared);
  const defaults = sharedFields && readShareable(sharedFields);
  sharedFields?.finish(unused);
  const taken = new Set<string>();
  const tasks = rows.map((row, index): Task => {
    const fields = new Fields(row);
    const prompt = fields.text('prompt');
    const id = oneLine(fields.text('id') ?? `task-${index + 1}`);
    const commits = { start: fields.text('start'), tests: fields.text('tests') };
    const rest = { ...defaults, ...readShareable(fields), ...given({ ...readConversation(fields), ...commits }) };
    fields.finish(unused);
    if (!prompt) throw fields.problem('the task has no prompt.', 'Give it one, or remove it.');
    if (taken.has(id)) throw fields.problem(`the id "${id}" appears twice.`, 'Rename one.');
    taken.add(id);
    return { id, prompt, ...rest };
  });
  return { tasks, label, path, warnings: [...unused.values()].filter(Boolean) };
}

/** What may also stand beside `tasks:`, as the default. */
function readShareable(fields: Fields): Partial<Task> {
  const [setup, verify] = [fields.command('setup'), fields.command('verify')];
  return given({ criteria: fields.text('criteria'), expect: readExpectations(fields), setup, verify });
}

function given(values: { readonly [Key in keyof Task]?: Task[Key] | undefined }): Partial<Task> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
}

export function isJudged({ criteria, expect, verify }: Task): boolean {
  return criteria !== undefined || (!expect && !verify);
}

/** Tells sets apart by what they ask and how it is decided. */
export function hashOfTasks(tasks: readonly Partial<Task>[]): string {
  return hashText(JSON.stringify(tasks, (_, value) => (value instanceof RegExp ? String(value) : value)));
}

/** Repeats of one prompt rise and fall together, so counting each would make a verdict out of one piece of evidence. */
export function groupTasks(tasks: readonly Task[]): { groups: TaskGroup[]; warnings: string[] } {
  const fold = (text: string): string => oneLine(text).normalize('NFC').toLowerCase();
  const byRequest = new Map<string, Task[]>();
  for (const task of tasks) {
    const key = JSON.stringify([fold(task.prompt), task.turns?.map(fold), task.user?.facts, task.setup, task.start]);
    const rows = byRequest.get(key) ?? [];
    byRequest.set(key, rows);
    rows.push(task);
  }
  const all = [...byRequest.values()];
  // A row that is checked in another way still has its say within the task.
  const checksOf = (task: Task): string => hashOfTasks([{ ...task, id: '', prompt: '' }]);
  const groups = all.map((rows) =>
    uniqueBy(rows.toReversed(), checksOf).sort((a, b) => rows.indexOf(a) - rows.indexOf(b)),
  );
  const repeats = all.flatMap((rows) => rows.slice(1).map(({ id }) => id));
  const named = listInWords(repeats.length > 5 ? [...repeats.slice(0, 4), `${repeats.length - 4} more`] : repeats);
  const warning = `A prompt that is repeated counts as one task: ${named}. To sample a task again, use --repeat.`;
  return { groups: groups as unknown as TaskGroup[], warnings: repeats.length > 0 ? [warning] : [] };
}

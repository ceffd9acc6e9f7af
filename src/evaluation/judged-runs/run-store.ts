import * as z from 'zod/mini';
import { hashText } from '../../base/hash.js';
import { compareText } from '../../base/words.js';
import { displayPath } from '../../disk/paths.js';
import { type Change, type Plan, planBytes, planText } from '../../disk/plan.js';
import { listNames } from '../../disk/read.js';
import { readRecord } from '../../disk/versioned-json.js';
import { formatJson } from '../../formats/json.js';
import { statePath, type Workspace } from '../../workspace/workspace.js';
import { identityOf, type StoredVariant, storedVariantSchema, versionOf } from '../scorecards/variant.js';
import { type ResultsSummary, storedResultSchema, summariseResults } from './results.js';

const RUN_VERSION = 1;

/** How a set of tasks was run. 0.1.0 stored only the keys that are required. */
export const conditionsSchema = z.object({
  /** `code` where no task needs a judge. */
  judgedBy: z.enum(['model', 'code']),
  /** The task set's file. */
  tasks: z.string(),
  model: z.string(),
  judgeModel: z.string(),
  agent: z.optional(z.string()),
  repeat: z.optional(z.number()),
  /** A hash of the tasks and, for an agent, of its leave and the repository. */
  basis: z.optional(z.string()),
});

const runSchema = z.object({
  version: z.literal(RUN_VERSION),
  ...conditionsSchema.shape,
  a: storedVariantSchema,
  b: storedVariantSchema,
  results: z.array(storedResultSchema),
});

export type Conditions = z.output<typeof conditionsSchema>;
export type Run = Omit<z.output<typeof runSchema>, 'version'>;

export interface RunSummary extends ResultsSummary, Omit<Conditions, 'basis'> {
  readonly versions: { readonly a: string; readonly b: string };
}

/** The same for A against B as for B against A. */
export function runId(conditions: Conditions, subjects: readonly StoredVariant[]): string {
  const sides = subjects.map((subject) => `${identityOf(subject)} ${versionOf(subject)}`).sort(compareText);
  return hashText(JSON.stringify([z.parse(conditionsSchema, conditions), sides]));
}

/** A run replaces an earlier one only when it bears out all of it. Otherwise the earlier one moves aside. */
export function planRun(workspace: Workspace, run: Run): Plan {
  const { root } = workspace;
  const id = runId(run, [run.a, run.b]);
  const pathOf = (name: string): string => statePath(workspace, 'runs', `${name}.json`);
  const textOf = (one: Run): string => formatJson(z.parse(runSchema, { version: RUN_VERSION, ...one }));
  const stored = readRecord(pathOf(id), runSchema, RUN_VERSION).value;
  const earlier = stored && (identityOf(stored.a) === identityOf(run.a) ? stored : turned(stored));
  const isBorneOut = earlier?.results.every(
    ({ outcome }, at) => [run.results[at]?.outcome, 'failed'].includes(outcome) || run.results.length === 0,
  );
  const aside = (text: string): Change => planText(root, pathOf(`${id}-${hashText(text).slice(0, 6)}`), text);
  return {
    root,
    changes: [...(stored && !isBorneOut ? [aside(textOf(stored))] : []), planText(root, pathOf(id), textOf(run))],
  };
}

/** The changes for each run that has a side which `renamed` gives another name. A run's id has its sides' names in it. */
export function planRunRenames(
  workspace: Workspace,
  renamed: (side: StoredVariant) => StoredVariant | undefined,
): Change[][] {
  const { root } = workspace;
  const files = listNames(statePath(workspace, 'runs')).filter((name) => name.endsWith('.json'));
  return files.sort(compareText).flatMap((file) => {
    const path = statePath(workspace, 'runs', file);
    const run = readRecord(path, runSchema, RUN_VERSION).value;
    if (!run || !(renamed(run.a) ?? renamed(run.b))) return [];
    const [a, b] = [renamed(run.a) ?? run.a, renamed(run.b) ?? run.b];
    const text = formatJson({ ...run, a, b });
    const newFile = file.replace(runId(run, [run.a, run.b]), runId(run, [a, b]));
    const moved = planText(root, statePath(workspace, 'runs', newFile), text);
    // Another run may be there already, from an earlier framework of that name.
    const staysPut = newFile === file || moved.action === 'update';
    return [staysPut ? [planText(root, path, text)] : [moved, planBytes(root, path, undefined)]];
  });
}

export function summariseRun({ judgedBy, tasks, model, judgeModel, agent, repeat, a, b, results }: Run): RunSummary {
  const versions = { a: versionOf(a), b: versionOf(b) };
  return { judgedBy, tasks, model, judgeModel, agent, repeat, versions, ...summariseResults(results) };
}

/** Every stored run between two subjects, turned so that `a` is A. */
export function readRuns(
  workspace: Workspace,
  a: StoredVariant,
  b: StoredVariant,
  warn: (message: string) => void,
): Run[] {
  const names = listNames(statePath(workspace, 'runs')).filter((name) => name.endsWith('.json'));
  return names.sort(compareText).flatMap((name) => {
    const path = statePath(workspace, 'runs', name);
    const { value, damaged, gitConflict } = readRecord(path, runSchema, RUN_VERSION);
    if (damaged) warn(`${gitConflict?.error.message ?? `${displayPath(path)} is damaged.`} The run is skipped.`);
    return (value ? [value, turned(value)] : [])
      .filter((run) => identityOf(run.a) === identityOf(a) && identityOf(run.b) === identityOf(b))
      .slice(0, 1);
  });
}

function turned(run: Run): Run {
  const results = run.results.map(({ id, outcome, a, b }): Run['results'][number] => {
    return { id, outcome: outcome === 'a' ? 'b' : outcome === 'b' ? 'a' : outcome, a: b, b: a };
  });
  return { ...run, a: run.b, b: run.a, results };
}

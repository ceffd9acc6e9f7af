import * as z from 'zod/mini';
import { hashText } from '../../base/hash.js';
import { compareText } from '../../base/words.js';
import { displayPath } from '../../disk/paths.js';
import { type Plan, planText } from '../../disk/plan.js';
import { listNames } from '../../disk/read.js';
import { readRecord } from '../../disk/versioned-json.js';
import { formatJson } from '../../formats/json.js';
import { statePath, type Workspace } from '../../workspace/workspace.js';
import { type Outcome, type Tally, tally } from '../report/statistics.js';
import { identityOf, type StoredVariant, storedVariantSchema, versionOf } from '../scorecards/variant.js';

const RUN_VERSION = 1;

const runSchema = z.object({
  version: z.literal(RUN_VERSION),
  judgedBy: z.literal('model'),
  /** The name of the task set's file. */
  tasks: z.string(),
  model: z.string(),
  judgeModel: z.string(),
  a: storedVariantSchema,
  b: storedVariantSchema,
  results: z.array(z.object({ id: z.string(), outcome: z.enum(['a', 'b', 'tie', 'failed', 'unreadable']) })),
});

export type Run = Omit<z.output<typeof runSchema>, 'version' | 'judgedBy'>;

export interface RunSummary extends Tally, Pick<Run, 'tasks' | 'model' | 'judgeModel'> {
  readonly judgedBy: 'model';
  readonly versions: { readonly a: string; readonly b: string };
  readonly failed: number;
  readonly unreadable: number;
}

/** The same for A against B as for B against A, so that a run which is repeated replaces itself. */
export function runId({ tasks, model, judgeModel, a, b }: Omit<Run, 'results'>): string {
  const sides = [a, b].map((subject) => `${identityOf(subject)} ${versionOf(subject)}`).sort(compareText);
  return hashText(JSON.stringify([tasks, model, judgeModel, sides]));
}

export function planRun(workspace: Workspace, run: Run): Plan {
  const text = formatJson(z.parse(runSchema, { version: RUN_VERSION, judgedBy: 'model', ...run }));
  const change = planText(workspace.root, statePath(workspace, 'runs', `${runId(run)}.json`), text);
  return { root: workspace.root, changes: [change] };
}

export function summariseRun({ tasks, model, judgeModel, a, b, results }: Run): RunSummary {
  const outcomes = results.map(({ outcome }) => outcome);
  const count = (wanted: string): number => outcomes.filter((outcome) => outcome === wanted).length;
  return {
    judgedBy: 'model',
    tasks,
    model,
    judgeModel,
    versions: { a: versionOf(a), b: versionOf(b) },
    ...tally(outcomes.filter((outcome): outcome is Outcome => outcome !== 'failed' && outcome !== 'unreadable')),
    failed: count('failed'),
    unreadable: count('unreadable'),
  };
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
  const results = run.results.map(({ id, outcome }): Run['results'][number] => {
    return { id, outcome: outcome === 'a' ? 'b' : outcome === 'b' ? 'a' : outcome };
  });
  return { ...run, a: run.b, b: run.a, results };
}

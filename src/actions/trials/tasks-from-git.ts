import { resolve } from 'node:path';
import { UsageError, UserError } from '../../base/errors.js';
import { plural } from '../../base/words.js';
import { detectProject } from '../../detect/detect.js';
import { assertInside, isWithin, realPath } from '../../disk/paths.js';
import { asConflict, assertNoConflict, changeOf, type Plan } from '../../disk/plan.js';
import { readBytes } from '../../disk/read.js';
import { type Candidate, findCandidates, flawOf, TESTS_SLOT } from '../../evaluation/judged-runs/git-tasks.js';
import { HistoryProgress } from '../../evaluation/judged-runs/history-progress.js';
import type { Controls } from '../../evaluation/judged-runs/run.js';
import { TASKS_VERSION } from '../../evaluation/judged-runs/tasks.js';
import { formatYaml } from '../../formats/yaml.js';
import { openRepository } from '../../runners/repository.js';
import type { Workspace } from '../../workspace/workspace.js';
import { commandLines, DEFAULT_SECONDS, NO_SANDBOX, ownPaths } from './agent-study.js';

export const TASK_FILE_HINT = 'Name another file with --out, or pass --force to replace it; a backup is kept.';

const DEFAULT_LIMIT = 20;
const DEPTH = 500;
const HEADER = `# Written by forgent-wizard ab tasks --from-git. Each task's tests fail at its start and pass with its commit.
# The agent sees only the prompt, so add any name that the tests need and the message leaves out.
`;

export interface HistoryOptions {
  readonly out: string;
  readonly revisions?: string | undefined;
  readonly verify?: string | undefined;
  readonly setup?: string | undefined;
  /** How many tasks to keep. */
  readonly limit?: number | undefined;
  readonly timeout?: number | undefined;
  readonly force?: boolean | undefined;
}

export interface History {
  readonly tasks: readonly Candidate[];
  readonly dropped: readonly { readonly id: string; readonly subject: string; readonly reason: string }[];
  /** Empty when no task was kept. */
  plan(): Plan;
}

export function testCommandOf({ root }: Workspace): string | undefined {
  return detectProject(root).facts.commands?.test;
}

/** The job of `ab tasks --from-git`. Nothing of the repository's runs before `start`. */
export async function prepareHistory(workspace: Workspace, env: NodeJS.ProcessEnv, options: HistoryOptions) {
  const { root } = workspace;
  const { revisions = 'HEAD', setup, limit = DEFAULT_LIMIT, timeout: seconds = DEFAULT_SECONDS } = options;
  const path = resolve(options.out);
  if (isWithin(root, path)) assertInside(root, path);
  const repository = await openRepository(root, env, [...ownPaths(workspace), realPath(path)]);
  const verify = options.verify?.trim() || testCommandOf(workspace);
  if (!verify)
    throw new UsageError(
      'The command that runs the tests is not known.',
      `Name it, as in: --verify "pytest ${TESTS_SLOT}"`,
    );
  const planOf = (tasks: readonly Candidate[]): Plan => {
    const text = HEADER + formatYaml({ version: TASKS_VERSION, tasks });
    const change = changeOf(path, readBytes(path), Buffer.from(text));
    return { root, changes: [change.action === 'update' ? asConflict(change, 'it already exists.') : change] };
  };
  // Found out now, and not after an hour of tests.
  if (!options.force) assertNoConflict(planOf([]), TASK_FILE_HINT);
  const candidates = await findCandidates(repository, { revisions, depth: DEPTH, setup, verify });
  if (candidates.length === 0)
    throw new UserError(
      `No commit among the last ${DEPTH} of ${revisions} changes both source and tests.`,
      'Name another range, or write the tasks by hand.',
    );
  return {
    candidates,
    outlook: `${plural(candidates.length, 'commit changes', 'commits change')} both source and tests. Up to ${limit} are kept.`,
    consent: [
      `These commands run twice for each, in temporary copies of ${repository.root}, for up to ${seconds} s each:`,
      ...commandLines([{ setup, verify }]),
      NO_SANDBOX,
    ],
    async start({ signal, onProgress }: Controls = {}): Promise<History> {
      const tasks: Candidate[] = [];
      const dropped: History['dropped'][number][] = [];
      const progress = new HistoryProgress(env, [repository.root, repository.prefix, setup, verify]);
      for (const [done, task] of candidates.entries()) {
        if (tasks.length === limit) break;
        const subject = task.prompt.split('\n', 1).join();
        onProgress?.(`${tasks.length} kept; trying ${task.id} ${subject}`, done, candidates.length);
        const reason = await progress.flawOf(task, () => flawOf(repository, task, { seconds, signal }));
        if (reason) dropped.push({ id: task.id, subject, reason });
        else tasks.push(task);
      }
      progress.end();
      return { tasks, dropped, plan: () => (tasks.length > 0 ? planOf(tasks) : { root, changes: [] }) };
    },
  };
}

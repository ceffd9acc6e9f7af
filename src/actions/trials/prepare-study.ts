import { basename, join } from 'node:path';
import { hashText } from '../../base/hash.js';
import { plural } from '../../base/words.js';
import { STATE_FOLDER } from '../../disk/apply.js';
import { acquireLock } from '../../disk/lock.js';
import { isWithin, portablePath, realPath } from '../../disk/paths.js';
import { runStudy, type StudyResults } from '../../evaluation/judged-runs/run.js';
import { type Conditions, runId } from '../../evaluation/judged-runs/run-store.js';
import { groupTasks, hashOfTasks, isJudged, readTasks, type Task } from '../../evaluation/judged-runs/tasks.js';
import { fewestPairs } from '../../evaluation/report/statistics.js';
import type { Variant } from '../../evaluation/scorecards/variant.js';
import { offlineFailure } from '../../llm/failure.js';
import { CONCURRENT_CALLS, Model } from '../../llm/model.js';
import { readModelSettings } from '../../llm/settings.js';
import { BATCH_PATIENCE } from '../../llm/traffic.js';
import { askerOf, modelRunner } from '../../runners/model.js';
import { PaidCalls } from '../../runners/paid-calls.js';
import type { Side } from '../../runners/runner.js';
import type { Reporter } from '../surroundings.js';
import type { Prepared, Spending, StudyOptions, StudyPlace } from './types.js';

const LONGEST_WAIT_MS = 3_600_000;

interface Contest {
  /** For the same study in another terminal to be known by, and for their own files to be kept from an agent. */
  readonly variants: readonly Variant[];
  readonly side: Side;
  readonly rivals: readonly Side[];
}

export async function prepareStudy(
  place: StudyPlace,
  { variants, side, rivals }: Contest,
  options: StudyOptions,
): Promise<Prepared<StudyResults & Spending> & { readonly conditions: Conditions; readonly tasks: readonly Task[] }> {
  const { workspace, out } = place;
  const { agent, repeat = 1, fresh, maxCalls } = options;
  const set = readTasks(options.tasks);
  const { groups, warnings } = groupTasks(agent ? set.tasks : forModel(set.tasks, out));
  const tasks = groups.flat();
  const path = set.path && realPath(set.path);
  out.warn(...set.warnings, ...warnings, ...sizeWarnings(groups.length, rivals.length));

  const needsJudge = tasks.some(isJudged);
  const { model, judge } = await openModels(place, options, needsJudge);
  const inAgent =
    agent &&
    (await (await import('./agent-study.js')).prepareAgent(place, { ...options, agent }, { tasks, path, variants }));
  const runner = inAgent?.runner ?? modelRunner(model);
  const jobs = options.jobs ?? (agent ? 1 : CONCURRENT_CALLS);
  const study = { side, rivals, tasks: groups, repeat, jobs, runner, judge: askerOf(judge, 'judge') };
  const conditions: Conditions = {
    judgedBy: needsJudge ? 'model' : 'code',
    tasks: path && isWithin(workspace.root, path) ? portablePath(workspace.root, path) : basename(set.label),
    model: agent ? (place.modelFlags.model ?? agent) : await model.name(),
    judgeModel: needsJudge ? await judge.name() : '',
    ...(agent && { agent }),
    ...(repeat > 1 && { repeat }),
    basis: hashText(hashOfTasks(tasks) + (inAgent?.basis ?? '')),
  };

  const rehearsal = new PaidCalls(workspace, { fresh, isRehearsal: true });
  await runStudy(study, rehearsal);
  const planned = rehearsal.counts.made;
  const mayBeFewer = planned > 0 && tasks.some((task) => task.user || (task.criteria && (task.expect || task.verify)));
  const unit = !agent
    ? plural(planned, 'call')
    : needsJudge
      ? plural(planned, 'agent run or judge call', 'agent runs and judge calls')
      : plural(planned, 'agent run');
  const limit = maxCalls !== undefined && maxCalls < planned ? ` This run stops after ${maxCalls}.` : '';
  return {
    conditions,
    tasks,
    planned,
    outlook: `${plural(groups.length, 'task')}, ${mayBeFewer ? 'at most ' : ''}${unit} to make.${limit}`,
    consent: planned > 0 ? (inAgent?.consent ?? []) : [],
    assertReady() {
      if (planned > 0 && model.settings.offline) throw offlineFailure(model.settings);
      if (planned > 0) inAgent?.assertReady();
    },
    async start(controls = {}) {
      // The same run in a second terminal waits, and then finds every reply stored.
      const id = runId(
        conditions,
        variants.map(({ subject }) => subject),
      );
      const lockPath = join(workspace.root, `${STATE_FOLDER}.${id}.lock`);
      const release = await acquireLock(lockPath, { waitMs: LONGEST_WAIT_MS, signal: controls.signal });
      try {
        // With nothing to pay for, nothing was agreed to, so nothing may run.
        const calls = new PaidCalls(workspace, { fresh, maxCalls: planned === 0 ? 0 : maxCalls });
        return {
          ...(await runStudy(study, calls, controls)),
          calls: calls.counts,
          models: { ...(!agent && { model }), judge },
        };
      } finally {
        await release();
      }
    },
  };
}

/** A chat has no repository, so it runs no command. */
function forModel(tasks: readonly Task[], out: Reporter): Task[] {
  if (tasks.some(({ setup, verify, start, tests }) => setup || verify || start || tests))
    out.warn('Without --agent, setup, verify, start and tests are not used: expect or the judge decides.');
  return tasks.map(({ setup, verify, start, tests, ...task }) => task);
}

function sizeWarnings(tasks: number, comparisons: number): string[] {
  const needed = fewestPairs(comparisons);
  const among = comparisons > 1 ? `among ${comparisons} comparisons ` : '';
  return tasks < needed
    ? [
        `The set is too small for any verdict: ${among}that takes at least ${needed} tasks that are not ties, and it has ${tasks}.`,
      ]
    : [];
}

/** Their names are settled first, so that stored replies are not taken for those of another model on the same server. */
async function openModels(
  { modelFlags, env, out }: StudyPlace,
  { agent, judgeModel }: StudyOptions,
  needsJudge: boolean,
) {
  // Beside --agent, --model is the agent's. The agent also judges, where no model is set up.
  const flags = agent ? { ...modelFlags, model: undefined } : modelFlags;
  const configured = readModelSettings(flags, env);
  const settings =
    agent && configured.offline ? readModelSettings({ ...flags, baseUrl: undefined, via: agent }, env) : configured;
  out.warn(...settings.warnings);
  const base = new Model(settings, { patience: BATCH_PATIENCE, onNotice: (message) => out.note(message) });
  const judgeName = judgeModel?.trim() || (agent && !needsJudge ? agent : await base.name());
  return { model: base.sibling(agent ?? (await base.name())), judge: base.sibling(judgeName) };
}

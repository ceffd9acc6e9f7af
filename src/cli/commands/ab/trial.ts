import { UsageError } from '../../../base/errors.js';
import { portablePath } from '../../../disk/paths.js';
import { SIDES } from '../../../evaluation/scorecards/scorecard.js';
import { fieldProblem } from '../../../evaluation/scorecards/scores.js';
import { NONE, pairWarnings, requirePair } from '../../../evaluation/scorecards/variant.js';
import {
  drawTrial,
  planTrialFiles,
  readTrialTask,
  sidePath,
  type TrialTask,
} from '../../../evaluation/trials/trial.js';
import { gitConflictLine } from '../../../formats/git-conflict.js';
import { inFences } from '../../../formats/markdown.js';
import type { Context } from '../../context.js';
import { changesJson } from '../../reports/plan.js';
import { runPlan } from '../../run-plan.js';
import { openWizard } from '../../wizard.js';

export interface TrialFlags {
  readonly task?: string;
  readonly label?: string;
}

function taskOf({ out }: Context, { task, label }: TrialFlags): TrialTask {
  const problem = fieldProblem('task', label);
  if (problem) throw new UsageError(`--label ${problem}`);
  const file = task === undefined ? undefined : readTrialTask(task);
  // A task may well be about a conflict, so this one is no error.
  if (file && gitConflictLine(file.text, inFences) !== undefined)
    out.warn('The task has git conflict markers, and is sent with them.');
  return { label: label?.trim() || file?.label, text: file?.text ?? '' };
}

export async function newTrial(context: Context, [a = '', b = '']: string[], flags: TrialFlags): Promise<void> {
  const { out } = context;
  const workspace = context.workspace();
  const pair = requirePair(workspace, a, b);
  const task = taskOf(context, flags);
  out.warn(...pairWarnings(pair));
  const trial = drawTrial(workspace, pair, 'files', task.label);
  const { plan, applied, lines } = await runPlan(context, { plan: () => planTrialFiles(workspace, trial, task.text) });
  if (pair.some(({ subject }) => subject.kind === NONE))
    out.warn('One file holds only the task, so you will see which it is. Only ab chat can hide that.');
  const files = SIDES.map((side) => [side, portablePath(workspace.root, sidePath(workspace, trial, side))]);
  const steps = [
    `Trial ${trial.id}: paste each file into a fresh chat, then score both.`,
    ...SIDES.map((side) => `  forgent-wizard score --trial ${trial.id} --side ${side}`),
  ];
  out.result({ id: trial.id, task: trial.task, files: Object.fromEntries(files), changes: changesJson(plan) }, () => [
    ...lines,
    ...(applied ? steps : []),
  ]);
}

export async function chatTrial(context: Context, [a = '', b = '']: string[], flags: TrialFlags): Promise<void> {
  const pair = requirePair(context.workspace(), a, b);
  const task = taskOf(context, flags);
  const loadFlow = async () =>
    (await import('../../../wizard/flows/evaluate/trial-flow.js')).chatCommandFlow(pair, task);
  await openWizard(context, loadFlow, 'Use ab new for another chat program, or ab run for an unattended trial.');
}

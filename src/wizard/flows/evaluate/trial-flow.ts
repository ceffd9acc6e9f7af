import { resolve } from 'node:path';
import { attempt, UserError } from '../../../base/errors.js';
import { applyPlan } from '../../../disk/apply.js';
import { exists } from '../../../disk/read.js';
import { pairWarnings, requirePair, type Variant } from '../../../evaluation/scorecards/variant.js';
import { drawTrial, planTrialFiles, readTrialTask, type TrialTask } from '../../../evaluation/trials/trial.js';
import { openTrials, type Trial } from '../../../evaluation/trials/trial-store.js';
import { BACK, type Back } from '../../prompt.js';
import { choose } from '../../prompts/list.js';
import { askText } from '../../prompts/text.js';
import type { Flow, Wizard } from '../../wizard.js';
import { pickSides } from './pick-sides.js';
import { conductTrial } from './trial-screen.js';

type Sides = readonly [Variant, Variant];

export function chatCommandFlow(pair: Sides, task: TrialTask): Flow {
  return (wizard) => {
    for (const warning of pairWarnings(pair)) wizard.session.warn(warning);
    return conductTrial(wizard, drawTrial(wizard.workspace, pair, 'chat', task.label), 'chat', task.text);
  };
}

export async function trialFlow(wizard: Wizard): Promise<void> {
  for (;;) {
    wizard.session.setTrail([]);
    const choice = await chooseTrial(wizard);
    if (choice === BACK) return;
    if (typeof choice !== 'string') return conductTrial(wizard, choice);
    const sides = await pickSides(wizard);
    if (sides === BACK) continue;
    const pair = requirePair(wizard.workspace, ...sides);
    if (choice === 'chat') return chatCommandFlow(pair, { label: undefined, text: '' })(wizard);
    for (const warning of pairWarnings(pair)) wizard.session.warn(warning);
    const task = await askTask(wizard);
    if (task === BACK) continue;
    const trial = drawTrial(wizard.workspace, pair, 'files', task.label);
    await applyPlan(planTrialFiles(wizard.workspace, trial, task.text));
    return conductTrial(wizard, trial);
  }
}

function chooseTrial({ session, workspace }: Wizard): Promise<Trial['kind'] | Trial | Back> {
  const waiting = openTrials(workspace).map((trial) => {
    // Sorted, because their order in the key is the secret.
    const names = [trial.key.X.subject.name, trial.key.Y.subject.name].sort().join(' and ');
    return { value: trial, label: `Finish ${trial.id}`, hint: [names, trial.task].filter(Boolean).join(': ') };
  });
  return choose<Trial['kind'] | Trial>(session, {
    question: 'How would you like to hold the trial?',
    items: [
      { value: 'chat', label: 'Chat here', hint: 'with both at once; fully blind' },
      { value: 'files', label: 'In my own chat', hint: 'from two masked files' },
      ...waiting,
    ],
  });
}

async function askTask({ session }: Wizard): Promise<TrialTask | Back> {
  const taskOf = (typed: string): TrialTask => {
    const text = typed.trim();
    if (text === '') throw new UserError('The trial needs a task.');
    // A long task is no valid path, and looking for it fails.
    return attempt(() => exists(resolve(text))) === true ? readTrialTask(resolve(text)) : { label: undefined, text };
  };
  const typed = await askText(session, {
    question: 'What is the task?',
    placeholder: 'Type or paste it, or give the path of a file',
    multiline: true,
    check(text) {
      const task = attempt(() => taskOf(text));
      return task instanceof UserError ? task.message : undefined;
    },
  });
  return typed === BACK ? BACK : taskOf(typed);
}

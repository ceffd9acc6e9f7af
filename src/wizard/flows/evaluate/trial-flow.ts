import { UserError } from '../../../base/errors.js';
import { applyPlan } from '../../../disk/apply.js';
import { pairWarnings, requirePair, type Variant } from '../../../evaluation/scorecards/variant.js';
import { drawTrial, planTrialFiles, readTrialTask, type TrialTask } from '../../../evaluation/trials/trial.js';
import { openTrials, type Trial } from '../../../evaluation/trials/trial-store.js';
import { BACK, type Back } from '../../prompt.js';
import { choose } from '../../prompts/list.js';
import type { Flow, Wizard } from '../../wizard.js';
import { askTextOrPath } from '../text-or-path.js';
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

function askTask({ session }: Wizard): Promise<TrialTask | Back> {
  return askTextOrPath(session, {
    question: 'What is the task?',
    placeholder: 'Type or paste it, or give the path of a file',
    fromFile: readTrialTask,
    fromText(text) {
      if (text === '') throw new UserError('The trial needs a task.');
      return { label: undefined, text };
    },
  });
}

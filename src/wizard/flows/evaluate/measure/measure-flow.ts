import { prepareAblation } from '../../../../actions/trials/ablate.js';
import { prepareRun } from '../../../../actions/trials/run.js';
import { typedName } from '../../../../evaluation/scorecards/variant.js';
import { BACK } from '../../../prompt.js';
import { choose } from '../../../prompts/list.js';
import type { Wizard } from '../../../wizard.js';
import { pickFramework } from '../../pick-framework.js';
import { pickSides } from '../pick-sides.js';
import { historyFlow } from './history-flow.js';
import { showAblation, showRun } from './results.js';
import { conductStudy } from './study-steps.js';

export async function measureFlow(wizard: Wizard): Promise<void> {
  const { session } = wizard;
  // The task set that was last used or made, offered again.
  const last = { tasks: '' };
  const choices = { compare, ablate, history: historyFlow };
  for (let start: keyof typeof choices = 'compare'; ; ) {
    session.setTrail([]);
    const choice: keyof typeof choices | typeof BACK = await choose<keyof typeof choices>(session, {
      question: 'What would you like to find out?',
      items: [
        { value: 'compare', label: 'Whether a framework helps', hint: 'against none, or another' },
        { value: 'ablate', label: 'Which part helps', hint: 'leave out each in turn' },
        { value: 'history', label: 'I need tasks first', hint: "make them from git's history" },
      ],
      start,
    });
    if (choice === BACK) return;
    await session.attempt(() => choices[choice](wizard, last));
    start = choice === 'history' && last.tasks ? 'compare' : choice;
    wizard.reload();
  }
}

async function compare(wizard: Wizard, last: { tasks: string }): Promise<void> {
  for (let sides = await pickSides(wizard); sides !== BACK; sides = await pickSides(wizard)) {
    const typed = sides;
    const subject = { label: 'Compare', answer: typed.join(' and ') };
    const outcome = await conductStudy(wizard, subject, last, (place, options) => prepareRun(place, typed, options));
    if (outcome !== BACK) return showRun(wizard, typed, outcome);
  }
}

async function ablate(wizard: Wizard, last: { tasks: string }): Promise<void> {
  for (;;) {
    wizard.session.setTrail([]);
    const name = await pickFramework(wizard, 'The parts of which framework?');
    if (name === BACK) return;
    const outcome = await conductStudy(wizard, { label: 'Parts of', answer: name }, last, (place, options) =>
      prepareAblation(place, typedName(name), options),
    );
    if (outcome !== BACK) return showAblation(wizard, outcome);
  }
}

import { listInWords } from '../../../base/words.js';
import { displayPath } from '../../../disk/paths.js';
import { exists, requireText } from '../../../disk/read.js';
import { type Card, SIDES, type Side } from '../../../evaluation/scorecards/scorecard.js';
import { typedName } from '../../../evaluation/scorecards/variant.js';
import { transcriptPath } from '../../../evaluation/trials/chat.js';
import { revealLines, sidePath, unscoredSides } from '../../../evaluation/trials/trial.js';
import { requireTrial, type Trial } from '../../../evaluation/trials/trial-store.js';
import { copyToClipboard } from '../../../system/clipboard.js';
import { BACK } from '../../prompt.js';
import { choose } from '../../prompts/list.js';
import type { Wizard } from '../../wizard.js';
import { holdChat } from './chat-flow.js';
import { showReport } from './report-flow.js';
import { scoreTrial } from './score-flow.js';

type TrialStep = 'chat' | 'score' | Side;

function filesOf({ workspace }: Wizard, trial: Trial): string[] {
  return SIDES.map((side) => (trial.kind === 'chat' ? transcriptPath : sidePath)(workspace, trial, side));
}

/** Takes a trial from wherever it stands to its reveal. However it is left, the terminal says how to carry on. */
export async function conductTrial(wizard: Wizard, drawn: Trial, first?: TrialStep, message?: string): Promise<void> {
  const { session, workspace, options } = wizard;
  let trial = drawn;
  let cards: readonly Card[] = [];
  session.setTrail([{ label: 'Trial', answer: trial.id }]);
  try {
    for (let step = first ?? (await chooseStep(wizard, trial)); step; step = await chooseStep(wizard, trial)) {
      if (step === 'X' || step === 'Y') {
        const path = sidePath(workspace, trial, step);
        await session.attempt(() => session.tell(copyToClipboard(requireText(path).text, options.env, process.stdout)));
        continue;
      }
      if (step === 'chat' && !(await holdChat(wizard, trial, message))) return;
      message = undefined;
      const scored = await scoreTrial(wizard, trial);
      trial = requireTrial(workspace, trial.id);
      cards = scored === BACK ? [] : scored;
      if (cards.length > 0) break;
    }
  } finally {
    const files = filesOf(wizard, trial).filter(exists).map(displayPath);
    const next = cards.length > 0 ? revealLines(cards) : [`To score it: forgent-wizard score --trial ${trial.id}`];
    if (files.length > 0) session.farewell.push(`Trial ${trial.id}:`, ...files, ...next);
  }
  if (cards.length > 0) await reveal(wizard, cards);
}

async function chooseStep(wizard: Wizard, trial: Trial): Promise<TrialStep | undefined> {
  const waiting = unscoredSides(trial);
  const isChat = trial.kind === 'chat';
  const step = await choose<TrialStep>(wizard.session, {
    question: isChat ? 'The transcripts are saved.' : 'Paste each file into a fresh chat, then score both.',
    intro: [...filesOf(wizard, trial).map((path) => ({ text: displayPath(path) })), { text: '' }],
    items: [
      ...(isChat
        ? [{ value: 'chat' as const, label: 'Carry on with the chat' }]
        : SIDES.map((side) => ({ value: side, label: `Copy ${side}`, hint: 'without showing it' }))),
      { value: 'score', label: waiting.length > 0 ? `Score ${listInWords(waiting)}` : 'Reveal the sides' },
    ],
    escapeLabel: 'leave it for later',
  });
  return step === BACK ? undefined : step;
}

async function reveal(wizard: Wizard, cards: readonly Card[]): Promise<void> {
  const [a = '', b = ''] = cards
    .map(({ subject: { kind, name } }) => (kind === 'framework' ? typedName(name) : name))
    .sort();
  const wantsReport = await choose(wizard.session, {
    question: 'Both are scored.',
    intro: [...revealLines(cards), ''].map((text) => ({ text })),
    items: [
      { value: true, label: 'See the report', hint: 'on all their pairs so far' },
      { value: false, label: 'Finish' },
    ],
    escapeLabel: 'finish',
  });
  if (wantsReport === true) await showReport(wizard, a, b);
}

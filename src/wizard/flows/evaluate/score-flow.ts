import { Cancelled, UserError } from '../../../base/errors.js';
import { displayPath } from '../../../disk/paths.js';
import { type Card, newCard, type Side, saveCard } from '../../../evaluation/scorecards/scorecard.js';
import { SCORE_FIELDS, type Scores, type TypedScores } from '../../../evaluation/scorecards/scores.js';
import { requireContender } from '../../../evaluation/scorecards/variant.js';
import { countedScores, readChat } from '../../../evaluation/trials/chat.js';
import { revealLines, saveTrialScore, unscoredSides } from '../../../evaluation/trials/trial.js';
import type { Trial } from '../../../evaluation/trials/trial-store.js';
import { BACK, type Back } from '../../prompt.js';
import type { Session } from '../../session.js';
import type { Flow, Wizard } from '../../wizard.js';
import { pickSide } from './pick-sides.js';
import { scoreForm } from './score-form.js';

interface ScoreRequest {
  readonly name?: string | undefined;
  readonly trial?: Trial | undefined;
  readonly side?: Side | undefined;
  readonly typed?: TypedScores;
  readonly replace?: boolean | undefined;
}

/** When saving fails, the form comes back with everything that was typed. */
async function askAndSave<T extends object>(
  session: Session,
  question: string,
  first: TypedScores,
  save: (scores: Scores) => Promise<T>,
): Promise<T | Back> {
  for (let typed = first; ; ) {
    const scores = await session.ask(scoreForm(question, typed));
    if (scores === BACK) return BACK;
    const saved = await session.attempt(() => save(scores));
    if (saved) return saved;
    typed = Object.fromEntries(SCORE_FIELDS.map((field) => [field, String(scores[field] ?? '')]));
  }
}

/** False when the user backs out. */
export async function scoreFlow(wizard: Wizard, given?: string, typed: TypedScores = {}): Promise<boolean> {
  const { session, workspace } = wizard;
  for (;;) {
    const name = given ?? (await pickSide(wizard, 'Which framework did you use?'));
    if (name === BACK) return false;
    const { subject } = requireContender(workspace, name);
    const saved = await askAndSave(session, `How did it go with ${subject.name}?`, typed, (scores) =>
      saveCard(workspace, newCard(subject, scores)),
    );
    if (saved === BACK && given === undefined) continue;
    if (saved === BACK) return false;
    const message = `Saved ${displayPath(saved.plan.changes[0]?.path ?? '')}`;
    session.tell(message);
    session.farewell.push(message);
    return true;
  }
}

/** Scores one side, or all that wait. Gives the two cards once the trial is revealed, and none before. */
export async function scoreTrial(
  { session, workspace }: Wizard,
  trial: Trial,
  { side: only, typed, replace }: ScoreRequest = {},
): Promise<readonly Card[] | Back> {
  const waiting = unscoredSides(trial);
  // Both are scored when a run was killed before it wrote the cards, or when the trial is only looked up.
  if (waiting.length === 0 && trial.held.X)
    return (await saveTrialScore(workspace, trial.id, 'X', trial.held.X.scores)).cards;
  if (only && !waiting.includes(only) && !replace)
    throw new UserError(`Side ${only} of trial ${trial.id} is scored already.`, 'Pass --force to replace its scores.');
  const chat = readChat(workspace, trial);
  let task = trial.task ?? (trial.held.X ?? trial.held.Y)?.scores.task;
  let cards: readonly Card[] = [];
  for (const side of only ? [only] : waiting) {
    const first = { task, ...countedScores(chat[side]), ...typed };
    const plan = await askAndSave(session, `How did ${side} do?`, first, (scores) =>
      saveTrialScore(workspace, trial.id, side, scores, replace),
    );
    if (plan === BACK) return BACK;
    task = plan.trial.held[side]?.scores.task;
    cards = plan.cards;
  }
  return cards;
}

/** The `score` command, for whatever its flags left open. */
export function scoreCommandFlow(request: ScoreRequest): Flow {
  const { name, trial, typed } = request;
  return async (wizard) => {
    if (!trial) {
      if (await scoreFlow(wizard, name, typed)) return;
      throw new Cancelled();
    }
    const cards = await scoreTrial(wizard, trial, request);
    if (cards === BACK) throw new Cancelled();
    const next = `Saved. To reveal the sides, score the other: forgent-wizard score --trial ${trial.id}`;
    wizard.session.farewell.push(...(cards.length > 0 ? revealLines(cards) : [next]));
  };
}

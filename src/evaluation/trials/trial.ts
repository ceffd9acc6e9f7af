import { randomBytes, randomInt } from 'node:crypto';
import { parse } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { UserError } from '../../base/errors.js';
import { SIZE_LIMITS } from '../../base/limits.js';
import { applyPlan } from '../../disk/apply.js';
import { readNamedText } from '../../disk/named-file.js';
import { type Plan, planNewText } from '../../disk/plan.js';
import { exists, readBytes } from '../../disk/read.js';
import { singleMessage } from '../../framework/compose/system-prompt.js';
import type { Workspace } from '../../workspace/workspace.js';
import { type Card, cardChange, cardId, SIDES, type Side } from '../scorecards/scorecard.js';
import { compareScores, describeScores, type Scores } from '../scorecards/scores.js';
import { spokenName, type Variant } from '../scorecards/variant.js';
import { blindInstructions } from './blind-instructions.js';
import { formatTrial, requireTrial, type Trial, trialChange, trialPath } from './trial-store.js';

export interface TrialTask {
  readonly label: string | undefined;
  readonly text: string;
}

interface TrialPlan extends Plan {
  /** As it will be once the plan is applied. */
  readonly trial: Trial;
  /** Empty until both sides are scored. */
  readonly cards: readonly Card[];
}

export function readTrialTask(typed: string): TrialTask {
  const file = readNamedText(typed, SIZE_LIMITS.data);
  const text = file.text.trim();
  if (text === '') throw new UserError(`${file.label} is empty.`, 'Write the task in it, as you would send it.');
  return { label: file.path && parse(file.path).name.slice(0, 200), text };
}

/** Draws which side is X. Nothing is written. */
export function drawTrial(
  workspace: Workspace,
  [a, b]: readonly [Variant, Variant],
  kind: Trial['kind'],
  task: string | undefined,
): Trial {
  const [x, y] = randomInt(2) === 0 ? [a, b] : [b, a];
  const key = {
    X: { subject: x.subject, instructions: blindInstructions(x, y) },
    Y: { subject: y.subject, instructions: blindInstructions(y, x) },
  };
  let id: string;
  do id = `t${randomBytes(3).toString('hex')}`;
  while (exists(trialPath(workspace, id)));
  return { id, time: new Date().toISOString(), kind, task, held: {}, revealed: false, key };
}

export function sidePath(workspace: Workspace, trial: Trial, side: Side): string {
  return trialPath(workspace, trial.id, `${side}.md`);
}

/** One file a side, to paste into a fresh chat. The record comes last, so a killed run leaves no half trial. */
export function planTrialFiles(workspace: Workspace, trial: Trial, task: string): Plan {
  const { root } = workspace;
  const files = SIDES.map((side) =>
    planNewText(root, sidePath(workspace, trial, side), singleMessage(trial.key[side].instructions, task)),
  );
  return { root, changes: [...files, { ...trialChange(workspace, trial), internal: true }] };
}

export function unscoredSides({ held }: Trial): Side[] {
  return SIDES.filter((side) => !held[side]);
}

/** The same scores again change nothing, and finish what a killed run began. `replace` corrects a held score. */
export function planTrialScore(
  workspace: Workspace,
  id: string,
  side: Side,
  given: Scores,
  replace = false,
): TrialPlan {
  const path = trialPath(workspace, requireTrial(workspace, id).id, 'trial.json');
  // Taken before the trial is read, so that the other side's score, saved in between, makes the plan stale.
  const before = readBytes(path);
  const stored = requireTrial(workspace, id);
  const scores = withoutAbsent({ ...given, task: given.task ?? stored.task });
  const earlier = stored.held[side];
  const isRepeat = earlier && isDeepStrictEqual(earlier.scores, scores);
  if (earlier && !isRepeat) assertReplaceable(stored, side, replace);
  const held = { ...stored.held, [side]: isRepeat ? earlier : { time: new Date().toISOString(), scores } };
  const cards = cardsOf({ ...stored, held });
  const trial = { ...stored, held, revealed: cards.length > 0 };
  if (stored.revealed) return { root: workspace.root, trial, cards, changes: [] };
  const interim = trial.revealed ? Buffer.from(formatTrial({ ...stored, held })) : undefined;
  const record = { ...trialChange(workspace, trial), before, interim };
  return { root: workspace.root, trial, cards, changes: [...cards.map((card) => cardChange(workspace, card)), record] };
}

export async function saveTrialScore(...args: Parameters<typeof planTrialScore>): Promise<TrialPlan> {
  const replan = (): TrialPlan => planTrialScore(...args);
  const conflictHint = 'Move that card away, then run the command again.';
  return (await applyPlan(replan(), { replan, conflictHint })).plan;
}

function withoutAbsent(scores: Scores): Scores {
  return JSON.parse(JSON.stringify(scores));
}

function assertReplaceable(trial: Trial, side: Side, replace: boolean): void {
  if (unscoredSides(trial).length === 0)
    throw new UserError(`Trial ${trial.id} is finished, so a new score would not be blind.`, 'Start another trial.');
  if (!replace)
    throw new UserError(`Side ${side} of trial ${trial.id} is scored already.`, 'Pass --force to replace its scores.');
}

function cardsOf({ id, held, key }: Trial): Card[] {
  const cards = SIDES.flatMap((side): Card[] => {
    const { time, scores } = held[side] ?? {};
    if (!time || !scores) return [];
    return [{ id: cardId(time, `${id}-${side}`), time, ...scores, trial: { id, side }, subject: key[side].subject }];
  });
  return cards.length === SIDES.length ? cards : [];
}

/** The better of a finished trial's two cards; undefined for a tie. */
export function winnerOf([x, y]: readonly Card[]): Card | undefined {
  const lead = x && y ? compareScores(x, y) : 0;
  return lead === 0 ? undefined : lead > 0 ? x : y;
}

export function revealLines(cards: readonly Card[]): string[] {
  const winner = winnerOf(cards);
  return [
    ...cards.map((card) => `${card.trial?.side} was ${spokenName(card)}: ${describeScores(card)}`),
    winner ? `This pair goes to ${spokenName(winner)}.` : 'This pair is a tie.',
  ];
}

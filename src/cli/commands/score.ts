import type { Command } from 'commander';
import { UsageError } from '../../base/errors.js';
import { listInWords } from '../../base/words.js';
import { newCard, planCard, SIDES, type Side, saveCard } from '../../evaluation/scorecards/scorecard.js';
import {
  assertInRange,
  FIGURE_KEYS,
  FIGURES,
  REQUIRED_FIELDS,
  type Scores,
  type TypedScores,
  toScores,
} from '../../evaluation/scorecards/scores.js';
import { requireContender } from '../../evaluation/scorecards/variant.js';
import { planTrialScore, revealLines, saveTrialScore, unscoredSides, winnerOf } from '../../evaluation/trials/trial.js';
import { requireTrial } from '../../evaluation/trials/trial-store.js';
import type { Context, Declare } from '../context.js';
import { parseChoice } from '../options.js';
import { changesJson, planLines } from '../reports/plan.js';
import { openWizard } from '../wizard.js';

interface ScoreFlags extends TypedScores {
  readonly trial?: string;
  readonly side?: string;
  readonly force?: boolean;
}

const EXAMPLES = [
  'score bug-hunt',
  'score bug-hunt --task flaky-test --turns 2 --adherence 4 --clarity 5 --interventions 0 --result pass',
  'score --trial t3f9a1c --side X',
];

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('score')
    .description('record how one conversation went')
    .argument('[name]', 'a framework, a prompt file, a folder with the two documents, or none')
    .option('--task <label>', 'a label for the task, by which cards are paired');
  for (const key of FIGURE_KEYS) command.option(`--${key} <n>`, FIGURES[key].meaning);
  command
    .option('--result <result>', 'pass or fail')
    .option('--note <text>', 'what went well or badly')
    .option('--trial <id>', 'score a blind trial instead of a named framework')
    .option('--side <side>', "the trial's side, X or Y")
    .option('--force', "replace a side's scores while the other still waits");
  declare<ScoreFlags>(command, EXAMPLES, async (context, [name], flags) => {
    assertInRange(flags);
    const { trial, force } = flags;
    const side = flags.side === undefined ? undefined : parseChoice('side', flags.side, SIDES);
    if (trial === undefined && side) throw new UsageError('--side needs --trial ID.');
    if (trial !== undefined && name !== undefined)
      throw new UsageError('A trial is blind, so it takes no name.', 'Give only --trial and --side.');
    const missing = [
      ...(trial === undefined ? (name === undefined ? ["a framework's name"] : []) : side ? [] : ['--side']),
      ...REQUIRED_FIELDS.filter((field) => flags[field] === undefined).map((field) => `--${field}`),
    ];
    if (missing.length > 0) return ask(context, name, side, flags, `Give ${listInWords(missing)}.`);
    if (trial !== undefined && side) return scoreSide(context, trial, side, toScores(flags), force);
    return scoreNamed(context, name ?? '', toScores(flags));
  });
}

function ask(
  context: Context,
  name: string | undefined,
  side: Side | undefined,
  flags: ScoreFlags,
  alternative: string,
): Promise<void> {
  const workspace = context.workspace();
  const trial = flags.trial === undefined ? undefined : requireTrial(workspace, flags.trial);
  if (name !== undefined) requireContender(workspace, name);
  if (!context.canAsk) throw new UsageError('The scorecard is not complete.', alternative);
  const loadFlow = async () => {
    const { scoreCommandFlow } = await import('../../wizard/flows/evaluate/score-flow.js');
    return scoreCommandFlow({ name, trial, side, typed: flags, replace: flags.force });
  };
  return openWizard(context, loadFlow, alternative);
}

async function scoreNamed(context: Context, name: string, scores: Scores): Promise<void> {
  const workspace = context.workspace();
  const fresh = newCard(requireContender(workspace, name).subject, scores);
  const { dryRun } = context.flags;
  const { card, plan } = dryRun ? { card: fresh, plan: planCard(workspace, fresh) } : await saveCard(workspace, fresh);
  context.out.result({ ...card, changes: changesJson(plan) }, () => planLines(plan, !dryRun));
}

async function scoreSide(context: Context, id: string, side: Side, scores: Scores, replace?: boolean): Promise<void> {
  const { dryRun } = context.flags;
  const plan = await (dryRun ? planTrialScore : saveTrialScore)(context.workspace(), id, side, scores, replace);
  // A dry run must not be a way to peek.
  const cards = dryRun ? [] : plan.cards;
  const waiting = unscoredSides(plan.trial);
  const revealed = cards.length > 0 && {
    sides: Object.fromEntries(cards.map((card) => [card.trial?.side, card.subject.name])),
    winner: winnerOf(cards)?.trial?.side ?? 'tie',
  };
  const value = { id: plan.trial.id, side, waiting, revealed: !!revealed, ...revealed, changes: changesJson(plan) };
  context.out.result(value, () => [
    ...planLines(plan, !dryRun),
    ...(revealed ? revealLines(cards) : []),
    ...waiting.map((other) => `To reveal the sides: forgent-wizard score --trial ${plan.trial.id} --side ${other}`),
  ]);
}

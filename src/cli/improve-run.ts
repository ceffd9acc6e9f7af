import { listInWords, plural } from '../base/words.js';
import { readLosses } from '../evaluation/ablation/losses.js';
import { gatherEvidence, proposeImprovement } from '../evaluation/improve/improve.js';
import { trialAdvice } from '../evaluation/report/advice.js';
import { readCards } from '../evaluation/scorecards/scorecard.js';
import { assertUnlocked } from '../framework/build/locks.js';
import type { Context } from './context.js';
import { openModel } from './model.js';
import { changesJson } from './reports/plan.js';
import { runPlan } from './run-plan.js';

export async function improve(context: Context, name: string, notes: readonly string[] | undefined): Promise<void> {
  const { out, flags } = context;
  const workspace = context.workspace();
  const component = workspace.library.require(name);
  assertUnlocked(workspace, component);
  const { cards, damaged } = readCards(workspace);
  out.warn(...damaged);
  const losses = readLosses(workspace, component);
  const evidence = gatherEvidence(component, cards, [...(notes ?? []), ...losses]);
  const model = openModel(context);
  const sources = [
    ...(evidence.cards.length > 0 ? [plural(evidence.cards.length, 'poor card')] : []),
    ...(losses.length > 0 ? [plural(losses.length, 'lost task')] : []),
  ];
  const basis = listInWords(sources) || 'what you noted';
  if (!model.settings.offline) out.note(`Asking the model to revise ${component.id}, from ${basis}.`);
  const { diff, plan, warnings } = await proposeImprovement(workspace, model, component, evidence);
  out.warn(...warnings);

  const outcome = await runPlan(context, {
    plan: () => plan,
    ask: () => ({ question: 'Save it to the workspace library?', preview: diff }),
  });
  const scored = evidence.cards.find(({ subject }) => subject.kind === 'framework');
  const ids = evidence.cards.map(({ id }) => id);
  const value = {
    id: component.id,
    cards: ids,
    losses: losses.length,
    diff: diff.join('\n'),
    changes: changesJson(plan),
    usage: model.usage,
  };
  out.result(value, () => [
    ...(diff.length === 0 ? ['The model proposed no change.'] : flags.yes || flags.dryRun ? diff : []),
    ...outcome.lines,
    ...(outcome.applied && diff.length > 0 ? trialAdvice(workspace, scored?.subject.name) : []),
  ]);
}

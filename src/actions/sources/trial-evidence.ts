import { attempt, UserError } from '../../base/errors.js';
import { uniqueBy } from '../../base/lists.js';
import { listInWords } from '../../base/words.js';
import { readRuns, summariseRun } from '../../evaluation/judged-runs/run-store.js';
import { differences } from '../../evaluation/report/advice.js';
import { runLines } from '../../evaluation/report/run-sentences.js';
import { evidenceLines, headline, type Names } from '../../evaluation/report/sentences.js';
import { tally } from '../../evaluation/report/statistics.js';
import { pairCards } from '../../evaluation/scorecards/pairs.js';
import { readCards } from '../../evaluation/scorecards/scorecard.js';
import { findVariant, identityOf, NONE, type StoredVariant, versionOf } from '../../evaluation/scorecards/variant.js';
import { frameworkNames } from '../../framework/build/stored-framework.js';
import type { Component } from '../../library/component.js';
import type { Workspace } from '../../workspace/workspace.js';

const namesOf = (a: StoredVariant, b: StoredVariant): Names => ({ a: { subject: a }, b: { subject: b } });

/** A paragraph for every comparison, won or lost, between a side with this very text and a side without it. */
export function trialEvidence(
  workspace: Workspace,
  { id, hash }: Component,
  warn: (message: string) => void,
): string[] {
  const hasIt = ({ components }: StoredVariant): boolean => components[id] === hash;
  const keyOf = (subject: StoredVariant): string => `${identityOf(subject)} ${versionOf(subject)}`;
  const { cards, damaged } = readCards(workspace);
  for (const message of damaged) warn(message);
  const scored = uniqueBy(
    cards.map(({ subject }) => subject),
    keyOf,
  );
  const cardsOf = (subject: StoredVariant) => cards.filter((card) => keyOf(card.subject) === keyOf(subject));
  const byHand = scored.filter(hasIt).flatMap((a) =>
    scored.flatMap((b) => {
      const outcomes = hasIt(b) ? [] : pairCards(cardsOf(a), cardsOf(b)).map(({ outcome }) => outcome);
      if (outcomes.length === 0) return [];
      const [result, names] = [tally(outcomes), namesOf(a, b)];
      return paragraph(id, a, b, ['Scored by hand.', headline(result, names), ...evidenceLines(result, names)]);
    }),
  );

  const present = [...frameworkNames(workspace), NONE].flatMap((name) => {
    const variant = attempt(() => findVariant(workspace, name));
    return variant && !(variant instanceof UserError) ? variant.subject : [];
  });
  const sides = uniqueBy([...scored, ...present], identityOf);
  const runs = sides
    .filter(({ components }) => Object.hasOwn(components, id))
    .flatMap((a) => sides.flatMap((b) => readRuns(workspace, a, b, warn)))
    .filter(({ a, b }) => hasIt(a) && !hasIt(b));
  const all = [
    ...byHand,
    ...runs.map((run) => paragraph(id, run.a, run.b, runLines(summariseRun(run), namesOf(run.a, run.b)))),
  ];
  if (all.length > 0) return all;
  warn('No trial has had this text on one side. Run one with ab, so that the pull request can quote it.');
  return ['This text has not been tried in an A/B trial.'];
}

function paragraph(id: string, a: StoredVariant, b: StoredVariant, result: readonly string[]): string {
  const other = Object.hasOwn(b.components, id) ? 'has another text of it' : 'does not have it';
  const second = b.kind === NONE ? 'the other side has no framework' : `${b.name} ${other}`;
  const others =
    b.kind === NONE
      ? []
      : Object.values(differences(a, b))
          .flat()
          .filter((one) => one !== id);
  const caveat = others.length > 0 ? ` They also differ in ${listInWords(others)}.` : '';
  return [`${a.name} has this text, and ${second}.${caveat}`, '', ...result.map((line) => `> ${line}`)].join('\n');
}

// Scorecards, trials and runs name the framework that they measured.
import { join } from 'node:path';
import { type Change, planText } from '../disk/plan.js';
import { listNames, requireText } from '../disk/read.js';
import type { Workspace } from '../workspace/workspace.js';
import { planRunRenames } from './judged-runs/run-store.js';
import { cardsFolder, readCards } from './scorecards/scorecard.js';
import { identityOf, type StoredVariant } from './scorecards/variant.js';
import { allTrials, trialChange } from './trials/trial-store.js';

export interface History {
  readonly cards: Change[];
  readonly trials: Change[];
  /** One entry a run, whose file may move. */
  readonly runs: Change[][];
}

/** The changes that would make every measurement of the framework `name` one of `newName`. */
export function historyOf(workspace: Workspace, name: string, newName = name): History {
  const { root } = workspace;
  const isOwn = (subject: StoredVariant): boolean => identityOf(subject) === identityOf({ kind: 'framework', name });
  const renamed = (subject: StoredVariant): StoredVariant => (isOwn(subject) ? { ...subject, name: newName } : subject);

  const cards = readCards(workspace).cards.filter(({ subject }) => isOwn(subject));
  const cardFiles = listNames(cardsFolder(workspace)).filter((file) => /\.json$/i.test(file));
  const ids = new Set(cards.map(({ id }) => id));
  return {
    cards: cardFiles
      .filter((file) => ids.has(file.slice(0, -'.json'.length)))
      .sort()
      .map((file) => {
        const path = join(cardsFolder(workspace), file);
        return planText(root, path, withSubjectName(requireText(path).text, name, newName));
      }),
    trials: allTrials(workspace).flatMap((trial) => {
      const { X, Y } = trial.key;
      const key = { X: { ...X, subject: renamed(X.subject) }, Y: { ...Y, subject: renamed(Y.subject) } };
      return isOwn(X.subject) || isOwn(Y.subject) ? trialChange(workspace, { ...trial, key }) : [];
    }),
    runs: planRunRenames(workspace, (side) => (isOwn(side) ? renamed(side) : undefined)),
  };
}

/** A card may have been edited by hand, so all its other text stays as it is. */
function withSubjectName(card: string, name: string, newName: string): string {
  const identity = identityOf({ kind: 'framework', name });
  return card.replace(
    /("name"\s*:\s*)("(?:[^"\\\n]|\\["\\/]|\\u[\da-f]{4})*")/gi,
    (whole, key: string, value: string) =>
      identityOf({ kind: 'framework', name: JSON.parse(value.replace(/[\0-\x1f]/g, ' ')) }) === identity
        ? key + JSON.stringify(newName)
        : whole,
  );
}

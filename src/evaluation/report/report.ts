import { UsageError } from '../../base/errors.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { StoredResult } from '../judged-runs/results.js';
import { type RunSummary, readRuns, summariseRun } from '../judged-runs/run-store.js';
import { type Pair, pairCards } from '../scorecards/pairs.js';
import { type Card, readCards } from '../scorecards/scorecard.js';
import { identityOf, versionOf } from '../scorecards/variant.js';
import { openTrials } from '../trials/trial-store.js';
import { type Advice, adviceFor, type Differences, differences, type Means, type Standing } from './advice.js';
import { type Tally, tally } from './statistics.js';
import { cardsOfVersion, findEntrant, type VariantHistory } from './variant-history.js';

export interface ReportSide extends Standing {
  /** Its name, with the version where both sides are one framework. */
  readonly name: string;
  readonly version: string;
  /** Undefined when it no longer exists. */
  readonly currentVersion: string | undefined;
  /** Those of `version`. */
  readonly cards: readonly Card[];
  /** The cards that `means` is taken over: the paired ones, or all while there is no pair. */
  readonly measured: readonly Card[];
  readonly unpaired: number;
  readonly otherVersions: readonly { readonly version: string; readonly cards: readonly Card[] }[];
}

export interface Report extends Tally {
  readonly a: ReportSide;
  readonly b: ReportSide;
  readonly pairs: readonly Pair[];
  readonly advice: readonly Advice[];
  readonly differences: Differences;
  /** Neither is ever part of the verdict. */
  readonly modelJudged: readonly RunSummary[];
  readonly agentRuns: readonly (RunSummary & { readonly results: readonly StoredResult[] })[];
  /** The ids of trials between the two that wait for a score. */
  readonly openTrials: readonly string[];
  readonly warnings: readonly string[];
}

export function buildReport(workspace: Workspace, typedA: string, typedB: string): Report {
  const { cards, damaged } = readCards(workspace);
  const [first, second] = [findEntrant(workspace, cards, typedA), findEntrant(workspace, cards, typedB)];
  const identities = [first, second].map(({ subject }) => identityOf(subject));
  const isOneFramework = identities[0] === identities[1];
  const [versionA, versionB] = chooseVersions(first, second, isOneFramework);
  if (isOneFramework && versionA === versionB)
    throw new UsageError(
      `Both sides are ${first.subject.name}.`,
      'To compare two versions, write one as NAME@VERSION.',
    );

  const pairs = pairCards(cardsOfVersion(first, versionA), cardsOfVersion(second, versionB));
  const shown = isOneFramework ? [versionA, versionB] : [];
  const paired = (side: 'a' | 'b'): Card[] => pairs.map((pair) => pair[side]);
  const [a, b] = [sideOf(first, versionA, paired('a'), shown), sideOf(second, versionB, paired('b'), shown)];
  const warnings = [...damaged];
  const runs = readRuns(workspace, a.subject, b.subject, (message) => warnings.push(message));
  const waiting = openTrials(workspace, new Set(pairs.flatMap((pair) => pair.a.trial?.id ?? []))).filter(({ key }) =>
    [key.X, key.Y].every(({ subject }) => identities.includes(identityOf(subject))),
  );
  return {
    ...tally(pairs.map(({ outcome }) => outcome)),
    a,
    b,
    pairs,
    advice: [...adviceFor(workspace, 'a', a, b), ...adviceFor(workspace, 'b', b, a)],
    differences: differences(a.subject, b.subject),
    modelJudged: runs.filter(({ agent }) => !agent).map(summariseRun),
    agentRuns: runs.filter(({ agent }) => agent).map((run) => ({ ...summariseRun(run), results: run.results })),
    openTrials: waiting.map(({ id }) => id),
    warnings,
  };
}

/** One version a side: today's where they have met, else those of the latest pair, else the latest scored. */
function chooseVersions(a: VariantHistory, b: VariantHistory, isOneFramework: boolean): [string, string] {
  const preferred = (entrant: VariantHistory): string => {
    const today = versionOf(entrant.subject);
    const latest = cardsOfVersion(entrant, today).at(-1) ?? entrant.cards.at(-1);
    return entrant.pinned ?? (latest && !isOneFramework ? versionOf(latest.subject) : today);
  };
  const versions: [string, string] = [preferred(a), preferred(b)];
  const latestPair = (versionA: string | undefined, versionB: string | undefined): Pair | undefined =>
    pairCards(cardsOfVersion(a, versionA), cardsOfVersion(b, versionB)).at(-1);
  const pair = isOneFramework ? undefined : (latestPair(...versions) ?? latestPair(a.pinned, b.pinned));
  return pair ? [versionOf(pair.a.subject), versionOf(pair.b.subject)] : versions;
}

/** `shown` holds both versions when a framework is set against itself. */
function sideOf(
  entrant: VariantHistory,
  version: string,
  paired: readonly Card[],
  shown: readonly string[],
): ReportSide {
  const byVersion = new Map<string, Card[]>();
  for (const card of entrant.cards) {
    const key = versionOf(card.subject);
    const group = byVersion.get(key) ?? [];
    byVersion.set(key, group);
    group.push(card);
  }
  const cards = byVersion.get(version) ?? [];
  const measured = paired.length > 0 ? paired : cards;
  const { current, subject } = entrant;
  return {
    name: shown.length > 0 ? `${subject.name}@${version}` : subject.name,
    subject: cards.at(-1)?.subject ?? subject,
    folder: current?.folder,
    version,
    currentVersion: current && versionOf(current.subject),
    cards,
    measured,
    means: meansOf(measured),
    unpaired: cards.length - paired.length,
    otherVersions: [...byVersion]
      .filter(([other]) => other !== version && !shown.includes(other))
      .map(([other, some]) => ({ version: other, cards: some })),
  };
}

function meansOf(cards: readonly Card[]): Means | null {
  if (cards.length === 0) return null;
  const mean = (figure: (card: Card) => number): number =>
    cards.reduce((sum, card) => sum + figure(card), 0) / cards.length;
  return {
    passRate: mean(({ result }) => Number(result === 'pass')),
    turns: mean(({ turns }) => turns),
    adherence: mean(({ adherence }) => adherence),
    clarity: mean(({ clarity }) => clarity),
    interventions: mean(({ interventions }) => interventions),
  };
}

// The sentences and figures that the terminal report and the page share.

import { listInWords, plural } from '../../base/words.js';
import { displayPath } from '../../disk/paths.js';
import { shellQuote } from '../../system/shell-quote.js';
import { NONE, type StoredVariant, spokenName } from '../scorecards/variant.js';
import type { Report, ReportSide } from './report.js';
import { fewestPairs, SIGNIFICANCE, type Tally } from './statistics.js';

export type Names = Readonly<Record<'a' | 'b', { readonly name?: string; readonly subject: StoredVariant }>>;

export interface FigureRow {
  readonly label: string;
  /** A's and B's; `share` is of a full bar. */
  readonly cells: readonly { readonly text: string; readonly share: number }[];
}

export const percent = (share: number): string => `${Math.round(share * 100)}%`;

export function describeP(pValue: number): string {
  if (pValue < 0.0001) return 'p < 0.0001';
  // Rounding must not carry a value across the threshold.
  const digits = Math.abs(pValue - 0.05) < 0.0005 ? 5 : pValue < 0.1 ? 2 : 3;
  return `p = ${Number(pValue.toPrecision(digits))}`;
}

export function headline({ verdict }: Tally, names: Names): string {
  if (verdict === 'inconclusive') return 'Inconclusive.';
  return `${names[verdict].subject.kind === NONE ? 'The side with ' : ''}${spokenName(names[verdict])} wins.`;
}

export const ONLY_RUNS = 'There are no scorecards. Each run below stands by itself.';

/** Then an empty verdict on the cards would only hide the runs. */
export function hasOnlyRuns({ a, b, openTrials, agentRuns, modelJudged }: Report): boolean {
  const hasCards = [a, b].some(({ cards, otherVersions }) => cards.length + otherVersions.length > 0);
  return !hasCards && openTrials.length === 0 && agentRuns.length + modelJudged.length > 0;
}

export function evidenceLines({ verdict, wins, pValue, winRate }: Tally, names: Names): string[] {
  const [a, b] = [spokenName(names.a), spokenName(names.b)];
  const decided = wins.a + wins.b;
  if (decided + wins.ties === 0) return ['There is no pair to compare yet.'];
  const lines = [
    `${plural(decided + wins.ties, 'pair')}: ${a} won ${wins.a}, ${b} won ${wins.b}, ${plural(wins.ties, 'tie')}. Sign test: ${describeP(pValue)}.`,
  ];
  if (winRate) {
    const interval = `${percent(winRate.low)} to ${percent(winRate.high)}`;
    lines.push(`Win rate of ${a} without ties: ${percent(winRate.value)} (95% interval ${interval}).`);
  }
  const shortfall = `A verdict takes at least ${fewestPairs()} pairs that are not ties.`;
  if (verdict === 'inconclusive' && pValue > SIGNIFICANCE)
    lines.push(
      `${decided < fewestPairs() ? shortfall : 'Chance could give this split.'} Either may still be the better.`,
    );
  return lines;
}

export function figureRows({ a, b }: Report): FigureRow[] {
  const row = (
    label: string,
    value: (side: ReportSide) => number | undefined,
    full: number,
    format = (mean: number): string => mean.toFixed(1),
  ): FigureRow => {
    const values = [value(a), value(b)];
    const most = Math.max(full, ...values.map((mean) => mean ?? 0));
    return {
      label,
      cells: values.map((mean) => ({ text: mean === undefined ? '-' : format(mean), share: (mean ?? 0) / most })),
    };
  };
  return [
    row('Passed', ({ means }) => means?.passRate, 1, percent),
    row('Adherence', ({ means }) => means?.adherence, 5),
    row('Clarity', ({ means }) => means?.clarity, 5),
    row('Interventions', ({ means }) => means?.interventions, 5),
    row('Turns', ({ means }) => means?.turns, 5),
    row('Prompt tokens', ({ subject }) => subject.tokens, 1, String),
  ];
}

export function figuresCaption({ pairs }: Report): string {
  return `Means of ${pairs.length > 0 ? 'the paired' : 'all'} cards. For the last three, less is better.`;
}

export function cardLines({ a, b, pairs, openTrials }: Report): string[] {
  const versions = [a, b].flatMap(({ name, subject, version, currentVersion, otherVersions }) => [
    ...(currentVersion === undefined ? [`${name} cannot be read any more; these are its last cards.`] : []),
    ...(currentVersion && currentVersion !== version
      ? [`These cards are about an older version of ${subject.name} (${version}); it is now ${currentVersion}.`]
      : []),
    ...otherVersions.map((other) => {
      const which = other.version === currentVersion ? 'the current' : 'an older';
      return `Left out: ${plural(other.cards.length, 'card')} about ${which} version, ${subject.name}@${other.version}.`;
    }),
  ]);
  return [
    `Unpaired cards: ${a.unpaired} of ${spokenName(a)}, ${b.unpaired} of ${spokenName(b)}.`,
    ...(pairs.length === 0 ? ['A pair comes from a trial, or from scoring both with the same task label.'] : []),
    ...new Set(versions),
    ...(openTrials.length > 0 ? [`Trials that wait for a score: ${listInWords(openTrials)}.`] : []),
  ];
}

export function adviceLines(report: Report): string[] {
  const pointers = report.advice.flatMap(({ side, figure, mean, part, files }) => [
    `${report[side].name} ${figure === 'adherence' ? 'has low adherence' : 'needs many interventions'} (${mean.toFixed(1)}): look at its ${part}.`,
    ...files.flatMap(({ id, path }) => [
      `  ${path ? displayPath(path) : `${id} is in no library`}`,
      ...(id && path ? [`  forgent-wizard component improve ${shellQuote(id)}`] : []),
    ]),
  ]);
  const { a, b, differences } = report;
  const listed = (label: string, ids: readonly string[]): string[] =>
    ids.length > 0 ? [`${label}:`, ...ids.map((id) => `  ${id}`)] : [];
  const differing = [
    ...listed(`Only in ${spokenName(a)}`, differences.onlyA),
    ...listed(`Only in ${spokenName(b)}`, differences.onlyB),
    ...listed('In both, with another text', differences.changed),
  ];
  const areBuilt = [a, b].every(({ subject }) => subject.kind === 'framework');
  return [...pointers, ...(differing.length === 0 && areBuilt ? ['Both have the same components.'] : differing)];
}

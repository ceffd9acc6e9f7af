// The sentences and figures that the terminal report and the page share.

import { listInWords, plural } from '../../base/words.js';
import { displayPath } from '../../disk/paths.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { RunSummary } from '../judged-runs/run-store.js';
import type { Report, ReportSide } from './report.js';
import { FEWEST_PAIRS, type Tally } from './statistics.js';

export interface Names {
  readonly a: { readonly name: string };
  readonly b: { readonly name: string };
}

interface FigureRow {
  readonly label: string;
  /** A's and B's; `share` is of a full bar. */
  readonly cells: readonly { readonly text: string; readonly share: number }[];
}

export const percent = (share: number): string => `${Math.round(share * 100)}%`;

function describeP(pValue: number): string {
  if (pValue < 0.0001) return 'p < 0.0001';
  // Rounding must not carry a value across the threshold.
  const digits = Math.abs(pValue - 0.05) < 0.0005 ? 5 : pValue < 0.1 ? 2 : 3;
  return `p = ${Number(pValue.toPrecision(digits))}`;
}

export function headline({ verdict }: Tally, names: Names): string {
  return verdict === 'inconclusive' ? 'Inconclusive.' : `${names[verdict].name} wins.`;
}

export function evidenceLines({ verdict, wins, pValue, winRate }: Tally, { a, b }: Names): string[] {
  const decided = wins.a + wins.b;
  if (decided + wins.ties === 0) return ['There is no pair to compare yet.'];
  const lines = [
    `${plural(decided + wins.ties, 'pair')}: ${a.name} won ${wins.a}, ${b.name} won ${wins.b}, ${plural(wins.ties, 'tie')}. Sign test: ${describeP(pValue)}.`,
  ];
  if (winRate) {
    const interval = `${percent(winRate.low)} to ${percent(winRate.high)}`;
    lines.push(`Win rate of ${a.name} without ties: ${percent(winRate.value)} (95% interval ${interval}).`);
  }
  const shortfall = `A verdict takes at least ${FEWEST_PAIRS} pairs that are not ties.`;
  if (verdict === 'inconclusive')
    lines.push(
      `${decided < FEWEST_PAIRS ? shortfall : 'Chance could give this split.'} Either may still be the better.`,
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
    `Unpaired cards: ${a.unpaired} of ${a.name}, ${b.unpaired} of ${b.name}.`,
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
    ...listed(`Only in ${a.name}`, differences.onlyA),
    ...listed(`Only in ${b.name}`, differences.onlyB),
    ...listed('In both, with another text', differences.changed),
  ];
  const areBuilt = [a, b].every(({ subject }) => subject.kind === 'framework');
  return [...pointers, ...(differing.length === 0 && areBuilt ? ['Both have the same components.'] : differing)];
}

export function runLines(run: RunSummary, names: Names): string[] {
  return [
    `Model-judged: ${run.tasks}, answered by ${run.model}, judged by ${run.judgeModel}.`,
    headline(run, names),
    ...evidenceLines(run, names),
    `Not counted: ${run.failed} failed, ${run.unreadable} with an unreadable verdict.`,
  ];
}

export function storedRunLines(run: RunSummary, report: Report): string[] {
  const older = (['a', 'b'] as const)
    .filter((side) => run.versions[side] !== report[side].currentVersion)
    .map((side) => `This run is about an older version of ${report[side].name} (${run.versions[side]}).`);
  return [...runLines(run, report), ...older];
}

// What the terminal, the wizard and the page say about an unattended run.

import { listInWords, plural } from '../../base/words.js';
import type { Figures, StoredResult, TaskResult } from '../judged-runs/results.js';
import type { Conditions, RunSummary } from '../judged-runs/run-store.js';
import { spokenName } from '../scorecards/variant.js';
import type { Report } from './report.js';
import { evidenceLines, type FigureRow, headline, type Names, percent } from './sentences.js';

const SIDES = ['a', 'b'] as const;

const dollars = (amount: number): string => `$${amount.toFixed(amount < 1 ? 3 : 2)}`;
const duration = (seconds: number): string =>
  seconds < 100 ? `${seconds.toFixed(1)} s` : `${(seconds / 60).toFixed(1)} min`;

export function conditionsLine({ judgedBy, tasks, model, judgeModel, agent, repeat }: Conditions): string {
  const set = repeat ? `${tasks}, ${repeat} samples a task` : tasks;
  const judge = judgedBy === 'model' ? `judged by ${judgeModel}` : 'decided by code';
  if (agent) return `In ${agent}${model === agent ? '' : ` with ${model}`}: ${set}, ${judge}.`;
  return judgedBy === 'model'
    ? `Model-judged: ${set}, answered by ${model}, ${judge}.`
    : `Decided by code: ${set}, answered by ${model}.`;
}

export function runLines(run: RunSummary, names: Names): string[] {
  const { lopsided, figures, failures } = run;
  const failing = SIDES.filter((side) => failures[side] > 0).map((side) => {
    const { failedTokens = 0, failedCost } = figures?.[side] ?? {};
    const cost = [plural(failedTokens, 'token'), ...(failedCost ? [dollars(failedCost)] : [])];
    const spent = failedTokens > 0 ? `, at a cost of ${listInWords(cost)}` : '';
    return `With ${spokenName(names[side])}, ${plural(failures[side], 'task')} failed to finish${spent}.`;
  });
  return [
    conditionsLine(run),
    lopsided ? `No winner: the failures are lopsided, against ${spokenName(names[lopsided])}.` : headline(run, names),
    ...evidenceLines(run, names),
    `Not counted: ${run.failed} failed, ${run.unreadable} with an unreadable verdict.`,
    ...failing,
  ];
}

export function storedRunNotes(run: RunSummary, report: Report): string[] {
  return SIDES.filter((side) => run.versions[side] !== report[side].currentVersion).map(
    (side) => `This run is about an older version of ${report[side].name} (${run.versions[side]}).`,
  );
}

/** Only the figures that this run has. */
export function runFigureRows({ figures }: RunSummary): FigureRow[] {
  const row = (
    label: string,
    value: (side: Figures) => number | null,
    text: (figure: number, side: Figures) => string,
    full = 0,
  ): FigureRow[] => {
    const sides = figures ? [figures.a, figures.b] : [];
    if (sides.every((side) => value(side) === null)) return [];
    const most = Math.max(full, ...sides.map((side) => value(side) ?? 0)) || 1;
    const cells = sides.map((side) => {
      const figure = value(side);
      return { text: figure === null ? '-' : text(figure, side), share: (figure ?? 0) / most };
    });
    return [{ label, cells }];
  };
  return [
    ...row(
      'Pass rate',
      (side) => side.passRate,
      (rate, side) => `${percent(rate)} (${side.passed}/${side.checked})`,
      1,
    ),
    ...row(
      'Turns to first value',
      (side) => side.turnsToFirstValue ?? (side.conversations > 0 ? 0 : null),
      (turns, side) =>
        `${turns > 0 ? turns.toFixed(1) : 'never'} (${side.reachedValue}/${side.conversations} got there)`,
    ),
    ...row(
      'Tokens',
      (side) => side.tokens || null,
      (tokens, side) => `${side.estimated ? 'about ' : ''}${plural(tokens, '', '').trim()}`,
    ),
    ...row('Time', (side) => side.seconds, duration),
    ...row('Cost', (side) => side.cost || null, dollars),
  ];
}

/** For cells whose characters are one column wide, as figures and ids are. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const widthOf = (column: number): number => Math.max(...rows.map((cells) => cells[column]?.length ?? 0)) + 2;
  return rows.map((cells) =>
    cells
      .map((cell, column) => cell.padEnd(widthOf(column)))
      .join('')
      .trimEnd(),
  );
}

export function runFigureLines(run: RunSummary, names: Names): string[] {
  const rows = runFigureRows(run).map(({ label, cells }) => [label, ...cells.map(({ text }) => text)]);
  return rows.length > 0 ? columns([['', ...SIDES.map((side) => spokenName(names[side]))], ...rows]) : [];
}

export function stoppedLine(pending: number): string {
  return `Stopped at the limit on calls, with ${plural(pending, 'task')} to finish and no verdict yet. Run it again to go on.`;
}

export function outcomeWords({ outcome }: StoredResult, names: Names): string {
  return outcome === 'a' || outcome === 'b' ? spokenName(names[outcome]) : outcome;
}

export function remarkOn({ side, error, reason }: TaskResult, names: Names): string {
  if (error === undefined) return reason;
  return side === 'a' || side === 'b' ? `With ${spokenName(names[side])}: ${error}` : error;
}

import type { RunSummary } from '../judged-runs/run-store.js';
import { spokenName } from '../scorecards/variant.js';
import type { Report } from './report.js';
import { runFigureLines, runLines, storedRunNotes } from './run-sentences.js';
import {
  adviceLines,
  cardLines,
  evidenceLines,
  figureRows,
  figuresCaption,
  hasOnlyRuns,
  headline,
  ONLY_RUNS,
} from './sentences.js';

export interface TextSection {
  readonly title: string;
  readonly lines: readonly string[];
}

const BAR_WIDTH = 8;
const LABEL_WIDTH = 15;
const CELL_WIDTH = BAR_WIDTH + 8;

function bar(share: number): string {
  const filled = share > 0 ? Math.max(1, Math.round(share * BAR_WIDTH)) : 0;
  return '█'.repeat(filled).padEnd(BAR_WIDTH, '░');
}

/** The table fits a terminal of 50 columns, which the names might not, so its columns are A and B. */
export function reportSections(report: Report): TextSection[] {
  const { a, b } = report;
  const line = (label: string, cells: readonly string[]): string =>
    (label.padEnd(LABEL_WIDTH) + cells.map((cell) => cell.padEnd(CELL_WIDTH)).join('')).trimEnd();
  const rows = figureRows(report).map(({ label, cells }) =>
    line(
      label,
      cells.map(({ text, share }) => `${bar(share)} ${text}`),
    ),
  );
  const runSection = (title: string) => (run: RunSummary) => ({
    title,
    lines: [...runLines(run, report), ...storedRunNotes(run, report), ...runFigureLines(run, report)],
  });
  const sections = [
    {
      title: `${spokenName(a)} (A) against ${spokenName(b)} (B)`,
      lines: hasOnlyRuns(report)
        ? [ONLY_RUNS]
        : [headline(report, report), ...evidenceLines(report, report), ...cardLines(report)],
    },
    { title: 'Figures', lines: hasOnlyRuns(report) ? [] : [line('', ['A', 'B']), ...rows, figuresCaption(report)] },
    ...report.agentRuns.map(runSection('In a coding agent')),
    ...report.modelJudged.map(runSection('Apart from the cards')),
    { title: 'Where to look', lines: adviceLines(report) },
  ];
  return sections.filter(({ lines }) => lines.length > 0);
}

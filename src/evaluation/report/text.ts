import type { Report } from './report.js';
import {
  adviceLines,
  cardLines,
  evidenceLines,
  figureRows,
  figuresCaption,
  headline,
  storedRunLines,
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
  const sections = [
    {
      title: `${a.name} (A) against ${b.name} (B)`,
      lines: [headline(report, report), ...evidenceLines(report, report), ...cardLines(report)],
    },
    { title: 'Figures', lines: [line('', ['A', 'B']), ...rows, figuresCaption(report)] },
    { title: 'Where to look', lines: adviceLines(report) },
    ...report.modelJudged.map((run) => ({ title: 'Apart from the cards', lines: storedRunLines(run, report) })),
  ];
  return sections.filter(({ lines }) => lines.length > 0);
}

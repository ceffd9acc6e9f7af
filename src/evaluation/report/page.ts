import { plural } from '../../base/words.js';
import { figuresOf, type SideResult, type StoredResult } from '../judged-runs/results.js';
import type { RunSummary } from '../judged-runs/run-store.js';
import { FIGURE_KEYS, FIGURES } from '../scorecards/scores.js';
import { spokenName } from '../scorecards/variant.js';
import { cardRows } from './card-rows.js';
import { html, type Markup } from './html.js';
import { figuresTable, histogram, intervalPlot, winsPlot } from './plots.js';
import type { Report } from './report.js';
import { outcomeWords, runFigureRows, runLines, storedRunNotes } from './run-sentences.js';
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

const MAX_ROWS = 1000;

export const PAGE_START = html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="generator" content="forgent-wizard">`;

const STYLE = html`<style>
:root { color-scheme: light dark; --a: #1f6fb2; --b: #b85c00; --dim: #667; --line: #8884 }
@media (prefers-color-scheme: dark) { :root { --a: #3d8bd0; --b: #cf7418; --dim: #aab } }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 60rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; print-color-adjust: exact }
h1 { font-size: 1.1rem; font-weight: 400; color: var(--dim); margin: 0 }
h2 { font-size: 1.2rem; margin: 2.2rem 0 .6rem }
p { margin: .25rem 0 }
.verdict { font-size: 2rem; font-weight: 700 }
.dim, figcaption { color: var(--dim); font-size: .9rem }
.a { background: var(--a); fill: var(--a) } .b { background: var(--b); fill: var(--b) } .tie { background: #767680 }
.key { display: inline-block; width: .7em; height: .7em; margin: 0 .35em 0 0 } .key:not(:first-child) { margin-left: 1.2em }
.wins { display: flex; gap: 2px; margin: 1rem 0 .3rem; color: #fff; text-align: center; font-weight: 600; white-space: nowrap }
.wins span { padding: .3rem }
figure { margin: 1rem 0 } svg { width: 100%; overflow: visible }
text { fill: var(--dim); font-size: 12px } .count { text-anchor: middle; font-size: 10px } .axis { stroke: var(--dim) }
.plots { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr)); gap: 0 2.5rem }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .3rem .8rem .3rem 0; border-bottom: 1px solid var(--line) }
.figures { table-layout: fixed } .figures td:first-child { width: 9rem }
.meter { display: flex; align-items: center } .meter span { width: 3.2rem }
.run .meter { flex-wrap: wrap } .run .meter span { width: 7.5rem } .run .meter div { min-width: 4rem }
.run .verdict { font-size: 1.4rem } .run table { margin-top: 1rem } .run code { margin: 0; font-size: .7rem; color: var(--dim) }
.meter div { flex: 1; background: var(--line) } .meter i { display: block; height: .7rem }
code { display: block; margin-left: 1.2rem; font-size: .85rem }
.cards { overflow-x: auto; font-size: .85rem; overflow-wrap: break-word }
.note { white-space: pre-wrap; min-width: 14rem; overflow-wrap: anywhere }
</style>`;

function paragraphs(lines: readonly string[]): Markup[] {
  return lines.map((line) => (line.startsWith('  ') ? html`<code>${line.trim()}</code>\n` : html`<p>${line}</p>\n`));
}

function legend({ a, b }: Report): Markup {
  return html`<p class="dim"><i class="key a"></i>A: ${spokenName(a)}<i class="key tie"></i>tie<i class="key b"></i>B: ${spokenName(b)}</p>`;
}

function cardsSection(report: Report): Markup | false {
  const rows = cardRows(report);
  const headings = ['Pair', 'Framework', 'Outcome', 'Task', 'Result', ...FIGURE_KEYS.map((key) => FIGURES[key].label)];
  const lines = rows.slice(0, MAX_ROWS).map((row) => {
    const cells = [
      row.pair,
      row.subject.name,
      row.outcome,
      row.task,
      row.result,
      ...FIGURE_KEYS.map((key) => row[key]),
    ];
    return html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}<td class="note">${row.note}</td></tr>\n`;
  });
  if (rows.length === 0) return false;
  return html`<h2>Cards</h2>
${rows.length > MAX_ROWS && html`<p class="dim">The first ${MAX_ROWS} of ${rows.length}. The CSV export has them all.</p>`}
<div class="cards"><table><tr>${[...headings, 'Note'].map((heading) => html`<th>${heading}</th>`)}</tr>\n${lines}</table></div>`;
}

function attemptCell(side: SideResult | undefined): Markup {
  const { passed, checked, failed, tokens, seconds } = figuresOf(side ? [side] : []);
  const checks = checked > 1 ? `${passed} of ${checked} passed` : checked === 1 && (passed ? 'passed' : 'did not pass');
  const facts = [
    checks,
    failed > 0 && `${failed} unfinished`,
    plural(tokens, 'token'),
    seconds !== null && `${seconds.toFixed(1)} s`,
  ];
  return html`<td>${facts.filter(Boolean).join(', ')}${side?.files?.map((path) => html`<code>${path}</code>`)}</td>`;
}

function runSection(report: Report, title: string, run: RunSummary, results: readonly StoredResult[] = []): Markup {
  const [conditions, verdict, ...evidence] = runLines(run, report);
  const figures = runFigureRows(run);
  const rows = results
    .slice(0, MAX_ROWS)
    .map(
      (result) =>
        html`<tr><td>${result.id}</td><td>${outcomeWords(result, report)}</td>${[result.a, result.b].map(attemptCell)}</tr>\n`,
    );
  return html`<section class="run"><h2>${title}</h2>
<p class="dim">${conditions}</p><p class="verdict">${verdict}</p>
${paragraphs([...evidence, ...storedRunNotes(run, report)])}${winsPlot(run)}${legend(report)}${intervalPlot(run)}
${figures.length > 0 && figuresTable(report, figures)}
${rows.length > 0 && html`<div class="cards"><table><tr><th>Task</th><th>Winner</th><th>A</th><th>B</th></tr>\n${rows}</table></div>`}</section>\n`;
}

function verdictOnCards(report: Report): Markup {
  const { a, b, pairs, warnings } = report;
  if (hasOnlyRuns(report)) return html`${paragraphs([ONLY_RUNS, ...warnings])}`;
  return html`<p class="verdict">${headline(report, report)}</p>
${paragraphs([...evidenceLines(report, report), ...cardLines(report), ...warnings])}
${pairs.length > 0 && [winsPlot(report), legend(report), intervalPlot(report)]}
<h2>Figures</h2>
${figuresTable(report, figureRows(report))}
<p class="dim">${figuresCaption(report)}</p>
${(a.means || b.means) && html`<div class="plots">${FIGURE_KEYS.map((figure) => histogram(report, figure))}</div>`}`;
}

/** One page that needs no script and no other file, and whose policy allows neither. */
export function reportPage(report: Report): string {
  const title = `${spokenName(report.a)} against ${spokenName(report.b)}`;
  const advice = adviceLines(report);
  const runs = [
    ...report.agentRuns.map((run) => runSection(report, 'In a coding agent', run, run.results)),
    ...report.modelJudged.map((run) => runSection(report, 'Apart from the cards', run)),
  ];
  return html`${PAGE_START}
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
${STYLE}</head><body>
<h1>${title}</h1>
${verdictOnCards(report)}
${runs}${advice.length > 0 && html`<h2>Where to look</h2>\n${paragraphs(advice)}`}
${cardsSection(report)}
</body></html>
`.source;
}

import { FIGURES, type Figure } from '../scorecards/scores.js';
import { spokenName } from '../scorecards/variant.js';
import { html, type Markup } from './html.js';
import type { Report } from './report.js';
import { type FigureRow, percent } from './sentences.js';
import type { Tally } from './statistics.js';

const SIDES = ['a', 'b'] as const;
const LAST_BIN = 5;

const at = (share: number): string => `${(share * 100).toFixed(2)}%`;

export function winsPlot({ wins }: Tally): Markup {
  const parts = [
    { kind: 'a', count: wins.a },
    { kind: 'tie', count: wins.ties },
    { kind: 'b', count: wins.b },
  ].filter(({ count }) => count > 0);
  const pieces = parts.map(({ kind, count }) => html`<span class="${kind}" style="flex:${count}">${count}</span>`);
  return html`<div class="wins" role="img" aria-label="A won ${wins.a}, B won ${wins.b}, ${wins.ties} tied">${pieces}</div>`;
}

export function intervalPlot({ winRate }: Tally): Markup | false {
  if (!winRate) return false;
  const { value, low, high } = winRate;
  const anchors = ['start', 'middle', 'middle', 'middle', 'end'];
  const ticks = anchors.map(
    (anchor, step) => html`<text x="${at(step / 4)}" y="54" text-anchor="${anchor}">${percent(step / 4)}</text>`,
  );
  return html`<figure><figcaption>Win rate of A, with its 95% interval</figcaption>
<svg height="60" role="img" aria-label="${percent(value)}, from ${percent(low)} to ${percent(high)}">
<line class="axis" x1="0" x2="100%" y1="36" y2="36"/><line class="axis" x1="50%" x2="50%" y1="0" y2="36" stroke-dasharray="3"/>
<rect class="a" x="${at(low)}" width="${at(high - low)}" y="14" height="8" rx="4" opacity=".45"/>
<circle class="a" cx="${at(value)}" cy="18" r="7"/>${ticks}</svg></figure>`;
}

export function figuresTable(report: Report, figures: readonly FigureRow[]): Markup {
  const rows = figures.map(({ label, cells }) => {
    const bars = cells.map(
      ({ text, share }, index) =>
        html`<td><div class="meter"><span>${text}</span><div><i class="${SIDES[index]}" style="width:${at(share)}"></i></div></div></td>`,
    );
    return html`<tr><th scope="row">${label}</th>${bars}</tr>\n`;
  });
  return html`<table class="figures"><tr><td></td><th>A: ${spokenName(report.a)}</th><th>B: ${spokenName(report.b)}</th></tr>\n${rows}</table>`;
}

/** How the cards spread over a figure's values, A's column beside B's. */
export function histogram(report: Report, figure: Figure): Markup {
  const { label, least, most } = FIGURES[figure];
  const bins = Array.from({ length: LAST_BIN - least + 1 }, (_, index) => {
    const value = least + index;
    const counts = SIDES.map(
      (side) => report[side].measured.filter((card) => Math.min(card[figure], LAST_BIN) === value).length,
    );
    return { name: value === LAST_BIN && most > LAST_BIN ? `${value}+` : String(value), counts };
  });
  const tallest = Math.max(1, ...bins.flatMap(({ counts }) => counts));
  const groups = bins.map(({ name, counts }, bin) => {
    const x = (offset: number): string => at((bin + offset) / bins.length);
    const columns = counts.map((count, side) => {
      const height = Math.round((count / tallest) * 80);
      return html`<rect class="${SIDES[side]}" x="${x(0.12 + side * 0.39)}" width="${at(0.37 / bins.length)}" y="${96 - height}" height="${height}"/>${
        count > 0 && html`<text class="count" x="${x(0.305 + side * 0.39)}" y="${92 - height}">${count}</text>`
      }`;
    });
    return html`${columns}<text x="${x(0.5)}" y="112" text-anchor="middle">${name}</text>\n`;
  });
  return html`<figure><figcaption>${label}</figcaption><svg height="118" role="img" aria-label="Cards by ${figure}">
${groups}<line class="axis" x1="0" x2="100%" y1="96" y2="96"/></svg></figure>`;
}

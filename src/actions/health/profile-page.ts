// One page that needs no script and no other file, and whose policy allows neither.

import { attempt, UserError } from '../../base/errors.js';
import { plural } from '../../base/words.js';
import { html, type Markup } from '../../evaluation/report/html.js';
import { PAGE_START } from '../../evaluation/report/page.js';
import { readCards } from '../../evaluation/scorecards/scorecard.js';
import { type Composition, compose } from '../../framework/compose/compose.js';
import { learningPassages } from '../../framework/compose/learning.js';
import { countTokens } from '../../framework/compose/tokens.js';
import { isLocked } from '../../framework/recipe/bounds.js';
import { purposeOf } from '../../framework/recipe/selection.js';
import { titleOf } from '../../hosts/skill.js';
import { describeState } from '../../install/describe.js';
import { listInstallations } from '../../install/state/installations.js';
import { USE_KINDS } from '../../library/uses.js';
import type { Exported, ExportSource } from '../../sharing/export/format.js';
import { dayOf, learnedDetails } from '../memory/describe.js';
import { placeOf } from './findings.js';
import { type Vitals, vitalsOf } from './vitals.js';

const STYLE = html`<style>
:root { color-scheme: light dark; --bar: #1f6fb2; --dim: #667; --line: #8884 }
@media (prefers-color-scheme: dark) { :root { --bar: #3d8bd0; --dim: #aab } }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 56rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; print-color-adjust: exact }
h1, p { margin: .25rem 0 } h2 { font-size: 1.2rem; margin: 2.2rem 0 .4rem }
.dim, th { color: var(--dim); font-size: .9rem; font-weight: 400 }
.wide { overflow-x: auto } table { border-collapse: collapse; width: 100% } time { white-space: nowrap }
th, td { text-align: left; vertical-align: top; padding: .3rem .8rem .3rem 0; border-bottom: 1px solid var(--line) }
.meter { display: grid; grid-template-columns: 3rem 9rem; align-items: center } .meter i { height: .7rem; background: var(--bar) }
</style>`;

type Cell = Markup | string | number | null | undefined;

export async function exportProfile({ workspace, framework, documents, warn }: ExportSource): Promise<Exported> {
  const { name, recipe } = framework;
  const holdings = { installations: listInstallations(workspace.root), cards: readCards(workspace).cards };
  const vitals = await vitalsOf(workspace, name, holdings);
  const composed = attempt(() => compose(workspace, name, recipe));
  const composition = composed instanceof UserError ? undefined : composed;
  for (const warning of vitals.warnings) warn(warning);
  if (composed instanceof UserError) warn(`The page has no parts. ${composed.message}`);
  const title = titleOf(framework, documents);
  const { lineage = [] } = recipe;
  const page = html`${PAGE_START}
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
${STYLE}</head><body>
<p class="dim">${name}</p>
<h1>${title}</h1>
<p>${composition && purposeOf(composition.goal, recipe)}</p>
<p class="dim">About ${plural(vitals.tokens, 'token')} · ${plural(vitals.review.learned.length, 'lesson')} · ${plural(vitals.trials.length, 'trial')} · ${plural(vitals.installs.length, 'install')}</p>
${composition && parts(composition, vitals.tokens)}
<h2>Lineage</h2>
<p>${lineage.length > 0 ? [...lineage.toReversed(), name].join(' → ') : 'It was not forked from another.'}</p>
${lessons(vitals)}${uses(vitals)}${trials(vitals)}${installs(vitals)}</body></html>
`;
  return { fileName: `${name}.html`, content: page.source };
}

function section(heading: string, columns: readonly string[], rows: readonly Cell[][], ifNone: string): Markup {
  const lines = rows.map((cells) => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>\n`);
  const table = html`<div class="wide"><table><tr>${columns.map((column) => html`<th>${column}</th>`)}</tr>\n${lines}</table></div>`;
  return html`<h2>${heading}</h2>\n${rows.length > 0 ? table : html`<p class="dim">${ifNone}</p>`}\n`;
}

function parts({ name, members, passages, recipe }: Composition, total: number): Markup {
  const own = [
    ['Your own prompt', Object.values(recipe.documents ?? {}).join('\n')],
    ['Your notes', recipe.context ?? ''],
    ...learningPassages(name, recipe, members, passages).map((text) => [/^#+ (.*)/.exec(text)?.[1], text]),
  ].map(([label = '', text = '']) => ({ label, source: 'the recipe', tokens: countTokens(text) }));
  const listed = [
    ...members.map((member, at) => ({
      label: passages[at]?.title ?? member.name,
      source: `${member.id}${!member.component ? ' (missing)' : isLocked(recipe, member) ? ' (locked)' : ''}`,
      tokens: countTokens(passages[at]?.text(3) ?? ''),
    })),
    ...own.filter(({ tokens }) => tokens > 0),
  ];
  const rest = total - listed.reduce((sum, { tokens }) => sum + tokens, 0);
  if (rest > 0)
    listed.push({ label: 'Everything else', source: 'the frame, checks, facts and hand edits', tokens: rest });
  const most = Math.max(1, ...listed.map(({ tokens }) => tokens));
  const meter = (tokens: number): Markup =>
    html`<div class="meter">${tokens}<i style="width: ${Math.round((tokens / most) * 100)}%"></i></div>`;
  const rows = listed.map(({ label, source, tokens }) => [label, source, meter(tokens)]);
  return section('Parts', ['Part', 'From', 'Tokens'], rows, 'It has none.');
}

/** Only what was accepted, and not the wording that a person replaced: the page is for sharing, and may be shown to an agent. */
function lessons({ review: { learned, waiting } }: Vitals): Markup {
  const rows = learned.map((one) => [day(one.at), one.text, learnedDetails({ ...one, proposed: undefined }).join(' ')]);
  const more = waiting.length > 0 && html`<p class="dim">Waiting for review: ${waiting.length}.</p>\n`;
  return html`${section('Lessons over time', ['Accepted', 'Lesson', 'Why'], rows, 'None has been accepted.')}${more}`;
}

function uses(vitals: Vitals): Markup | false {
  const rows = vitals.uses.map((use) => [use.name, USE_KINDS[use.kind], use.for, use.state]);
  return rows.length > 0 && section('What it relies on', ['Name', 'Kind', 'For', 'State'], rows, '');
}

function trials(vitals: Vitals): Markup {
  const rows = vitals.trials.map(({ at, against, on, won, lost, tied, isOfOlderText }) => [
    ...[day(at), against === 'none' ? 'no framework' : against, on, won, lost, tied],
    isOfOlderText ? 'an older one' : 'this one',
  ]);
  const columns = ['Date', 'Against', 'On', 'Won', 'Lost', 'Tied', 'Version'];
  return section('Trials', columns, rows, 'None yet, so nothing shows that it helps.');
}

function installs(vitals: Vitals): Markup {
  const rows = vitals.installs.map((one) => [
    placeOf(one),
    one.form,
    one.hosts.join(', '),
    describeState(one),
    one.alwaysOnTokens,
  ]);
  return section('Installs', ['Where', 'As', 'Hosts', 'State', 'Tokens always on'], rows, 'It is not installed.');
}

function day(time: string | null): Cell {
  return time && html`<time>${dayOf(time)}</time>`;
}

import { listInWords, oneLine } from '../../base/words.js';
import { codeSpan, nestMarkdown, trimBlankLines } from '../../formats/markdown.js';
import type { Kind } from '../../library/component-id.js';
import { withFenceClosed } from '../../library/format-component.js';
import { ownDocuments, type Recipe } from '../recipe/recipe.js';
import {
  acknowledgementRequest,
  type Documents,
  HEADINGS,
  METHOD_LEAD,
  REQUEST_SLOT,
  recallLine,
} from './documents.js';
import { factList } from './fact-list.js';
import { PACE_PASSAGES } from './pace.js';
import type { Passage } from './passage.js';

export interface RenderInput extends Pick<Recipe, 'goal' | 'documents' | 'pace' | 'project' | 'context' | 'tailored'> {
  readonly title: string;
  readonly purpose: string;
  readonly passages: readonly Passage[];
  /** Lessons, tools and memory. */
  readonly learning?: readonly string[];
}

type Block = string | false | undefined;

const DEFAULT_CHECKS = ['Every part of my request has been answered, or you have said which part has not and why.'];
const DEFAULT_OPENING = 'Start on my request straight away.';

export function render(input: RenderInput): Documents {
  const own = ownDocuments(input);
  if (own) return renderOwn(input, own.persona ?? '', own.template ?? '');
  return { persona: `${renderPersona(input)}\n`, template: `${renderTemplate(input)}\n` };
}

/** The user's own text as it is. Only what the recipe adds to it follows, and nothing of our frame. */
function renderOwn(input: RenderInput, persona: string, template: string): Documents {
  const followedBy = (text: string, ...blocks: Block[]): string =>
    blocks.some(Boolean) ? `${join(withFenceClosed(text.trimEnd()), ...blocks)}\n` : text;
  return {
    persona: followedBy(
      persona,
      section(HEADINGS.persona, ...underTitles(ofKind(input, 'personas'))),
      projectSection(input),
      section(HEADINGS.method, input.pace && PACE_PASSAGES[input.pace]),
    ),
    template: followedBy(template, ...methodSections(input)),
  };
}

function join(...blocks: Block[]): string {
  return blocks.filter(Boolean).join('\n\n');
}

/** A section with nothing in it is left out. */
function section(heading: string, ...blocks: Block[]): Block {
  return blocks.some(Boolean) && join(heading, ...blocks);
}

function bullets(items: readonly string[]): string {
  return items.map((item) => `- ${item}`).join('\n');
}

function ofKind({ passages }: RenderInput, kind: Kind): Passage[] {
  return passages.filter((passage) => passage.kind === kind);
}

function underTitles(passages: readonly Passage[]): Block[] {
  return passages.map((passage) => section(`### ${passage.title}`, passage.text(4)));
}

function renderPersona(input: RenderInput): string {
  const { title } = input;
  const personas = ofKind(input, 'personas');
  return join(
    `# ${title}`,
    openingParagraph(input),
    section(HEADINGS.persona, ...(personas.length === 1 ? [personas[0]?.text(3)] : underTitles(personas))),
    projectSection(input),
    section(HEADINGS.method, input.pace && PACE_PASSAGES[input.pace], methodParagraph(input)),
    section(HEADINGS.acknowledgement, acknowledgementRequest(title)),
  );
}

function projectSection(input: RenderInput): Block {
  const { tailored, project, context } = input;
  return section(
    HEADINGS.project,
    project && factList(project),
    context && nestMarkdown(trimBlankLines(context), 3),
    section('### What this means for you', tailored?.application && nestMarkdown(tailored.application, 4)),
    section('### For example', bullets(tailored?.examples?.map(oneLine) ?? [])),
    ...underTitles(ofKind(input, 'domains')),
    ...(input.learning ?? []),
  );
}

function openingParagraph(input: RenderInput): string {
  const { title, purpose, project, context, tailored } = input;
  const stack = listInWords([...(project?.languages ?? []), ...(project?.frameworks ?? [])].slice(0, 3));
  const subject = project?.name
    ? codeSpan(oneLine(project.name))
    : (project || context) && 'the project described below';
  const partnership = subject ? `, working with me on ${subject}${stack ? `, which is built with ${stack}` : ''}` : '';
  return [
    `In this conversation you are **${title}**${partnership}.`,
    purpose && `Our goal: ${/[.!?。]$/.test(purpose) ? purpose : `${purpose}.`}`,
    tailored && nestMarkdown(tailored.opening, 3).replace(/^(?=[#`~-])/, '\n\n'),
  ]
    .filter(Boolean)
    .join(' ');
}

function methodParagraph(input: RenderInput): string {
  const name = (kind: Kind, noun: string): string | false => {
    const titles = ofKind(input, kind).map(({ title }) => `**${title}**`);
    return titles.length > 0 && `the ${noun}${titles.length > 1 ? 's' : ''} ${listInWords(titles)}`;
  };
  const protocols = name('protocols', 'protocol');
  const constraints = name('constraints', 'constraint');
  if (!constraints) return protocols ? `${METHOD_LEAD} ${protocols}.` : '';
  const lead = protocols ? `${METHOD_LEAD} ${protocols}, within` : METHOD_LEAD;
  return `${lead} ${constraints}. Where a habit or a step pulls against a constraint, the constraint wins.`;
}

function methodSections(input: RenderInput): Block[] {
  return [
    ...ofKind(input, 'protocols').map((protocol) => section(`## Protocol: ${protocol.title}`, protocol.text(3))),
    section(HEADINGS.constraints, ...underTitles(ofKind(input, 'constraints'))),
  ];
}

function renderTemplate(input: RenderInput): string {
  const protocols = ofKind(input, 'protocols');
  const gathered = (key: 'inputs' | 'done'): string[] => [...new Set(protocols.flatMap((protocol) => protocol[key]))];
  const checks = gathered('done');
  const defaultOpening = input.pace === 'guided' ? 'Begin with the first step.' : DEFAULT_OPENING;
  const lead = protocols.find(({ chosen, opening }) => chosen && opening) ?? protocols.find(({ opening }) => opening);
  return join(
    recallLine(input.title),
    ...methodSections(input),
    section(HEADINGS.done, bullets(checks.length > 0 ? checks : DEFAULT_CHECKS)),
    section(HEADINGS.request, ...gathered('inputs').map(slot), REQUEST_SLOT),
    section(HEADINGS.opening, lead?.opening ? nestMarkdown(lead.opening, 3) : defaultOpening),
  );
}

/** `Symptom (the exact error)` becomes `**Symptom:** [the exact error]`. */
function slot(input: string): string {
  const start = input.endsWith(')') ? input.indexOf(' (') : -1;
  const [label, hint] = start > 0 ? [input.slice(0, start), input.slice(start + 2, -1)] : [input, 'fill in'];
  return `**${label.replace(/[:.]$/, '')}:** [${hint}]`;
}

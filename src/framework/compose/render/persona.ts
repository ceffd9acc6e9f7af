import { listInWords, oneLine } from '../../../base/words.js';
import { codeSpan, nestMarkdown, trimBlankLines } from '../../../formats/markdown.js';
import { acknowledgementRequest, HEADINGS } from '../documents.js';
import { factList } from '../fact-list.js';
import { type Block, bullets, join, ofKind, type RenderInput, section, underTitles } from './blocks.js';
import { languageLine, methodParagraph, pacePassage } from './method.js';
import { goalSentences, needSections, tailoredOpening } from './need.js';
import { syllabusSection } from './syllabus.js';

export function renderPersona(input: RenderInput): string {
  return join(
    `# ${input.title}`,
    openingParagraph(input),
    personaSection(input),
    ...needSections(input),
    projectSection(input),
    syllabusSection(input),
    section(HEADINGS.method, pacePassage(input), methodParagraph(input), languageLine(input)),
    section(HEADINGS.acknowledgement, acknowledgementRequest(input.title)),
  );
}

function openingParagraph(input: RenderInput): string {
  const { title, project, context } = input;
  const stack = listInWords([...(project?.languages ?? []), ...(project?.frameworks ?? [])].slice(0, 3));
  const subject = project?.name
    ? codeSpan(oneLine(project.name))
    : (project || context) && 'the project described below';
  const partnership = subject ? `, working with me on ${subject}${stack ? `, which is built with ${stack}` : ''}` : '';
  return [
    `In this conversation you are **${title}**${partnership}.`,
    goalSentences(input),
    tailoredOpening(input)?.replace(/^(?=[#`~-])/, '\n\n'),
  ]
    .filter(Boolean)
    .join(' ');
}

export function personaSection(input: RenderInput, isAlwaysTitled = false): Block {
  const { role, voice } = input.tailored ?? {};
  const personas = ofKind(input, 'personas');
  return section(
    HEADINGS.persona,
    role && nestMarkdown(role, 3),
    voice && `You might sound like this, though it is no script:\n\n> ${oneLine(voice)}`,
    ...(personas.length === 1 && !isAlwaysTitled && !voice ? [personas[0]?.text(3)] : underTitles(personas)),
  );
}

export function projectSection(input: RenderInput): Block {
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

import { withFenceClosed } from '../../../library/format-component.js';
import { ownDocuments } from '../../recipe/recipe.js';
import { type Documents, HEADINGS } from '../documents.js';
import { type Block, join, type RenderInput, section } from './blocks.js';
import { languageLine, pacePassage } from './method.js';
import { needSections, tailoredOpening } from './need.js';
import { personaSection, projectSection, renderPersona } from './persona.js';
import { syllabusSection } from './syllabus.js';
import { methodSections, ownClosingSections, renderTemplate } from './template.js';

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
      section('## Our goal', tailoredOpening(input)),
      personaSection(input, true),
      ...needSections(input),
      projectSection(input),
      syllabusSection(input),
      section(HEADINGS.method, pacePassage(input), languageLine(input)),
    ),
    template: followedBy(template, ...methodSections(input), ...ownClosingSections(input)),
  };
}

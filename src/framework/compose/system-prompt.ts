import { oneLine } from '../../base/words.js';
import { headingOf, type MarkdownLine, scanMarkdown, trimBlankLines } from '../../formats/markdown.js';
import { acknowledgementRequest, type Documents, HEADINGS, REQUEST_SLOT, recallLine } from './documents.js';
import { withoutOwnAcknowledgement } from './own-acknowledgement.js';

// A formatter may have wrapped them, so each is matched from its first words to its last, across line breaks.
const [RECALL, ACKNOWLEDGEMENT] = [recallLine, acknowledgementRequest].map((sentence) => {
  const words = sentence('').split(' ');
  return new RegExp(`^${words.slice(0, 4).join('\\s')}(?:[^]{0,600}?${words.slice(-3).join('\\s')}|.*)`, 'm');
}) as [RegExp, RegExp];

const NAMED_SLOT = /^\*\*([^*]+):\*\*\s\[([^\]]*)\]$/;

const isSlot = (line: string): boolean => line.trim() === REQUEST_SLOT || NAMED_SLOT.test(line.trim());

/**
 * The documents without what makes sense only in a chat: the acknowledgement, the recall line and the empty slots.
 * Whatever the user added stays, wherever they put it.
 */
export function standingDocuments({ persona, template }: Documents): Documents {
  return {
    persona: withoutChatOnly(
      ACKNOWLEDGEMENT.test(persona) ? persona : withoutOwnAcknowledgement(persona),
      HEADINGS.acknowledgement,
      (text) => text.replace(ACKNOWLEDGEMENT, ''),
    ),
    template: withoutChatOnly(
      RECALL.exec(template)?.index === 0 ? template.replace(RECALL, '') : template,
      HEADINGS.request,
      (text) =>
        text
          .split('\n\n')
          .filter((paragraph) => !isSlot(paragraph))
          .join('\n\n')
          .split('\n')
          .filter((line) => !isSlot(line))
          .join('\n'),
    ),
  };
}

/** Both documents as one standing instruction, for a coding agent or a system message. */
export function systemPrompt(documents: Documents): string {
  const { persona, template } = standingDocuments(documents);
  // A hand-written template may have the slot under any heading.
  const pointing = template.replaceAll(REQUEST_SLOT, '(The request follows these instructions.)');
  return [persona, pointing].filter((text) => text !== '\n').join('\n');
}

/** For pasting into a chat. */
export function singleMessage(instructions: string, task: string): string {
  return `${instructions && `${instructions}\n`}## The task\n\n${task.trim()}\n`;
}

/** True when the user has filled in a slot of the template, or written a request there. */
export function hasRequest(documents: Documents): boolean {
  return standingDocuments(documents).template.split('\n').includes(HEADINGS.request);
}

/** The named slots that the user has not filled in. */
export function emptySlots({ template }: Documents): { label: string; hint: string }[] {
  const request = template.split(`\n${HEADINGS.request}\n`).slice(1).at(-1)?.split(/^##? /m)[0] ?? '';
  const pieces = request.split('\n\n').flatMap((paragraph) => (isSlot(paragraph) ? paragraph : paragraph.split('\n')));
  return pieces.flatMap((piece) => {
    const [, label, hint = ''] = NAMED_SLOT.exec(oneLine(piece)) ?? [];
    return label ? { label, hint } : [];
  });
}

/** Strips one section, and drops it when nothing of the user's is left. */
function withoutChatOnly(text: string, heading: string, strip: (section: string) => string): string {
  const { lines } = scanMarkdown(text);
  const start = lines.findLastIndex((line) => !line.fenced && line.text.trimEnd() === heading);
  if (start === -1) return `${trimBlankLines(text)}\n`;
  const next = lines.findIndex((line, index) => index > start && (headingOf(line)?.level ?? 6) <= 2);
  const end = next === -1 ? lines.length : next;
  const textOf = (part: readonly MarkdownLine[]): string => trimBlankLines(part.map((line) => line.text).join('\n'));
  const kept = trimBlankLines(strip(textOf(lines.slice(start + 1, end))));
  const section = kept && `${heading === HEADINGS.acknowledgement ? '## Notes' : heading}\n\n${kept}`;
  return `${[textOf(lines.slice(0, start)), section, textOf(lines.slice(end))].filter(Boolean).join('\n\n')}\n`;
}

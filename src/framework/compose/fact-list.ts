// The project's stack and commands, as the documents show them.
import { oneLine } from '../../base/words.js';
import { type ProjectFacts, sourceOf } from '../../detect/facts.js';
import { codeSpan } from '../../formats/markdown.js';
import { titleFromName } from '../../library/component-id.js';

const COMMAND_LEADS = {
  stated: 'Use these commands rather than guessing at others:',
  likely: 'These commands are only likely: they are usual for the tools, but the project does not state them.',
} as const;

export function factList(facts: ProjectFacts): string {
  const { languages, frameworks, tools, commands = {}, likely = [] } = facts;
  const named = Object.entries({ Languages: languages, Frameworks: frameworks, Tools: tools })
    .filter(([, names]) => names?.length)
    .map(([label, names]) => `- **${label}:** ${oneLine(names?.join(', ') ?? '')}`);
  const listed = (lead: string, isLikely: boolean): string[] => {
    const lines = Object.entries(commands)
      .filter(([, command]) => likely.includes(command) === isLikely)
      .map(([purpose, command]) => commandLine(facts, purpose, command));
    return lines.length > 0 ? [lead, lines.join('\n')] : [];
  };
  const blocks = [named.join('\n'), ...listed(COMMAND_LEADS.stated, false), ...listed(COMMAND_LEADS.likely, true)];
  return blocks.filter(Boolean).join('\n\n');
}

export function commandLine(facts: ProjectFacts, purpose: string, command: string): string {
  const source = sourceOf(facts, command);
  const origin = source
    ? ` (${facts.likely?.includes(command) ? 'going by' : 'from'} ${codeSpan(oneLine(source))})`
    : '';
  const label = oneLine(purpose).replace(/^\w+/, titleFromName);
  return `- **${label}:** ${codeSpan(command.replace(/\s*\n\s*/g, ' ').trim())}${origin}`;
}

/** `text` without these lines of `commandLine`'s, and without the lead of a list that they leave empty. */
export function withoutCommandLines(text: string, lines: readonly string[]): string {
  const paragraphs = text.split('\n\n');
  const kept = paragraphs.map((paragraph) =>
    paragraph
      .split('\n')
      .filter((line) => !lines.includes(line))
      .join('\n'),
  );
  const isEmptied = (at: number): boolean => kept[at]?.trim() === '' && paragraphs[at]?.trim() !== '';
  const isLead = (paragraph: string): boolean => Object.values<string>(COMMAND_LEADS).includes(paragraph);
  return kept.filter((paragraph, at) => !isEmptied(at) && !(isLead(paragraph) && isEmptied(at + 1))).join('\n\n');
}

import { type Documents, HEADINGS, METHOD_LEAD } from './documents.js';
import { paceLabel } from './pace.js';
import { systemPrompt } from './system-prompt.js';

const DOES_THE_WORK =
  "You have tools here, so do the work yourself: read what you need instead of asking me for it, and make the changes that I ask for in the files instead of printing them. Carry out the steps without waiting. After a change, run the project's checks, then report what you did and what they showed.";
const GUIDES =
  "You have tools here, so read what you need instead of asking me for it, and leave to me the steps that I am meant to take. When you do change a file, run the project's checks and report what they showed.";
const BY_MODE = `${DOES_THE_WORK} In a guided mode, still leave to me the steps that I am meant to take.`;

/** The system prompt for a coding agent. Documents that do not have our frame get nothing added. */
export function agentInstructions(documents: Documents): string {
  const text = systemPrompt(documents);
  const heading = `\n${HEADINGS.method}\n\n`;
  const start = text.lastIndexOf(heading);
  const method = start === -1 ? '' : text.slice(start + heading.length).replace(/\n#.*/s, '');
  const has = (words: string): boolean => method.replace(/\s+/g, ' ').includes(words);
  if (![METHOD_LEAD, paceLabel('direct'), paceLabel('guided')].some(has)) return text;
  const end = start + heading.length + method.trimEnd().length;
  const guided = has(paceLabel('direct')) ? BY_MODE : GUIDES;
  const passage = has(paceLabel('guided')) ? guided : DOES_THE_WORK;
  // One skill among many speaks for its own kind of task, and not for the whole conversation.
  const before = text.slice(0, end).replace(/^In\sthis\sconversation(?=\syou\sare\s\*\*)/m, 'For this kind of task');
  return `${before}\n\n${passage}${text.slice(end)}`;
}

import { scanMarkdown } from '../../formats/markdown.js';

// Only wordings that are about receiving the persona itself. "Acknowledge the user's effort" is a habit, and stays.
const ASKS = new RegExp(
  [
    String.raw`your (?:only|first|sole) (?:response|reply|task)\b[^.\n]{0,60}\b(?:acknowledg|confirm)`,
    String.raw`(?:please )?(?:acknowledge|confirm) (?:that )?you(?: have|'ve)? (?:received|read|understood|understand|adopted|are ready)\b[^.\n]{0,40}\b(?:persona|instructions|prompt|role)\b`,
    String.raw`(?:please )?(?:reply|respond) (?:only )?with (?:an? )?(?:\w+ )?acknowledge?ment`,
    'example acknowledge?ment[*_]*:',
  ].join('|'),
  'i',
);
const LABEL =
  /^[#*_\d. \t]*(?:your task[^:\n]{0,40}|acknowledge?ment|initial (?:task|response)|before we start)[:*_ \t]*$/i;
const RULE = /^(?:-{3,}|\*{3,})\s*$/;
const SENTENCE_START = /(?:^|[.!?:][*_]*\s)[*_> \t]*$/;

/**
 * A hand-written persona without its request for an acknowledgement. As a standing instruction, that would make the
 * model answer every task with "ready".
 */
export function withoutOwnAcknowledgement(persona: string): string {
  if (!ASKS.test(persona)) return persona;
  const kept: string[] = [];
  let isInRequest = false;
  for (const { text, fenced } of scanMarkdown(persona).lines) {
    // A request that is wrapped runs on to the end of its sentence.
    const runsOn: boolean = isInRequest && !fenced && /^[\p{L}"“>]/u.test(text);
    const at: number = runsOn ? 0 : fenced ? -1 : text.search(ASKS);
    const before = text.slice(0, Math.max(0, at));
    isInRequest = at !== -1 && SENTENCE_START.test(before);
    if (!isInRequest) kept.push(text);
    else if (/\p{L}/u.test(before) && !LABEL.test(before)) kept.push(before.replace(/[*_> \t]+$/, ''));
    else while (kept.length > 0 && isLeadIn(kept.at(-1) ?? '')) kept.pop();
    isInRequest &&= !/[.!?]["”*_]*\s*$/.test(text);
  }
  return kept.join('\n');
}

function isLeadIn(line: string): boolean {
  return line.trim() === '' || LABEL.test(line) || RULE.test(line);
}

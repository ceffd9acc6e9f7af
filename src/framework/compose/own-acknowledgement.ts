import { scanMarkdown } from '../../formats/markdown.js';

// Only wordings that are about receiving the persona itself. "Acknowledge the user's effort" is a habit, and stays.
const ASKS = new RegExp(
  [
    String.raw`your (?:only|first|sole) (?:response|reply|task)\b[^.\n]{0,60}\b(?:acknowledge?|confirm)(?:ment)?(?: (?:that you|you (?:are|have)|receipt|these instructions|this (?:message|persona|role)|your readiness)\b|(?=\.))`,
    String.raw`(?:please )?(?:acknowledge|confirm) (?:that )?you(?: have|'ve)? (?:received|read|understood|understand|adopted)\b[^.\n]{0,30}\b(?:these instructions|this (?:persona|prompt|role)|your (?:persona|role))\b`,
    String.raw`(?:please )?(?:reply|respond) (?:only )?with (?:an? )?(?:\w+ )?acknowledge?ment\b[^.\n]{0,60}\b(?:ready|wait|persona|instructions)\b`,
    String.raw`(?:please )?(?:reply|respond|answer|say)(?: only| just)?(?: with)? ["“'][^"”\n]{1,40}["”'] (?:to (?:acknowledge|confirm)(?: (?:that )?you understand)?|if you understand|when you(?: are|'re) ready|and wait(?: for my \w+(?: \w+)?)?)(?=\.|$)`,
    'example acknowledge?ment[*_]*:.*',
  ].join('|'),
  'im',
);
/** A further sentence that belongs to the request. */
const FOLLOW_UP = /\b(?:acknowledge|confirm|wait|ready|do not (?:start|begin))/i;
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
    const rest = isInRequest ? besideRequest(before, text.slice(at)) : text;
    if (!isInRequest || rest !== '') kept.push(rest);
    else while (kept.length > 0 && isLeadIn(kept.at(-1) ?? '')) kept.pop();
    isInRequest &&= rest === besideRequest(before, '') && !/[.!?]["”*_]*\s*$/.test(text);
  }
  return kept.join('\n');
}

/** What else stands on the request's line. */
function besideRequest(before: string, fromRequest: string): string {
  const lead = /\p{L}/u.test(before) && !LABEL.test(before) ? before.replace(/[*_> \t]+$/, '') : '';
  const [, ...further] = fromRequest.replace(ASKS, '').split(/(?<=[.!?]["”*_]*)\s+/);
  return [lead, ...further.filter((sentence) => !FOLLOW_UP.test(sentence))].filter(Boolean).join(' ');
}

function isLeadIn(line: string): boolean {
  return line.trim() === '' || LABEL.test(line) || RULE.test(line);
}

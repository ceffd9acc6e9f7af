// The note with which a model ends a plain chat, as the user pipes it in: alone, or with the whole reply around it.
import { attempt, UsageError, UserError } from '../base/errors.js';
import { isRecord } from '../formats/located-source.js';
import { checkEvent, type EventBody, isHandoff } from './event.js';
import { parseLeniently } from './read-events.js';

type Fields = Record<string, unknown>;

const HINT =
  'It should be {"lesson": "…"} or {"handoff": "…", "pending": ["…"]}, or lines that start with those words. For other text, use --handoff or --lesson.';
const OUR_KEY = /"(?:lessons?|handoff)"\s*:|^\{\s*"pending"\s*:\s*\[/i;
const LABEL =
  '(?:key |new )?(lesson)s?(?: (?:learn|for|to) ?[a-z ]{0,20})?|(because|hand-?off|pending)(?: (?:note|item|task)s?)?';
/** With a colon, or alone on its line like a heading. */
const LABELLED = new RegExp(String.raw`^[^\p{L}\n]*(?:${LABEL})[*_ ]*(?::[*_]*(.*))?$`, 'iu');
const LABEL_IN_LINE = new RegExp(`(?<=[.!?;|] )(?=[*_]*(?:${LABEL})[*_]*:)`, 'gi');
const ITEM = /^\s*(?:[-*+•]|\d+[.)]) +(?:\[ \] )?(.*)/;
const NOTHING = /^(?:none|nothing|n\/a)?\.?$/i;
/** Outside the forms that we know. A course's "lesson 3" and "next lesson:" are not meant. */
const STRAY_LESSON = /(?<!(?:next|last) )\blessons?(?:[^\n:.\d]{0,20}:|["”'’]\s*[,}])/i;
const BROKEN_JSON = /^\s*[[{]|["“'](?:handoff|pending)["”']\s*:/i;

/** Lessons and one handoff, and nothing else: a note can decide or undo nothing. */
export function parseNote(text: string): EventBody[] {
  const objects = objectsIn(text);
  const found = objects.length > 0 ? objects : labelledIn(text);
  // Plain words are a handoff.
  if (found.length === 0 && text.trim() !== '') {
    if (BROKEN_JSON.test(text)) refuse('the note is not valid JSON, or has no lesson or handoff');
    found.push({ handoff: text });
  }
  const bodies = found.map((value) => {
    const body = checkEvent(value);
    return typeof body === 'string' ? refuse(body) : body;
  });
  const handoff = bodies.findLast((body) => body.handoff !== undefined)?.handoff;
  const pending = bodies.findLast((body) => body.pending !== undefined)?.pending;
  // Agents are shown the handoff, so a lesson must not ride along in it.
  if (objects.length === 0 && [handoff ?? '', ...(pending ?? [])].some((part) => STRAY_LESSON.test(part)))
    refuse('a lesson in the note cannot be told apart from its handoff');
  const events = [
    ...bodies.flatMap(({ lesson, because }) => (lesson ? { lesson, because } : [])),
    ...(isHandoff({ handoff, pending }) ? [{ handoff, pending }] : []),
  ];
  return events.length > 0 ? events : refuse('the note has no lesson or handoff');
}

function refuse(problem: string): never {
  throw new UsageError(`Nothing was saved: ${problem}.`, HINT);
}

/** Other JSON in the reply is none of our business. */
function objectsIn(text: string): Fields[] {
  const found: Fields[] = [];
  const start = /\{\s*"[^"\n]*"\s*:/g;
  for (let match = start.exec(text); match; match = start.exec(text)) {
    const source = objectAt(text.slice(match.index));
    start.lastIndex = match.index + source.length;
    if (!OUR_KEY.test(source)) continue;
    const value = attempt(() => parseLeniently(source));
    if (value instanceof UserError) refuse('the note is not valid JSON');
    found.push(...notesIn(value));
  }
  return found;
}

/** Up to the brace that closes it. One that is never closed ends with its code block. */
function objectAt(text: string): string {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\]|\\.)*"|[{}]|^```/gms)) {
    depth += token === '{' ? 1 : token === '}' ? -1 : 0;
    if (depth === 0 || token === '```') return text.slice(0, index + 1);
  }
  return text;
}

/** Models wrap the note in another object, list their lessons, and leave blank the form that they do not need. */
function notesIn(value: unknown): Fields[] {
  if (Array.isArray(value)) return value.flatMap(notesIn);
  if (!isRecord(value)) return [];
  const fields = Object.fromEntries(Object.entries(value).map(([key, item]) => [key.toLowerCase(), item]));
  const { lesson, lessons, because, handoff, pending } = fields;
  if ([lesson, lessons, handoff, pending].every((item) => item === undefined)) return notesIn(Object.values(value));
  const listed = [lesson ?? [], lessons ?? []]
    .flat()
    .filter((item) => !NOTHING.test(JSON.stringify(item).slice(1, -1)));
  return [
    ...listed.map((item) => (isRecord(item) ? item : { lesson: item, because })),
    ...(isRecord(handoff) && 'handoff' in handoff
      ? [handoff]
      : (handoff ?? pending ?? null) === null
        ? []
        : [{ handoff, pending }]),
  ];
}

function labelledIn(text: string): Fields[] {
  const lead = { label: '', lines: [] as string[] };
  const sections = [lead];
  for (const line of text.replace(LABEL_IN_LINE, '\n').split(/\r?\n/)) {
    const [, lesson, other, rest = ''] = LABELLED.exec(line) ?? [];
    const label = (lesson ?? other)?.toLowerCase().replace('-', '');
    if (label) sections.push({ label, lines: [rest] });
    else if (!/^\s*(?:```|---)/.test(line)) sections.at(-1)?.lines.push(line);
  }
  const has = (wanted: string): boolean => sections.some(({ label }) => label === wanted);
  if (has('pending') && !has('handoff')) lead.label = 'handoff';
  const found: Fields[] = [];
  for (const { label, lines } of sections) {
    const items = label === 'handoff' ? [lines.join('\n').trim()].filter(Boolean) : itemsOf(lines);
    if (label === 'lesson') found.push(...items.map((lesson) => ({ lesson })));
    else if (label === 'because') Object.assign(found.findLast(({ lesson }) => lesson) ?? {}, { because: items[0] });
    else if (label === 'handoff') found.push(...items.map((handoff) => ({ handoff })));
    else if (label === 'pending' && items.length > 0)
      found.push({ pending: [found.findLast(({ pending }) => pending)?.pending ?? [], items].flat() });
  }
  // A label with nothing under it must not leave the whole reply to be taken for a handoff.
  return found.length === 0 && ['lesson', 'handoff'].some(has) ? refuse('the note has no lesson or handoff') : found;
}

/** A list's items, or one paragraph. The prose that follows them is the end of the reply. */
function itemsOf(lines: readonly string[]): string[] {
  const items: string[] = [];
  for (const [at, line] of lines.entries()) {
    const item = ITEM.exec(line)?.[1];
    if (line.trim() === '') continue;
    if (item !== undefined || items.length === 0) items.push(item ?? line);
    else if (lines[at - 1]?.trim()) items.push(`${items.pop()} ${line}`);
    else break;
  }
  return items.map((item) => item.trim()).filter((item) => !NOTHING.test(item));
}

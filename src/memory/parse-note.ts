// The note with which a model ends a plain chat, as the user pipes it in: alone, or with the whole reply around it.
import { attempt, UsageError, UserError } from '../base/errors.js';
import { checkEvent, type EventBody, isHandoff } from './event.js';
import { parseLeniently } from './read-events.js';

const HINT =
  'It should be {"lesson": "…"} or {"handoff": "…", "pending": ["…"]}, or lines that start with those words.';
const LABELLED = /^[\s>*_-]*(lesson|because|handoff|pending)[*_]*:[*_]*(.*)$/i;

/** Lessons and one handoff, and nothing else: a note can decide or undo nothing. */
export function parseNote(text: string): EventBody[] {
  const objects = objectsIn(text);
  const found = objects.length > 0 ? objects : labelledIn(text);
  // Plain words are a handoff. A broken note is not, since that would show its lesson to an agent.
  const isPlain = found.length === 0 && text.trim() !== '' && !/lessons?["'*_]*\s*:|^\s*[[{]|"handoff"/im.test(text);
  const events = (isPlain ? [{ handoff: text }] : found).flatMap((value): EventBody[] => {
    const body = checkEvent(value);
    if (typeof body === 'string') throw new UsageError(`Nothing was saved: ${body}.`, HINT);
    const { lesson, because, handoff, pending } = body;
    return [...(lesson ? [{ lesson, because }] : []), ...(isHandoff(body) ? [{ handoff, pending }] : [])];
  });
  if (events.length === 0) throw new UsageError('Nothing was saved: the note has no lesson or handoff.', HINT);
  return events;
}

/** The outermost objects that have one of our keys. Other JSON in the reply is none of our business. */
function objectsIn(text: string): unknown[] {
  const flat = text.match(/\{(?:[^{}"]|"(?:[^"\\\n]|\\.)*")*\}/g) ?? [];
  return flat.flatMap((source) => {
    if (!/"(lesson|handoff|pending)"\s*:/i.test(source)) return [];
    const value = attempt(() => parseLeniently(source));
    if (value instanceof UserError) throw new UsageError('Nothing was saved: the note is not valid JSON.', HINT);
    return [value];
  });
}

function labelledIn(text: string): object[] {
  const lessons: { lesson: string; because?: string }[] = [];
  const handoff: { handoff?: string; pending?: string[] } = {};
  let label: string | undefined;
  for (const line of text.split('\n')) {
    const match = LABELLED.exec(line);
    const item = label === 'pending' ? /^\s*(?:[-*]|\d+\.) (.*)/.exec(line)?.[1] : undefined;
    label = match?.[1]?.toLowerCase() ?? (item === undefined ? undefined : label);
    const value = (match?.[2] ?? item ?? '').trim();
    if (label === 'lesson' && value) lessons.push({ lesson: value });
    else if (label === 'because') Object.assign(lessons.at(-1) ?? {}, { because: value });
    else if (label === 'handoff') handoff.handoff = value;
    else if (label === 'pending' && value) handoff.pending = [...(handoff.pending ?? []), value];
  }
  return isHandoff(handoff) ? [...lessons, handoff] : lessons;
}

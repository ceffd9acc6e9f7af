// One event is one small JSON file. Models write them too, so only what an event is about is required of it.

import * as z from 'zod/mini';
import { findInvisible } from '../base/invisible-text.js';
import { onFirstUse } from '../base/memoize.js';
import { withoutColours, withoutControls } from '../base/terminal-text.js';
import { listInWords, oneLine, plural } from '../base/words.js';
import { isRecord } from '../formats/located-source.js';

export const EVENT_VERSION = 1;

/** Texts are in characters. docs/memory.md states the same figures. */
export const LIMITS = {
  fileBytes: 64 * 1024,
  events: 20_000,
  waitingLessons: 500,
  line: 240,
  because: 500,
  handoff: 2000,
  pending: 20,
} as const;

export const SIGNAL_TYPES = [
  'tool_missing',
  'capability_gap',
  'resource_limit',
  'file_io',
  'scheduling',
  'agent_communication',
] as const;

export type SignalType = (typeof SIGNAL_TYPES)[number];

/** One line with nothing in it that a reader cannot see. */
export function plainLine(text: string): string {
  return oneLine(findInvisible(withoutControls(oneLine(withoutColours(text)))).text);
}

/** Undefined for a plain line that can be a lesson. It never quotes the text, which an agent must not be shown. */
export function lessonProblem(line: string): string | undefined {
  if (line === '') return 'is empty';
  if (line.length > LIMITS.line) return `is longer than ${LIMITS.line} characters`;
  const isMarkup = /<!--|forgent-wizard:\w|TODO\(forgent-wizard\)|\[INSERT YOUR SPECIFIC/i.test(line);
  return isMarkup ? 'holds a comment or a marker, and must be plain text' : undefined;
}

const plain = z.pipe(z.string('must be text'), z.transform(plainLine));
const upTo = (limit: number) => plain.check(z.maxLength(limit, `is longer than ${plural(limit, 'character')}`));
const signalType = z.enum(SIGNAL_TYPES, `must be ${listInWords(SIGNAL_TYPES, 'or')}`);
const pendingSchema = z
  .array(upTo(LIMITS.line), 'must be a list')
  .check(z.maxLength(LIMITS.pending, `has more than ${LIMITS.pending} items`));

const bodySchema = onFirstUse(() =>
  z.object({
    lesson: z.optional(plain),
    because: z.optional(upTo(LIMITS.because)),
    /** Empty, with nothing pending, it says that the work is finished. */
    handoff: z.optional(upTo(LIMITS.handoff)),
    pending: z.optional(pendingSchema),
    /** The framework that a handoff was carried over from. */
    from: z.optional(upTo(LIMITS.line)),
    signal: z.optional(signalType),
    text: z.optional(upTo(LIMITS.line)),
    closes: z.optional(signalType),
    /** History only. A lesson is accepted by standing in the recipe or a component, and by nothing else. */
    accepted: z.optional(plain),
    /** What was waiting, where the person reworded it. */
    proposed: z.optional(plain),
    into: z.optional(plain),
    rejected: z.optional(plain),
    /** The name of another event's file. */
    undo: z.optional(z.string('must be text')),
    reset: z.optional(z.literal(true, 'must be true')),
  }),
);

export type EventBody = z.output<ReturnType<typeof bodySchema>>;

export interface Event extends EventBody {
  /** The name of its file. */
  readonly id: string;
  /** In ISO form. For a file that does not say, when it was last changed. */
  readonly at: string;
}

const SUBJECTS = ['lesson', 'handoff', 'pending', 'signal', 'closes', 'accepted', 'rejected', 'undo', 'reset'] as const;

export function isHandoff({ handoff, pending }: EventBody): boolean {
  return handoff !== undefined || pending !== undefined;
}

/** Keys match in any letter case, and null counts as absent. A string is the problem, and quotes nothing. */
export function checkEvent(value: unknown): (EventBody & { at?: string }) | string {
  if (!isRecord(value)) return 'it is not a JSON object';
  const data: EventBody = {};
  let time = Number.NaN;
  // Key by key, since an event has few of them: the whole schema would take most of the time of `state read`.
  for (const written of Object.keys(value)) {
    const key = written.toLowerCase();
    const item = key === 'pending' && typeof value[written] === 'string' ? [value[written]] : value[written];
    if (key === 'version' && Number(item) > EVENT_VERSION) return 'it is from a later release of forgent-wizard';
    if (key === 'at' && typeof item === 'string') time = Date.parse(item);
    // Passing over it, like another key that we do not know, would lose them without a word.
    if (key === 'lessons' && Array.isArray(item) && item.length > 0) return 'each lesson needs a file of its own';
    if (item === null || item === undefined || !Object.hasOwn(bodySchema().shape, key)) continue;
    const result = z.safeParse(bodySchema().shape[key as keyof EventBody], item);
    if (!result.success) return `the ${key} ${result.error.issues[0]?.message}`;
    Object.assign(data, { [key]: result.data });
  }
  if (SUBJECTS.every((key) => data[key] === undefined)) return 'it holds no lesson, handoff or signal';
  // A model that fills in both forms at once leaves the one that it does not need empty.
  if (data.lesson === '' && isHandoff(data)) data.lesson = undefined;
  const problem = data.lesson !== undefined && lessonProblem(data.lesson);
  if (problem) return `the lesson ${problem}`;
  if (data.signal && !data.text) return 'the signal has no text';
  return Number.isNaN(time) ? data : { ...data, at: new Date(time).toISOString() };
}

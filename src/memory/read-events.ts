import { type Dirent, statSync } from 'node:fs';
import { sep } from 'node:path';
import { attempt, UserError } from '../base/errors.js';
import { compareText, plural } from '../base/words.js';
import { displayPath, nameProblem } from '../disk/paths.js';
import { listFolder, readPlainText } from '../disk/read.js';
import { GitConflictError } from '../formats/git-conflict.js';
import { parseJson } from '../formats/json.js';
import { eventsFolder } from '../framework/build/events-keeper.js';
import { checkEvent, type Event, isHandoff, LIMITS } from './event.js';

const MAX_FILES_NAMED = 10;
// git writes the files of one checkout within moments, in no useful order.
const SAME_MOMENT_MS = 100;
// `run` keeps its last conversation in this folder too.
const NO_EVENT = /^\.|^chat\.json$/;

/** A framework's events in one repository. */
export interface Log {
  readonly root: string;
  /** The oldest first. */
  readonly events: readonly Event[];
  /** About the files that were skipped. */
  readonly warnings: readonly string[];
}

/** `2026-03-01T09:30:00Z` as 20260301093000. */
export function numberAt(time: string): bigint {
  return BigInt(time.replace(/\D/g, '').slice(0, 14));
}

/** The number that a file's name starts with. It orders the events, so that a writer needs no clock. */
export function numberOf(fileName: string): bigint | undefined {
  const digits = /^\d{1,40}(?=[-_.][a-z])/i.exec(fileName)?.[0];
  return digits === undefined ? undefined : BigInt(digits);
}

/** What a killed writer leaves. */
export function isUnfinishedCopy(fileName: string): boolean {
  return /\.json\.\d+$/.test(fileName);
}

export function isEventFile(fileName: string): boolean {
  return /\.json$/i.test(fileName) && !NO_EVENT.test(fileName) && !nameProblem(fileName);
}

export function readLog(root: string, name: string): Log {
  const folder = eventsFolder(root, name);
  const entries = listFolder(folder).filter((entry) => !NO_EVENT.test(entry.name) && !isUnfinishedCopy(entry.name));
  const found: { event: Event; number: bigint }[] = [];
  const skipped: string[] = [];
  for (const entry of entries.length > LIMITS.events ? newest(entries) : entries) {
    const path = folder + sep + entry.name;
    const event = readEvent(path, entry);
    if (typeof event === 'string') skipped.push(`${displayPath(path)} is skipped: ${event}.`);
    else found.push({ event, number: numberOf(entry.name) ?? numberAt(event.at) });
  }
  found.sort((a, b) => Number(a.number - b.number) || compareText(a.event.at, b.event.at));
  const warnings = skipped.slice(0, MAX_FILES_NAMED);
  const more = skipped.length - warnings.length;
  if (more > 0) warnings.push(`${plural(more, 'more file')} in ${displayPath(folder)} cannot be read either.`);
  if (entries.length > LIMITS.events)
    warnings.push(`Only the newest ${plural(LIMITS.events, 'event')} in ${displayPath(folder)} are read.`);
  const events = found.map(({ event }) => event);
  return { root, events, warnings: [...warnings, ...misnumbered(folder, events)] };
}

/** A model that numbers its handoff too low would otherwise lose it without a word. */
function misnumbered(folder: string, events: readonly Event[]): string[] {
  const handoffs = events.filter(isHandoff);
  const last = handoffs.at(-1);
  if (!last) return [];
  const changed = statSync(folder + sep + last.id, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
  const since = new Date(Math.max(changed, Date.parse(last.at)) + SAME_MOMENT_MS).toISOString();
  const newer = handoffs.findLast(({ at }) => at > since);
  if (!newer) return [];
  const path = displayPath(folder + sep + newer.id);
  return [`${path} is newer than ${last.id}, but has a lower number. To make it the handoff, give it a higher one.`];
}

function newest(entries: readonly Dirent[]): Dirent[] {
  const numbered = entries.map((entry) => ({ entry, number: numberOf(entry.name) ?? 0n }));
  numbered.sort((a, b) => Number(a.number - b.number));
  return numbered.slice(-LIMITS.events).map(({ entry }) => entry);
}

/** A string is the problem. It is in our words alone, since a parser's message may quote a lesson. */
function readEvent(path: string, entry: Dirent): Event | string {
  if (!entry.isFile()) return 'it is not an ordinary file';
  if (!/\.json$/i.test(entry.name)) return 'its name does not end in .json';
  const text = attempt(() => readPlainText(path, LIMITS.fileBytes));
  if (typeof text !== 'string') return `it cannot be read as text, or is larger than ${LIMITS.fileBytes / 1024} KiB`;
  const value = attempt(() => parseLeniently(text));
  if (value instanceof GitConflictError) return 'it has git conflict markers';
  const body = value instanceof UserError ? 'it is not valid JSON' : checkEvent(value);
  if (typeof body === 'string') return body;
  const changed = (): string => (statSync(path, { throwIfNoEntry: false })?.mtime ?? new Date()).toISOString();
  return { ...body, id: entry.name, at: body.at ?? changed() };
}

/** Takes what a model adds unasked: a code fence around it, comments, trailing commas and line breaks in a text. */
export function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const joined = text.replace(/"(?:[^"\\]|\\.)*"/gs, (string) => string.replace(/[\t\r\n]/g, ' '));
    return parseJson(joined.trim().replace(/^```\w*|```$/g, ''), 'JSON').value;
  }
}

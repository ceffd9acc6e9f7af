import { randomBytes } from 'node:crypto';
import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UsageError, UserError } from '../base/errors.js';
import type { Applied } from '../disk/apply.js';
import { displayPath } from '../disk/paths.js';
import { type Change, changeOf, type Plan } from '../disk/plan.js';
import { listNames } from '../disk/read.js';
import { createFile, removeFile } from '../disk/write.js';
import { formatJson } from '../formats/json.js';
import { eventsFolder } from '../framework/build/events-keeper.js';
import { checkEvent, EVENT_VERSION, type EventBody, isHandoff } from './event.js';
import { isUnfinishedCopy, numberAt, numberOf } from './read-events.js';

const ABANDONED_AFTER_MS = 60_000;

export interface NewEvent extends EventBody {
  /** For an agent that reads files: the handoff that holds after an undo or a reset. The fold does not need it. */
  readonly now?: Pick<EventBody, 'handoff' | 'pending'>;
  /** The end of the file's name; random by default. */
  readonly tag?: string;
}

/** New files in the repository at `root`, each numbered above all that are there. */
export function planEvents(root: string, name: string, events: readonly NewEvent[], time = new Date()): Change[] {
  const folder = eventsFolder(root, name);
  const at = time.toISOString();
  const highest = listNames(folder).reduce((most, file) => {
    const number = numberOf(file) ?? 0n;
    return number > most ? number : most;
  }, numberAt(at) - 1n);
  return events.map(({ now, tag = randomBytes(4).toString('hex'), ...given }, index) => {
    const body = checkEvent(given);
    if (typeof body === 'string') throw new UsageError(`Nothing was saved: ${body}.`);
    const file = `${highest + BigInt(index + 1)}-${now ? 'handoff' : kindOf(body)}-${tag}.json`;
    return changeOf(
      join(folder, file),
      undefined,
      Buffer.from(formatJson({ version: EVENT_VERSION, at, ...body, now })),
    );
  });
}

/** In the file's name, so that an agent can find the handoff without opening a lesson. */
function kindOf(body: EventBody): string {
  if (isHandoff(body)) return 'handoff';
  if (body.signal || body.closes) return 'signal';
  return body.undo ? 'undo' : body.reset ? 'reset' : 'lesson';
}

/** For a plan of new events alone. No two have the same name, so it needs no lock and waits for nobody. */
export async function appendEvents<P extends Plan>(plan: P): Promise<Applied<P>> {
  for (const { path, after } of plan.changes) {
    if (after && !createFile(path, after)) throw new UserError(`${displayPath(path)} exists.`, 'Try again.');
  }
  for (const folder of new Set(plan.changes.map(({ path }) => dirname(path)))) removeAbandonedCopies(folder);
  return { plan, backups: [] };
}

function removeAbandonedCopies(folder: string): void {
  for (const file of listNames(folder).filter(isUnfinishedCopy)) {
    const changed = statSync(join(folder, file), { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - changed > ABANDONED_AFTER_MS) removeFile(join(folder, file));
  }
}

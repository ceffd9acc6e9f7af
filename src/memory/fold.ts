// The state is a pure function of the events. Undoing and resetting are events too, so nothing is ever deleted.
import { type Event, isHandoff } from './event.js';

export interface State {
  /** The last one, also when it says that the work is finished. */
  readonly handoff: Event | undefined;
  readonly signals: readonly Event[];
  /** Every lesson proposed since the last reset, whatever was decided about it. */
  readonly lessons: readonly Event[];
  /** A reset keeps these, so that a rejected lesson stays away. */
  readonly decisions: readonly Event[];
  readonly reset: Event | undefined;
  /** What `undo` would take back. An acceptance is not among them: it lives in the recipe. */
  readonly last: Event | undefined;
}

/** `events` are those of one repository, the oldest first. */
export function fold(events: readonly Event[]): State {
  const undone = new Set(events.map(({ undo }) => undo));
  const standing = events.filter(({ id, undo }) => undo === undefined && !undone.has(id));
  const resetAt = standing.findLastIndex(({ reset }) => reset);
  const current = standing.slice(resetAt + 1);
  const closedAt = new Map(current.map(({ closes }, at) => [closes, at]));
  const open = current.filter(({ signal }, at) => signal && at > (closedAt.get(signal) ?? -1));
  return {
    handoff: current.findLast(isHandoff),
    signals: [...new Map(open.map((event) => [`${event.signal} ${event.text}`, event])).values()],
    lessons: current.filter(({ lesson }) => lesson !== undefined),
    decisions: standing.filter(({ accepted, rejected }) => accepted !== undefined || rejected !== undefined),
    reset: standing[resetAt],
    last: standing.findLast(({ accepted }) => accepted === undefined),
  };
}

export function isOpen(handoff: Event | undefined): handoff is Event {
  return Boolean(handoff?.handoff || handoff?.pending?.some(Boolean));
}

/** The log whose `pick` is the latest. Numbers compare only within one folder, so this goes by the time. */
export function latestIn<L extends { readonly events: readonly Event[] }>(
  logs: readonly L[],
  pick: (log: L) => Event | undefined,
): { log: L; event: Event } | undefined {
  let latest: { log: L; event: Event } | undefined;
  for (const log of logs) {
    const event = pick(log);
    if (event && (!latest || event.at > latest.event.at)) latest = { log, event };
  }
  return latest;
}

import { UserError } from '../base/errors.js';
import type { Change } from '../disk/plan.js';
import { type Event, isHandoff, type SignalType } from './event.js';
import { fold, isOpen, latestIn } from './fold.js';
import type { Log } from './read-events.js';
import { type NewEvent, planEvents } from './write-events.js';

/** The event goes to the repository that holds what it takes back, since agents there read only that folder. */
function planIn(log: Log, name: string, event: NewEvent): Change[] {
  const [before, after] = [log.events, [...log.events, { ...event, id: '', at: '' }]].map((all) => fold(all).handoff);
  const now = before === after ? undefined : { handoff: after?.handoff ?? '', pending: after?.pending ?? [] };
  return planEvents(log.root, name, [{ ...event, now }]);
}

export function planUndo(
  logs: readonly Log[],
  name: string,
): { changes: Change[]; undone: string; passesAcceptance: boolean } {
  const last = latestIn(logs, ({ events }) => fold(events).last);
  if (!last) throw new UserError(`${name} has nothing to undo.`);
  return {
    changes: planIn(last.log, name, { undo: last.event.id }),
    undone: nounFor(last.event),
    passesAcceptance: logs.some(({ events }) => events.some(({ accepted, at }) => accepted && at >= last.event.at)),
  };
}

/** The first log is the workspace's. It gets one in any case, for the lessons that come from scorecards. */
export function planReset(logs: readonly Log[], name: string): Change[] {
  const hasState = ({ events }: Log): boolean => {
    const { handoff, signals, lessons } = fold(events);
    return isOpen(handoff) || signals.length + lessons.length > 0;
  };
  return logs.filter((log, at) => at === 0 || hasState(log)).flatMap((log) => planIn(log, name, { reset: true }));
}

export function planClose(logs: readonly Log[], name: string, type: SignalType): Change[] {
  const open = logs.filter(({ events }) => fold(events).signals.some(({ signal }) => signal === type));
  if (open.length === 0) throw new UserError(`${name} has no open ${type} signal.`);
  return open.flatMap((log) => planIn(log, name, { closes: type }));
}

function nounFor(event: Event): string {
  if (isHandoff(event)) return 'handoff';
  if (event.signal || event.closes) return event.signal ? 'signal' : 'closing of signals';
  return event.reset ? 'reset' : event.rejected === undefined ? 'lesson' : 'rejection';
}

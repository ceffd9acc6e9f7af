import { hashText } from '../base/hash.js';
import type { Change } from '../disk/plan.js';
import { fold, isOpen } from './fold.js';
import { readLog } from './read-events.js';
import { planEvents } from './write-events.js';

/** Moves the open handoff of `from` to `to`, in one repository. Run again after a kill, it adds no second copy. */
export function planCarry(root: string, from: string, to: string): Change[] {
  const { handoff: open } = fold(readLog(root, from).events);
  if (!isOpen(open)) return [];
  const tag = hashText(`${from} ${open.id}`).slice(0, 8);
  const isThere = readLog(root, to).events.some(({ id }) => id.endsWith(`-${tag}.json`));
  const carried = isThere ? [] : planEvents(root, to, [{ handoff: open.handoff, pending: open.pending, from, tag }]);
  return [
    ...carried.map((change) => ({ ...change, note: `the handoff of ${from}` })),
    // Otherwise it would be back, long out of date, on switching back.
    ...planEvents(root, from, [{ handoff: '', tag }]).map((change) => ({ ...change, internal: true })),
  ];
}

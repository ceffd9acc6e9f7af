import { basename, join } from 'node:path';
import { type Change, planBytes } from '../../disk/plan.js';
import { findEntry } from '../../disk/read.js';
import { statePath } from '../../workspace/workspace.js';

/** Where the repository at `root` keeps a framework's events. The name may be in any letter case. */
export function eventsFolder(root: string, name: string): string {
  const found = findEntry(statePath({ root }, 'state'), name);
  return statePath({ root }, 'state', found ? basename(found) : name);
}

/** The empty file that keeps the folder in git. Some agents can create a file, but not the folders above it. */
export function planEventsKeeper(root: string, name: string, isWanted = true): Change {
  const path = join(eventsFolder(root, name), '.gitkeep');
  const change = planBytes(root, path, isWanted ? Buffer.alloc(0) : undefined);
  return change.action === 'update' ? planBytes(root, path, change.before) : change;
}

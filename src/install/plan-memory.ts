// What an install does for a framework's notes, which agents keep in the repository that they work in.

import { dirname, join, relative } from 'node:path';
import { nameProblem } from '../disk/paths.js';
import type { Change } from '../disk/plan.js';
import { planArrival, planFolderRemoval } from '../disk/plan-folder.js';
import { isFolder, listNames } from '../disk/read.js';
import { eventsFolder, planEventsKeeper } from '../framework/build/events-keeper.js';
import type { StoredFramework } from '../framework/build/stored-framework.js';
import type { Site } from '../hosts/site.js';
import { planCarry } from '../memory/carry-handoff.js';

interface MemoryPlan {
  readonly changes: readonly Change[];
  readonly pruneFolders: readonly string[];
  readonly warnings: readonly string[];
}

const NOTHING: MemoryPlan = { changes: [], pruneFolders: [], warnings: [] };

/** `replaces` are the frameworks whose rules it switches off. A user-level install takes the workspace's handoff. */
export function planMemoryArrival(
  workspaceRoot: string,
  site: Site,
  { name, recipe }: StoredFramework,
  replaces: readonly string[],
): MemoryPlan {
  const root = site.isGlobal ? workspaceRoot : site.root;
  const carried = replaces.flatMap((other) => (nameProblem(other) ? [] : planCarry(root, other, name)));
  const keeper = recipe.memory && root !== workspaceRoot ? [planEventsKeeper(root, name)] : [];
  const leaving = carried.length > 0 ? [] : replaces.map((other) => planMemoryDeparture(workspaceRoot, site, other));
  const isUnread = carried.length > 0 && !recipe.memory;
  return {
    changes: [...keeper, ...carried, ...leaving.flatMap(({ changes }) => changes)],
    pruneFolders: leaving.flatMap(({ pruneFolders }) => pruneFolders),
    warnings: isUnread
      ? [`${name} gets the open handoff, but its agent reads it only if you build it with --memory.`]
      : [],
  };
}

/** Takes the folder out of another repository, unless it holds events. */
export function planMemoryDeparture(workspaceRoot: string, { root, isGlobal }: Site, name: string): MemoryPlan {
  if (isGlobal || root === workspaceRoot || nameProblem(name)) return NOTHING;
  const keeper = planEventsKeeper(root, name, false);
  const folder = eventsFolder(root, name);
  if (!keeper.before || listNames(folder).length > 1) return NOTHING;
  return { ...NOTHING, changes: [keeper], pruneFolders: [folder, dirname(folder), dirname(dirname(folder))] };
}

/** On a rename, another repository's events follow the name, as the workspace's own do. */
export function planMemoryMove(
  workspaceRoot: string,
  { root, isGlobal }: Site,
  { from, to }: { from: string; to: string },
): MemoryPlan {
  if (isGlobal || root === workspaceRoot) return NOTHING;
  const [source, target] = [eventsFolder(root, from), eventsFolder(root, to)];
  if (!isFolder(source)) return NOTHING;
  const { changes, pruneFolders } = planFolderRemoval(root, source);
  const arrivals = changes.map((one) => planArrival(root, one, join(target, relative(source, one.path))));
  const moves = [...arrivals, ...changes].map((change) => ({ ...change, needsBackup: false, internal: true }));
  return { changes: moves, pruneFolders, warnings: [] };
}

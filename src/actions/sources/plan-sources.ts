import { join } from 'node:path';
import type { Reached } from '../../authoring/inspect/impact.js';
import { UserError } from '../../base/errors.js';
import { foldName } from '../../base/words.js';
import { type Applied, type ApplyOptions, applyPlan } from '../../disk/apply.js';
import { type Change, type Plan, planBytes, planText } from '../../disk/plan.js';
import { findEntry, isFolder, readText } from '../../disk/read.js';
import { placeTree, setTreeAside, writeTree } from '../../disk/tree.js';
import { updateYaml } from '../../formats/yaml-edit.js';
import type { Goal } from '../../library/goal-map.js';
import { cacheFolderOf } from '../../remote/cache.js';
import { formatLock, LOCK_FILE, type Pin, readLock } from '../../remote/lock-file.js';
import { withTemporaryFolder } from '../../system/temporary-folder.js';
import { CONFIG_FILE, CONFIG_TEMPLATE } from '../../workspace/config.js';
import type { ListedSource } from '../../workspace/sources.js';
import {
  builtInGoalMap,
  GOAL_MAP_FILE,
  ownFile,
  readGoalMap,
  syncedPart,
  type Workspace,
  withSources,
} from '../../workspace/workspace.js';
import { type Arrival, filesOf, stateOf } from './fetch-source.js';
import { cautionsOn, cautionsOnGoals, type FileReview, frameworksReached, reviewFiles } from './review.js';

/** A source as it will be pinned. One that is only restored, as the lock file has it, has no files to review. */
export interface SourceChange {
  readonly arrival: Arrival;
  readonly earlier: Pin | undefined;
  readonly isRestored: boolean;
  readonly files: readonly FileReview[];
  readonly warnings: readonly string[];
  /** Where its copy goes. */
  readonly folder: string;
}

export interface SourcesPlan extends Plan {
  readonly sources: readonly SourceChange[];
  readonly frameworks: readonly Reached[];
}

/** Plans forgent.yaml and forgent.lock for a workspace that gains or renews `arrivals`, and loses `removed`. */
export function planSources(
  workspace: Workspace,
  env: NodeJS.ProcessEnv,
  arrivals: readonly Arrival[],
  removed: readonly string[] = [],
): Promise<SourcesPlan> {
  return withTemporaryFolder({}, async (scratch) => {
    const listed = new Map(workspace.sources.map((source) => [source.name, source]));
    const staged = arrivals.map((fetched, index) => {
      const { name, address, files } = fetched;
      const folder = join(scratch, String(index));
      writeTree(folder, files);
      const goals = goalsIn(folder, fetched);
      const old = listed.get(name);
      const pin = { ...fetched.pin, goals: placesOf(goals, old?.pin, [...listed.values()]) };
      listed.set(name, { name, address, pin, folder });
      return { arrival: { ...fetched, pin }, old, goals, folder };
    });
    for (const name of removed) listed.delete(name);
    const after = syncedPart(withSources(workspace, [...listed.values()]));
    const sources = staged.map(({ arrival, old, goals, folder }): SourceChange => {
      const { name, pin, files } = arrival;
      const isRestored = old?.pin?.hash === pin.hash && old.pin.revision === pin.revision;
      const cautions = (): string[] => [...cautionsOn(after, name, files, folder), ...cautionsOnGoals(after, goals)];
      return {
        arrival,
        earlier: old?.pin,
        isRestored,
        files: isRestored ? [] : reviewFiles(filesOf({ folder: old?.folder }), files),
        warnings: [
          ...(isRestored ? [] : [...arrival.warnings, ...cautions()]),
          ...(arrival.suspicion ? [arrival.suspicion] : []),
        ],
        folder: cacheFolderOf(workspace.root, pin, env),
      };
    });
    const isNews = removed.length > 0 || sources.some(({ isRestored }) => !isRestored);
    const frameworks = (isNews ? frameworksReached(syncedPart(workspace), after) : []).map((reached) => ({
      ...reached,
      // The scratch folder is gone by the time that this is read.
      reason: staged.reduce((text, { folder, arrival }) => text.replaceAll(folder, arrival.name), reached.reason),
    }));
    return { root: workspace.root, changes: planFiles(workspace, [...listed.values()]), sources, frameworks };
  });
}

function goalsIn(folder: string, { address }: Arrival): readonly Goal[] {
  const path = findEntry(folder, GOAL_MAP_FILE);
  try {
    const map = path && readGoalMap(path);
    return map ? map.goals.filter(({ id }) => !map.inherited.some((goal) => goal.id === id)) : [];
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(
      error.message.replaceAll(folder, address.text),
      "Tell the source's owner, or name another ref.",
    );
  }
}

/** A goal keeps its place, and a new one comes after those of every source. Copies of built-in goals get none. */
function placesOf(goals: readonly Goal[], earlier: Pin | undefined, all: readonly ListedSource[]): Pin['goals'] {
  const builtIn = new Set(builtInGoalMap().goals.map(({ id }) => foldName(id)));
  const known = new Map(Object.entries(earlier?.goals ?? {}));
  let last = all.flatMap(({ pin }) => Object.values(pin?.goals ?? {})).reduce((a, b) => Math.max(a, b), 0);
  const places = goals.filter(({ id }) => !builtIn.has(foldName(id))).map(({ id }) => [id, known.get(id) ?? ++last]);
  return places.length > 0 ? Object.fromEntries(places) : undefined;
}

function planFiles({ root, config, sources: before }: Workspace, after: readonly ListedSource[]): Change[] {
  const pinsOf = (sources: readonly ListedSource[]): Pin[] => sources.flatMap(({ pin }) => pin ?? []);
  const lockPath = ownFile(root, LOCK_FILE) ?? join(root, LOCK_FILE);
  const lock = {
    ...(after.length > 0 ? planText(root, lockPath, formatLock(pinsOf(after))) : planBytes(root, lockPath, undefined)),
    needsBackup: readLock(lockPath).damage !== undefined,
  };
  const isKept = ({ name, address }: ListedSource): boolean =>
    before.some((old) => old.name === name && old.address.text === address.text);
  if (after.length === before.length && after.every(isKept)) return lock.before || lock.after ? [lock] : [];

  const path = ownFile(root, CONFIG_FILE) ?? join(root, CONFIG_FILE);
  const entries = after.map((one) => [one.name, (isKept(one) && config.sources?.[one.name]) || one.address.text]);
  const sources = after.length > 0 ? Object.fromEntries(entries) : undefined;
  const text = updateYaml(readText(path)?.text ?? CONFIG_TEMPLATE, { sources: config.sources }, { sources });
  // While forgent.yaml changes, the lock file serves both its forms, so a kill leaves a workspace that builds.
  const both = Buffer.from(formatLock([...pinsOf(before), ...pinsOf(after)]));
  const isReplaced = before.some(({ name }) => after.some((one) => one.name === name && !isKept(one)));
  if (isReplaced) return [planText(root, path, text), { ...lock, interim: both }];
  return after.length > before.length ? [lock, planText(root, path, text)] : [planText(root, path, text), lock];
}

/** Each copy is whole before the lock file names it, and the old copy stays, so a kill leaves one version or the other. */
export async function applySources(
  plan: SourcesPlan,
  options: ApplyOptions<SourcesPlan> = {},
): Promise<Applied<SourcesPlan>> {
  const setAside: string[] = [];
  for (const { arrival, folder } of plan.sources) {
    if (isFolder(folder) && stateOf({ pin: arrival.pin, folder }) === 'edited') setAside.push(setTreeAside(folder));
    if (!isFolder(folder)) placeTree(folder, arrival.files);
  }
  const { backups } = await applyPlan(plan, { ...options, replan: undefined });
  return { plan, backups: [...setAside, ...backups] };
}

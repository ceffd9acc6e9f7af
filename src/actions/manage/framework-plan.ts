// What `rename` and `remove` share: a framework's own files, its installs, and the order in which they are changed.
import { join, sep } from 'node:path';
import { type Applied, applyPlan, STATE_FOLDER } from '../../disk/apply.js';
import { assertNoConflict, type Change, type Plan, planBytes } from '../../disk/plan.js';
import { type FolderRemoval, planFolderRemoval } from '../../disk/plan-folder.js';
import { exists } from '../../disk/read.js';
import { buildRecordPath } from '../../framework/build/build-record.js';
import { type FrameworkFolder, frameworkStatePath, RECIPE_FILE } from '../../framework/build/stored-framework.js';
import type { LifecyclePlan } from '../../install/plan.js';
import { readInstallRecords } from '../../install/state/install-record.js';
import { type Installation, listInstallations } from '../../install/state/installations.js';
import { sameName } from '../../install/state/survey.js';
import type { Workspace } from '../../workspace/workspace.js';
import { applyInstall, INSTALL_CONFLICT_HINT } from '../install.js';

export interface InstallStep extends LifecyclePlan {
  /** For one that an earlier step may outdate, by changing the same repository. */
  readonly replan?: () => LifecyclePlan;
}

/** Its `changes` are those of all its steps, for showing. */
export interface FrameworkPlan extends Plan {
  /** As its folder spells it. */
  readonly name: string;
  readonly installs: readonly InstallStep[];
  /** What changes in the workspace after them. */
  readonly own: Plan;
  /** What the user should know that the files do not show. */
  readonly notes: readonly string[];
}

/** The deletions that leave nothing of a framework. The recipe makes it one, and the record tells that it was one. */
export interface FrameworkFiles {
  readonly files: FolderRemoval;
  readonly recipe: Change;
  readonly state: FolderRemoval;
  readonly record: Change;
  readonly pruneFolders: string[];
}

export function frameworkFiles(workspace: Workspace, { name, folder }: FrameworkFolder): FrameworkFiles {
  const { root } = workspace;
  const recipePath = join(folder, RECIPE_FILE);
  // Without a recipe, what is in the folder is not ours.
  const all = exists(recipePath) ? planFolderRemoval(root, folder) : { changes: [], pruneFolders: [folder] };
  const deletion = (path: string): Change => ({ ...planBytes(root, path, undefined), needsBackup: true });
  const state = planFolderRemoval(root, frameworkStatePath(workspace, name));
  const record = { ...deletion(buildRecordPath(workspace, name)), internal: true };
  const recipe = { ...deletion(recipePath), internal: !exists(recipePath) };
  const files = { ...all, changes: all.changes.filter(({ path }) => path !== recipePath) };
  const pruneFolders = [...files.pruneFolders, ...state.pruneFolders, frameworkStatePath(workspace)];
  return { files, recipe, state, record, pruneFolders };
}

/** Here, in the repositories that `--to` named, and at user level. What another workspace installed is not among them. */
export function ownInstallations({ root }: Workspace, name: string): Installation[] {
  const isRecorded = (target: string): boolean =>
    readInstallRecords(root, target).some(({ framework }) => sameName(framework, name));
  return listInstallations(root).filter(
    ({ framework, target, survey }) =>
      sameName(framework, name) && (target === '.' || survey.site.isGlobal || isRecorded(target)),
  );
}

export function frameworkPlan(steps: Omit<FrameworkPlan, 'root' | 'changes'>): FrameworkPlan {
  const { own, installs } = steps;
  return { ...steps, root: own.root, changes: [...installs, own].flatMap(({ changes }) => changes) };
}

/** The installs go first: until the last step the framework keeps its name, so a killed run can be run again. */
export async function applyFrameworkPlan<P extends FrameworkPlan>(
  plan: P,
  { force }: { readonly force?: boolean | undefined } = {},
): Promise<Applied<P>> {
  if (!force) assertNoConflict(plan, INSTALL_CONFLICT_HINT);
  const backups: string[] = [];
  for (const install of plan.installs)
    backups.push(...(await applyInstall(install.replan?.() ?? install, { force })).backups);
  backups.push(...(await applyPlan(plan.own, { force })).backups);
  return { plan, backups };
}

/** One folder for each step, which holds its files as they were laid out. */
export function backupFolders(backups: readonly string[]): string[] {
  const marker = `${sep}${join(STATE_FOLDER, 'backups')}${sep}`;
  return [
    ...new Set(backups.map((path) => path.slice(0, path.indexOf(sep, path.lastIndexOf(marker) + marker.length)))),
  ];
}

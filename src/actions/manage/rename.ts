import { join, relative } from 'node:path';
import { attempt, UsageError, UserError } from '../../base/errors.js';
import { plural } from '../../base/words.js';
import { type Change, planBytes, planText, sameBytes, textChange } from '../../disk/plan.js';
import { planArrival } from '../../disk/plan-folder.js';
import { readBytes } from '../../disk/read.js';
import { historyOf } from '../../evaluation/history.js';
import { buildRecordPath, formatBuildRecord, readBuildRecord } from '../../framework/build/build-record.js';
import {
  type FrameworkFolder,
  frameworkNames,
  frameworkStatePath,
  locateFramework,
  noSuchFramework,
  RECIPE_FILE,
  readFramework,
} from '../../framework/build/stored-framework.js';
import { documentUnder, recordUnder } from '../../framework/build/under-name.js';
import { DOCUMENT_FILES } from '../../framework/compose/documents.js';
import { canonicalRecipe, formatRecipe } from '../../framework/recipe/recipe.js';
import { hostsAt } from '../../hosts/site.js';
import { type LifecyclePlan, planInstall, planUninstall } from '../../install/plan.js';
import { sameName } from '../../install/state/survey.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Workspace } from '../../workspace/workspace.js';
import { planCriticTeams } from './critic-teams.js';
import {
  type FrameworkFiles,
  type FrameworkPlan,
  frameworkFiles,
  frameworkPlan,
  ownInstallations,
} from './framework-plan.js';

export interface RenamePlan extends FrameworkPlan {
  readonly newName: string;
}

/** Moves a framework as it stands, with its installs, and renames it in scorecards, trials, runs and its forks. */
export function planRename(workspace: Workspace, typedOld: string, typedNew: string, keepEdits?: boolean): RenamePlan {
  const { root } = workspace;
  const [from, to] = [locateFramework(workspace, typedOld), locateFramework(workspace, typedNew)];
  const old = frameworkFiles(workspace, from);
  assertRenamable(workspace, from, to, old);
  const arrivals = (changes: readonly Change[], source: string, target: string): Change[] =>
    changes
      .filter(({ before }) => before)
      .map((one) => planArrival(root, one, join(target, relative(source, one.path))));
  const documents = Object.values(DOCUMENT_FILES).map((file) => join(from.folder, file));
  const moved = old.files.changes.map((one) =>
    one.before && documents.includes(one.path)
      ? { ...one, before: documentUnder(to.name, from.name, one.before) }
      : one,
  );
  const record =
    old.record.before && planBytes(root, buildRecordPath(workspace, to.name), movedRecord(workspace, from, to, old));
  const mentions = [
    ...Object.values(historyOf(workspace, from.name, to.name)),
    planLineage(workspace, from.name, to.name),
  ];
  const changes = [
    ...(record ? [{ ...record, internal: true, needsBackup: true }] : []),
    ...arrivals(moved, from.folder, to.folder),
    ...arrivals(old.state.changes, frameworkStatePath(workspace, from.name), frameworkStatePath(workspace, to.name)),
    ...mentions.flat(2).map((change) => ({ ...change, needsBackup: true })),
    ...old.state.changes,
    ...old.files.changes,
    ...arrivals([old.recipe], from.folder, to.folder),
    old.recipe,
    old.record,
  ];
  const source = old.recipe.before ? from : to;
  const teams = planCriticTeams(workspace, from.name, keepEdits, { stored: source.name, name: to.name });
  const installs = [...planInstalls(workspace, from.name, to.name, source, keepEdits), ...teams.installs];
  const inherited = historyOf(workspace, to.name).cards.length;
  const notes = [
    ...installs.flatMap(({ warnings }) => warnings),
    ...teams.notes,
    ...(inherited > 0
      ? [`The name ${to.name} already has ${plural(inherited, 'scorecard')}, which will count as this framework's.`]
      : []),
  ];
  const own = { root, changes, pruneFolders: old.pruneFolders };
  return { ...frameworkPlan({ name: from.name, installs, own, notes }), newName: to.name };
}

/** Its very bytes, unless the documents name the framework. */
function movedRecord(
  workspace: Workspace,
  from: FrameworkFolder,
  to: FrameworkFolder,
  old: FrameworkFiles,
): Buffer | undefined {
  const record = readBuildRecord(workspace, from.name);
  const text = record && formatBuildRecord(recordUnder(to.name, from.name, record));
  return record && text && text !== formatBuildRecord(record) ? Buffer.from(text) : old.record.before;
}

/** The new name may be taken only by the framework itself: a rename was killed near its end, or the folder was moved. */
function assertRenamable(workspace: Workspace, from: FrameworkFolder, to: FrameworkFolder, old: FrameworkFiles): void {
  const recipe = readBytes(join(to.folder, RECIPE_FILE));
  if (!old.recipe.before) {
    const record = readBytes(buildRecordPath(workspace, to.name));
    if (recipe && old.record.before && (!record || sameBytes(record, movedRecord(workspace, from, to, old)))) return;
    throw noSuchFramework(workspace, from.name);
  }
  if (sameName(from.name, to.name)) {
    const hint = 'Letter case does not tell names apart. To change only that, go by way of a third name.';
    throw new UsageError(`That is the name of ${from.name} already.`, hint);
  }
  if (!recipe || (old.files.changes.length === 0 && sameBytes(recipe, old.recipe.before))) return;
  throw new UserError(
    `There is a framework ${to.name} already.`,
    `Choose another name, or first run: forgent-wizard remove ${shellQuote(to.name)}`,
  );
}

function planInstalls(
  workspace: Workspace,
  oldName: string,
  name: string,
  source: FrameworkFolder,
  keepEdits: boolean | undefined,
): LifecyclePlan[] {
  return ownInstallations(workspace, oldName).map(({ setup, found, survey: { site } }) => {
    // A record without files is no install to move.
    if (!setup || found.length === 0) return planUninstall(workspace.root, { name: oldName, site });
    const hosts = hostsAt(site, setup.hosts);
    const request = { name: source.name, renaming: { from: oldName, to: name }, site, form: setup.form, keepEdits };
    return planInstall(workspace, { ...request, hosts: hosts.length > 0 ? hosts : undefined });
  });
}

/** A fork's record holds its recipe too, and must go on matching it. */
function planLineage(workspace: Workspace, oldName: string, newName: string): Change[] {
  return frameworkNames(workspace).flatMap((name) => {
    const fork = sameName(name, oldName) ? undefined : attempt(() => readFramework(workspace, name));
    if (!fork || fork instanceof UserError || !fork.recipe.lineage?.some((one) => sameName(one, oldName))) return [];
    const { recipe, recipeFile } = fork;
    const changed = { ...recipe, lineage: recipe.lineage?.map((one) => (sameName(one, oldName) ? newName : one)) };
    const record = readBuildRecord(workspace, name);
    const recorded =
      record?.recipe === canonicalRecipe(recipe) && formatBuildRecord({ ...record, recipe: canonicalRecipe(changed) });
    return [
      ...(recorded
        ? [{ ...planText(workspace.root, buildRecordPath(workspace, name), recorded), internal: true }]
        : []),
      textChange(recipeFile.path, recipeFile.bytes, formatRecipe(changed, { text: recipeFile.text, recipe })),
    ];
  });
}

import { join, resolve } from 'node:path';
import { applyPlan } from '../disk/apply.js';
import { isWithin, realPath } from '../disk/paths.js';
import { isFolder } from '../disk/read.js';
import { createFile } from '../disk/write.js';
import { documentPath, RECIPE_FILE } from '../framework/build/stored-framework.js';
import { DOCUMENT_KEYS } from '../framework/compose/documents.js';
import { formatRecipe } from '../framework/recipe/recipe.js';
import { hostsAt, projectSite } from '../hosts/site.js';
import { planInstall, planUninstall } from '../install/plan.js';
import { readInstallRecords } from '../install/state/install-record.js';
import { listInstallations } from '../install/state/installations.js';
import type { AgentName } from '../llm/agents/names.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Copy } from './copy.js';
import type { Side } from './runner.js';

// Records and backups go beside the copy, where neither the agent nor the user's workspace gets them.

/** Any framework that is left would speak for both sides, or for the one that is meant to have none. */
export async function removeInstalls(workspace: Workspace, { root, folder, aside }: Copy): Promise<void> {
  // Those that `install --to` has put into other folders of the repository count too.
  const targets = readInstallRecords(workspace.root).map(({ target }) => resolve(folder, target));
  const folders = [root, folder, ...targets.filter((path) => isFolder(path) && isWithin(root, realPath(path)))];
  for (const site of [...new Set(folders)].map(projectSite)) {
    for (const { framework: name } of listInstallations(aside, site))
      await applyPlan(planUninstall(aside, { name, site }), { force: true, backupRoot: aside });
  }
}

/** As rules, the one form that every agent loads unasked. The side need not be built anywhere. */
export async function installSide(
  workspace: Workspace,
  copy: Copy,
  { framework }: Side,
  agent: AgentName,
): Promise<void> {
  if (!framework) return;
  const { name, recipe, documents } = framework;
  const scratch = { ...workspace, root: copy.aside, outputFolder: join(copy.aside, 'output') };
  const folder = join(scratch.outputFolder, name);
  createFile(join(folder, RECIPE_FILE), Buffer.from(formatRecipe(recipe)));
  for (const key of DOCUMENT_KEYS) createFile(documentPath({ folder }, key), Buffer.from(documents[key]));
  const site = projectSite(copy.folder);
  const plan = planInstall(scratch, { name, site, form: 'rules', hosts: hostsAt(site, [agent]) });
  await applyPlan(plan, { force: true, backupRoot: copy.aside });
}

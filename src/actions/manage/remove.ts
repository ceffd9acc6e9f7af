import { dirname } from 'node:path';
import { listInWords, plural } from '../../base/words.js';
import { historyOf } from '../../evaluation/history.js';
import { locateFramework, noSuchFramework } from '../../framework/build/stored-framework.js';
import { planUninstall } from '../../install/plan.js';
import type { Workspace } from '../../workspace/workspace.js';
import { planCriticTeams } from './critic-teams.js';
import { type FrameworkPlan, frameworkFiles, frameworkPlan, ownInstallations } from './framework-plan.js';

export interface RemoveOptions {
  readonly keepInstalls?: boolean | undefined;
  /** An installed copy that was edited by hand stays, as the user's own. */
  readonly keepEdits?: boolean | undefined;
}

/** It reads neither the recipe nor the documents, so a broken framework can be removed too. */
export function planRemove(workspace: Workspace, typed: string, options: RemoveOptions = {}): FrameworkPlan {
  const { root } = workspace;
  const framework = locateFramework(workspace, typed);
  const { name } = framework;
  const { files, recipe, state, record, pruneFolders } = frameworkFiles(workspace, framework);
  if (!recipe.before && !record.before) throw noSuchFramework(workspace, typed);
  const installations = ownInstallations(workspace, name);
  const installs = options.keepInstalls
    ? []
    : installations.map(({ survey: { site } }) => planUninstall(root, { name, site, keepEdits: options.keepEdits }));
  const teams = options.keepInstalls ? undefined : planCriticTeams(workspace, name, options.keepEdits);
  const { cards, trials, runs } = historyOf(workspace, name);
  const kept = Object.entries({
    scorecard: cards,
    trial: trials,
    run: runs,
    install: options.keepInstalls ? installations : [],
  })
    .filter(([, all]) => all.length > 0)
    .map(([noun, all]) => plural(all.length, noun));
  const changes = [...state.changes, ...files.changes, recipe, record];
  return frameworkPlan({
    name,
    installs: [...installs, ...(teams?.installs ?? [])],
    own: { root, changes, pruneFolders: [...pruneFolders, dirname(record.path)] },
    notes: [
      ...(teams?.notes ?? []),
      ...(kept.length > 0 ? [`Kept under the name ${name}: ${listInWords(kept)}.`] : []),
    ],
  });
}

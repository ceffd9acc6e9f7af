import { resolve } from 'node:path';
import type { Command } from 'commander';
import { applyInstall } from '../../../actions/install.js';
import { didYouMean } from '../../../base/did-you-mean.js';
import { attempt, UsageError } from '../../../base/errors.js';
import { displayPath, realPath } from '../../../disk/paths.js';
import { changesSomething } from '../../../disk/plan.js';
import { frameworkNames } from '../../../framework/build/stored-framework.js';
import { globalSite, projectSite, type Site } from '../../../hosts/site.js';
import { describePlace } from '../../../install/describe.js';
import { planUninstall, repositoryAt } from '../../../install/plan.js';
import { listInstallations } from '../../../install/state/installations.js';
import { sameName } from '../../../install/state/survey.js';
import { shellQuote } from '../../../system/shell-quote.js';
import { openWorkspace } from '../../../workspace/workspace.js';
import type { Declare } from '../../context.js';
import { addLifecycleOptions, type LifecycleFlags, namedSites, runLifecycle } from './install-options.js';

const EXAMPLES = ['uninstall bug-hunt', 'uninstall bug-hunt --to ../shop --yes', 'uninstall bug-hunt --global'];

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('uninstall')
    .description('take a framework out of your coding agents again')
    .argument('<name>', 'the framework');
  declare<LifecycleFlags>(addLifecycleOptions(command), EXAMPLES, async (context, [typed = ''], flags) => {
    // The workspace is not opened, since a teammate's clone may lack the libraries that it names.
    const workspaceRoot = repositoryAt(context.root);
    const name = typed.trim();
    // A repository that is gone may still have a record, but an empty `--to` must not mean the current folder.
    const locate = (folder: string): string => (folder ? realPath(resolve(folder)) : repositoryAt(folder));
    const sites = namedSites(flags, locate) ?? [projectSite(workspaceRoot)];
    const makePlan = (site: Site) => planUninstall(workspaceRoot, { name, site, keepEdits: flags.keepEdits });
    const idle = sites.map(makePlan).filter(({ changes, spentRecords }) => changes.length + spentRecords.length === 0);
    for (const plan of idle) {
      repositoryAt(plan.root);
      // A run that was killed after its last write has left its lock.
      if (!context.flags.dryRun) await applyInstall(plan, { replan: () => makePlan(plan.site) });
    }
    if (idle.length === sites.length) assertNoSlip(workspaceRoot, sites, name);
    return runLifecycle(context, flags, sites, makePlan, {
      question: (plan) => `Uninstall ${plan.framework}${describePlace(plan)}?`,
      done: (plan) => [
        changesSomething(plan)
          ? `Uninstalled ${plan.framework}${describePlace(plan)}.`
          : `${name} is not installed${describePlace(plan) || ' here'}.`,
      ],
    });
  });
}

/** Uninstalling a framework twice is no error, but an unknown name or a forgotten `--to` or `--global` is. */
function assertNoSlip(workspaceRoot: string, sites: readonly Site[], name: string): void {
  const refuse = (hint: string): never => {
    throw new UsageError(`"${name}" is not installed here.`, hint);
  };
  if (sites.some(({ root, isGlobal }) => root === workspaceRoot && !isGlobal)) {
    const all = [...listInstallations(workspaceRoot), ...listInstallations(workspaceRoot, globalSite())];
    const { site } = all.find(({ framework }) => sameName(framework, name))?.survey ?? {};
    if (site?.isGlobal) refuse('It is installed for every project: pass --global');
    if (site) refuse(`It is in another repository: pass --to ${shellQuote(displayPath(site.root))}`);
  }
  const known = attempt(() => frameworkNames(openWorkspace(workspaceRoot)));
  if (Array.isArray(known) && known.some((other) => sameName(other, name))) return;
  const installed = sites.flatMap((site) => listInstallations(workspaceRoot, site)).map(({ framework }) => framework);
  refuse(didYouMean(name, installed) ?? 'See: forgent-wizard status');
}

import { resolve } from 'node:path';
import type { Command } from 'commander';
import { applyInstall } from '../../actions/install.js';
import { didYouMean } from '../../base/did-you-mean.js';
import { attempt, UsageError } from '../../base/errors.js';
import { displayPath, realPath } from '../../disk/paths.js';
import { changesSomething } from '../../disk/plan.js';
import { frameworkNames } from '../../framework/build/stored-framework.js';
import { planUninstall, repositoryAt } from '../../install/plan.js';
import { listInstallations } from '../../install/state/installations.js';
import { sameName } from '../../install/state/survey.js';
import { shellQuote } from '../../system/shell-quote.js';
import { openWorkspace } from '../../workspace/workspace.js';
import type { Declare } from '../context.js';
import { addLifecycleOptions, type LifecycleFlags, runLifecycle } from '../install-options.js';

const EXAMPLES = ['uninstall bug-hunt', 'uninstall bug-hunt --to ../shop --yes'];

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
    const root = flags.to ? realPath(resolve(flags.to)) : repositoryAt(flags.to ?? workspaceRoot);
    const makePlan = () => planUninstall(workspaceRoot, { name, root, keepEdits: flags.keepEdits });
    const plan = makePlan();
    if (plan.changes.length + plan.spentRecords.length === 0) {
      // A run that was killed after its last write has left its lock.
      if (!context.flags.dryRun) await applyInstall(plan, { replan: makePlan });
      assertNoSlip(workspaceRoot, flags.to ?? root, name);
    }
    return runLifecycle(context, flags, makePlan, {
      question: ({ framework }) => `Uninstall ${framework}?`,
      done: (done) => [changesSomething(done) ? `Uninstalled ${done.framework}.` : `${name} is not installed here.`],
    });
  });
}

/** Uninstalling a framework twice is no error, but an unknown name or a forgotten `--to` is. */
function assertNoSlip(workspaceRoot: string, folder: string, name: string): void {
  const root = repositoryAt(folder);
  const refuse = (hint: string): never => {
    throw new UsageError(`"${name}" is not installed here.`, hint);
  };
  const elsewhere = listInstallations(workspaceRoot).find(({ framework }) => sameName(framework, name));
  if (elsewhere && root === workspaceRoot) {
    refuse(`It is in another repository: pass --to ${shellQuote(displayPath(elsewhere.survey.root))}`);
  }
  const known = attempt(() => frameworkNames(openWorkspace(workspaceRoot)));
  if (Array.isArray(known) && known.some((other) => sameName(other, name))) return;
  const installed = listInstallations(workspaceRoot, root).map(({ framework }) => framework);
  refuse(didYouMean(name, installed) ?? 'See: forgent-wizard status');
}

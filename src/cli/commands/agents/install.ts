import { relative } from 'node:path';
import type { Command } from 'commander';
import { changesSomething } from '../../../disk/plan.js';
import { FORMS } from '../../../hosts/host.js';
import { HOSTS, parseHosts } from '../../../hosts/registry.js';
import { projectSite, type Site } from '../../../hosts/site.js';
import { describeInstall, switchLines, usageLines } from '../../../install/describe.js';
import { planInstall } from '../../../install/plan.js';
import { shellQuote } from '../../../system/shell-quote.js';
import { enclosingRepository } from '../../../workspace/workspace.js';
import type { Declare } from '../../context.js';
import { parseChoice, repeatable } from '../../options.js';
import { addLifecycleOptions, type LifecycleFlags, namedSites, runLifecycle } from './install-options.js';

interface InstallFlags extends LifecycleFlags {
  readonly host?: string[];
  readonly as?: string;
  readonly critic?: string[] | false;
}

const EXAMPLES = [
  'install bug-hunt',
  'install bug-hunt --as rules --host claude,cursor --yes',
  'install bug-hunt --as team --to ../shop --to ../blog',
  'install bug-hunt --as team --critic security --critic speed',
  'install bug-hunt --global',
];

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('install')
    .description('put a framework into your coding agents, or upgrade it there')
    .argument('<name>', 'the framework')
    .addOption(repeatable('--host <hosts>', `any of ${HOSTS.map(({ id }) => id).join(', ')}`))
    .option('--as <form>', 'skill (the default), agent, rules or team')
    .addOption(repeatable('--critic <name>', 'for a team: another framework that also judges each result'))
    .option('--no-critic', 'drop the critics that an earlier --critic added');
  declare<InstallFlags>(addLifecycleOptions(command), EXAMPLES, (context, [name = ''], flags) => {
    const form = flags.as === undefined ? undefined : parseChoice('form', flags.as, FORMS);
    const hosts = flags.host && parseHosts(flags.host);
    const critics = flags.critic === false ? [] : flags.critic;
    const workspace = context.workspace();
    const sites = namedSites(flags);
    const repository = !sites && enclosingRepository(workspace.root);
    if (repository)
      context.out.warn(
        `This installs into a subfolder. Agents started at the top of the repository need --to ${shellQuote(relative(process.cwd(), repository) || '.')}`,
      );
    const makePlan = (site: Site) =>
      planInstall(workspace, { name, site, form, hosts, critics, keepEdits: flags.keepEdits });
    return runLifecycle(context, flags, sites ?? [projectSite(workspace.root)], makePlan, {
      question: (plan) => [`Install ${describeInstall(plan)}?`, ...switchLines(plan)].join(' '),
      done: (plan) =>
        changesSomething(plan)
          ? [
              `Installed ${describeInstall(plan)}.`,
              ...switchLines(plan),
              ...usageLines(plan).map((line) => `  ${line}`),
            ]
          : [`Already installed: ${describeInstall(plan)}.`],
      json: (plan) => ({
        form: plan.form,
        hosts: plan.hosts.map(({ id }) => id),
        replaces: plan.replaces,
        ...(plan.critics.length > 0 && { critics: plan.critics }),
      }),
    });
  });
}

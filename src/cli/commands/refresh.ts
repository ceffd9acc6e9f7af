import { resolve } from 'node:path';
import type { Command } from 'commander';
import { type Refreshed, refresh } from '../../actions/refresh.js';
import { displayPath } from '../../disk/paths.js';
import { frameworkNames, locateFramework, noSuchFramework } from '../../framework/build/stored-framework.js';
import { projectSite } from '../../hosts/site.js';
import { listInstallations } from '../../install/state/installations.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Declare } from '../context.js';
import { backupLines, changesJson, planLines, writtenJson } from '../reports/plan.js';
import { addLifecycleOptions, type LifecycleFlags, namedSites } from './agents/install-options.js';

const EXAMPLES = ['refresh', 'refresh --keep-edits', 'refresh bug-hunt --to ../shop'];

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('refresh')
    .description('rebuild and upgrade what is installed, after a git merge or a new release')
    .argument('[name]', 'one framework; by default, all');
  declare<LifecycleFlags>(addLifecycleOptions(command), EXAMPLES, async (context, [typed], flags) => {
    const {
      out,
      flags: { dryRun },
    } = context;
    const workspace = context.workspace();
    const all = frameworkNames(workspace);
    const names =
      typed === undefined ? all : all.filter((name) => name.normalize() === locateFramework(workspace, typed).name);
    if (typed !== undefined && names.length === 0) throw noSuchFramework(workspace, typed);
    const sites = namedSites(flags);
    const results = await refresh(context, names, sites ?? [projectSite(workspace.root)], { ...flags, dryRun });
    out.result(
      results.map((result) => jsonOf(workspace.root, result)),
      () => (names.length === 0 ? 'No frameworks to refresh.' : results.flatMap((result) => linesOf(result, !dryRun))),
    );
    // A record may have come with a clone, so the places that it names are only pointed out.
    for (const { framework, target, survey, found } of sites ? [] : listInstallations(workspace.root)) {
      if (target === '.' || found.length === 0 || !names.includes(framework)) continue;
      const flag = survey.site.isGlobal
        ? '--global'
        : `--to ${shellQuote(displayPath(resolve(workspace.root, target)))}`;
      out.note(`${framework} is also installed in ${target}. To upgrade it there: forgent-wizard refresh ${flag}`);
    }
    for (const { name, error } of results) if (error) out.error(`${name}: ${error.message}`, error.hint);
    return results.some(({ error }) => error) ? 1 : 0;
  });
}

function linesOf({ build, installs }: Refreshed, applied: boolean): string[] {
  return [build ?? [], installs]
    .flat()
    .flatMap(({ plan, backups }) => [...planLines(plan, applied), ...backupLines(backups)]);
}

function jsonOf(root: string, { name, build, installs, error }: Refreshed): object {
  return {
    id: name,
    ...(build && writtenJson(root, build)),
    installs: installs.map((install) => ({
      target: install.plan.target,
      changes: changesJson(install.plan),
      backups: writtenJson(root, install).backups,
    })),
    ...(error && { error: { message: error.message, hint: error.hint } }),
  };
}

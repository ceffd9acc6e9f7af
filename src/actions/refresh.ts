import { Cancelled, UserError } from '../base/errors.js';
import { listInWords } from '../base/words.js';
import type { Applied } from '../disk/apply.js';
import { assertNoConflict, changesSomething } from '../disk/plan.js';
import type { FinishedBuild } from '../framework/build/build.js';
import { noSuchFramework } from '../framework/build/stored-framework.js';
import { hostsAt, type Site } from '../hosts/site.js';
import { type InstallPlan, planInstall } from '../install/plan.js';
import { hasCritic, type Installation, listInstallations } from '../install/state/installations.js';
import { sameName } from '../install/state/survey.js';
import { type BuildOptions, BuildRun } from './build.js';
import { applyInstall, INSTALL_CONFLICT_HINT } from './install.js';
import type { Surroundings } from './surroundings.js';

export type RefreshOptions = Pick<BuildOptions, 'force' | 'keepEdits' | 'dryRun'>;

export interface Refreshed {
  readonly name: string;
  build?: FinishedBuild;
  readonly installs: Applied<InstallPlan>[];
  /** What stopped it. The steps before that one are done. */
  error?: UserError;
}

/** Rebuilds each framework and upgrades its installs at `sites`. One that fails does not stop the others. */
export async function refresh(
  surroundings: Surroundings,
  names: readonly string[],
  sites: readonly Site[],
  options: RefreshOptions,
): Promise<Refreshed[]> {
  const run = new BuildRun(surroundings, { ...options, joinsBranches: true });
  const results: Refreshed[] = [];
  for (const name of names) {
    const result: Refreshed = { name, installs: [] };
    results.push(result);
    try {
      result.build = await run.build(name, (workspace, stored) => {
        if (!stored) throw noSuchFramework(workspace, name);
        return stored;
      });
      run.assertAcceptable(result.build);
      for (const installation of sites.flatMap((site) => installedAt(run, site, name))) {
        if (run.writes || !changesSomething(result.build.plan)) {
          result.installs.push(await upgrade(surroundings, run, installation, options));
        } else
          surroundings.out.note(
            `The install of ${installation.framework} in ${installation.target} would be upgraded after that.`,
          );
      }
    } catch (error) {
      if (!(error instanceof UserError) || error instanceof Cancelled) throw error;
      result.error = error;
    }
  }
  return results;
}

/** A record without files is no install to upgrade: the user, or the other branch, has removed it. */
function installedAt({ workspace }: BuildRun, site: Site, name: string): Installation[] {
  const present = listInstallations(workspace.root, site).filter(
    ({ framework, found, survey, otherWorkspace }) =>
      !otherWorkspace && (found.length > 0 || survey.damage.some(({ ids }) => ids.includes(framework))),
  );
  const own = present.filter(({ framework, setup }) => sameName(framework, name) || hasCritic(setup, name));
  const rules = present.filter(({ setup }) => setup?.form === 'rules');
  if (rules.length < 2 || !own.some((one) => rules.includes(one))) return own;
  throw new UserError(
    `${listInWords(rules.map(({ framework }) => framework))} are installed as rules, and only one can be.`,
    'Choose with: forgent-wizard install NAME',
  );
}

async function upgrade(
  { out }: Surroundings,
  { workspace, writes }: BuildRun,
  { framework: name, setup, survey: { site } }: Installation,
  { force, keepEdits }: RefreshOptions,
): Promise<Applied<InstallPlan>> {
  const hosts = setup && hostsAt(site, setup.hosts);
  const replan = (): InstallPlan =>
    planInstall(workspace, { name, site, form: setup?.form, hosts: hosts?.length ? hosts : undefined, keepEdits });
  const plan = replan();
  out.warn(...plan.warnings);
  if (writes) return applyInstall(plan, { replan, force });
  if (!force) assertNoConflict(plan, INSTALL_CONFLICT_HINT);
  return { plan, backups: [] };
}

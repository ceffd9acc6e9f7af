import { type Command, Option } from 'commander';
import { applyInstall, INSTALL_CONFLICT_HINT } from '../../../actions/install.js';
import { assertNoConflict } from '../../../disk/plan.js';
import { globalSite, projectSite, type Site } from '../../../hosts/site.js';
import { type LifecyclePlan, repositoryAt } from '../../../install/plan.js';
import type { Context } from '../../context.js';
import { repeatable } from '../../options.js';
import { changesJson } from '../../reports/plan.js';
import { runPlan } from '../../run-plan.js';

export interface SiteFlags {
  readonly to?: string[];
  readonly global?: boolean;
}

export type LifecycleFlags = SiteFlags & ConflictFlags;

export interface ConflictFlags {
  readonly force?: boolean;
  readonly keepEdits?: boolean;
}

interface Wording<Planned> {
  question(plan: Planned): string;
  /** The last lines of the report. */
  done(plan: Planned): string[];
  json?(plan: Planned): object;
}

export function addSiteOptions(command: Command): Command {
  return command
    .addOption(repeatable('--to <dir>', 'another repository than the workspace'))
    .addOption(new Option('--global', "your agents' own folders, which they read in every project").conflicts('to'));
}

export function addLifecycleOptions(command: Command): Command {
  return addConflictOptions(addSiteOptions(command));
}

export function addConflictOptions(command: Command): Command {
  return command
    .option('--keep-edits', 'where a hand edit is in the way, keep your lines')
    .addOption(
      new Option('--force', 'where a hand edit or a foreign file is in the way, back it up and go ahead').conflicts(
        'keepEdits',
      ),
    );
}

/** The sites that the flags name, each once; undefined when they name none. */
export function namedSites(flags: SiteFlags, locate = repositoryAt): Site[] | undefined {
  if (flags.global) return [globalSite()];
  return flags.to && [...new Set(flags.to.map((folder) => locate(folder)))].map(projectSite);
}

/** What `install` and `uninstall` share: the same conflicts, warnings and JSON, which is an array for several `--to`. */
export async function runLifecycle<Planned extends LifecyclePlan>(
  context: Context,
  { force, to = [] }: LifecycleFlags,
  sites: readonly Site[],
  makePlan: (site: Site) => Planned,
  wording: Wording<Planned>,
): Promise<void> {
  const { out } = context;
  // What would stop one repository stops them all, before any is written.
  if (sites.length > 1 && !context.flags.dryRun) {
    const changes = sites.flatMap((site) => makePlan(site).changes);
    if (!force) assertNoConflict({ root: context.root, changes }, INSTALL_CONFLICT_HINT);
  }
  const values: object[] = [];
  const report: string[] = [];
  try {
    for (const site of sites) {
      await runPlan(context, {
        force,
        conflictHint: INSTALL_CONFLICT_HINT,
        plan() {
          const plan = makePlan(site);
          out.warn(...plan.warnings);
          return plan;
        },
        ask: (plan) => ({ question: wording.question(plan) }),
        apply: applyInstall,
        report({ plan, applied, lines }) {
          const { framework: id, target, warnings } = plan;
          const level = site.isGlobal && { global: true };
          values.push({ id, target, ...level, ...wording.json?.(plan), changes: changesJson(plan), warnings });
          report.push(...lines, ...(applied ? wording.done(plan) : []));
        },
      });
    }
  } finally {
    if (context.flags.dryRun) report.push('Nothing was written: this is a dry run.');
    if (values.length > 0) out.result(to.length > 1 ? values : values[0], () => report);
  }
}

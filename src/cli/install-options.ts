import { type Command, Option } from 'commander';
import { applyInstall, INSTALL_CONFLICT_HINT } from '../actions/install.js';
import type { LifecyclePlan } from '../install/plan.js';
import { targetName } from '../install/state/install-record.js';
import type { Context } from './context.js';
import { changesJson } from './reports/plan.js';
import { runPlan } from './run-plan.js';

export interface LifecycleFlags {
  readonly to?: string;
  readonly force?: boolean;
  readonly keepEdits?: boolean;
}

interface Wording<Planned> {
  question(plan: Planned): string;
  /** The last lines of the report. */
  done(plan: Planned): string[];
  json?(plan: Planned): object;
}

export function addLifecycleOptions(command: Command): Command {
  return command
    .option('--to <dir>', 'another repository than the workspace')
    .option('--keep-edits', 'where a hand edit is in the way, keep your lines')
    .addOption(
      new Option('--force', 'where a hand edit or a foreign file is in the way, back it up and go ahead').conflicts(
        'keepEdits',
      ),
    );
}

/** What `install` and `uninstall` share: the same conflicts, warnings and JSON. */
export async function runLifecycle<Planned extends LifecyclePlan>(
  context: Context,
  { force }: LifecycleFlags,
  makePlan: () => Planned,
  wording: Wording<Planned>,
): Promise<void> {
  const { out } = context;
  await runPlan(context, {
    force,
    conflictHint: INSTALL_CONFLICT_HINT,
    plan() {
      const plan = makePlan();
      out.warn(...plan.warnings);
      return plan;
    },
    ask: (plan) => ({ question: wording.question(plan) }),
    apply: applyInstall,
    report({ plan, applied, lines }) {
      const { framework: id, workspaceRoot, root, warnings } = plan;
      const target = targetName(workspaceRoot, root);
      out.result({ id, target, ...wording.json?.(plan), changes: changesJson(plan), warnings }, () => [
        ...lines,
        ...(applied ? wording.done(plan) : ['Nothing was written: this is a dry run.']),
      ]);
    },
  });
}

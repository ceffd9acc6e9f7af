import type { Command } from 'commander';
import { applyPlan } from '../../disk/apply.js';
import { conflictsOf } from '../../disk/plan.js';
import { type ForkPlan, planFork } from '../../framework/build/fork.js';
import type { Declare } from '../context.js';
import { backupLines, changesJson, planLines } from '../reports/plan.js';

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('fork')
    .description('copy a framework, with its hand edits, to try a change on')
    .argument('<name>', 'the framework')
    .requiredOption('--as <new>', 'the name of the copy')
    .option('--force', 'replace a framework of that name, keeping a backup');
  const examples = ['fork bug-hunt --as bug-hunt-2'];
  declare<{ as: string; force?: boolean }>(command, examples, async (context, [name = ''], { as, force }) => {
    const replan = (): ForkPlan => planFork(context.workspace(), name, as);
    const intended = replan();
    const { dryRun } = context.flags;
    const conflictHint = 'Choose another name, or pass --force to replace it; a backup is kept.';
    const { plan, backups } = dryRun
      ? { plan: intended, backups: [] }
      : await applyPlan(intended, { force, replan, conflictHint });
    const value = { id: intended.name, parent: intended.parent, changes: changesJson(plan) };
    context.out.result(value, () => [...planLines(plan, !dryRun), ...backupLines(backups)]);
    return !force && conflictsOf(plan).length > 0 ? 1 : 0;
  });
}

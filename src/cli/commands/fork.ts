import type { Command } from 'commander';
import { planFork } from '../../framework/build/fork.js';
import type { Declare } from '../context.js';
import { changesJson } from '../reports/plan.js';
import { runPlan } from '../run-plan.js';

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('fork')
    .description('copy a framework, with its hand edits, to try a change on')
    .argument('<name>', 'the framework')
    .requiredOption('--as <new>', 'the name of the copy')
    .option('--force', 'replace a framework of that name, keeping a backup');
  const examples = ['fork bug-hunt --as bug-hunt-2'];
  declare<{ as: string; force?: boolean }>(command, examples, (context, [name = ''], { as, force }) =>
    runPlan(context, {
      plan: () => planFork(context.workspace(), name, as),
      force,
      conflictHint: 'Choose another name, or pass --force to replace it; a backup is kept.',
      report: ({ plan, lines }) =>
        context.out.result({ id: plan.name, parent: plan.parent, changes: changesJson(plan) }, () => lines),
    }),
  );
}

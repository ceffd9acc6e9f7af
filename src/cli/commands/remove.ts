import type { Command } from 'commander';
import { planRemove, type RemoveOptions } from '../../actions/manage/remove.js';
import type { Declare } from '../context.js';
import { runFrameworkPlan } from '../framework-plans.js';
import { addConflictOptions, type ConflictFlags } from './agents/install-options.js';

const EXAMPLES = ['remove bug-hunt', 'remove bug-hunt --keep-installs --yes'];

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('remove')
    .description('delete a framework and uninstall it, keeping a backup and its scorecards')
    .argument('<name>', 'the framework')
    .option('--keep-installs', 'leave it in your coding agents');
  declare<ConflictFlags & RemoveOptions>(addConflictOptions(command), EXAMPLES, (context, [name = ''], flags) =>
    runFrameworkPlan(context, {
      force: flags.force,
      plan: () => planRemove(context.workspace(), name, flags),
      question: (plan) => `Remove ${plan.name}?`,
      done: (plan) => `Removed ${plan.name}.`,
      json: (plan) => ({ id: plan.name }),
    }),
  );
}

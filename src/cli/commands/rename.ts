import type { Command } from 'commander';
import { planRename } from '../../actions/manage/rename.js';
import type { Declare } from '../context.js';
import { runFrameworkPlan } from '../framework-plans.js';
import { addConflictOptions, type ConflictFlags } from './agents/install-options.js';

const EXAMPLES = ['rename bug-hunt triage', 'rename bug-hunt triage --dry-run'];

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('rename')
    .description('give a framework another name, also in its installs, scorecards and trials')
    .argument('<framework>', 'the framework')
    .argument('<new>', 'its new name');
  declare<ConflictFlags>(addConflictOptions(command), EXAMPLES, (context, [old = '', name = ''], flags) =>
    runFrameworkPlan(context, {
      force: flags.force,
      plan: () => planRename(context.workspace(), old, name, flags.keepEdits),
      question: (plan) => `Rename ${plan.name} to ${plan.newName}?`,
      done: (plan) => `Renamed ${plan.name} to ${plan.newName}.`,
      json: (plan) => ({ id: plan.newName, from: plan.name }),
    }),
  );
}

import type { Command } from 'commander';
import { DEFAULT_CATEGORY, planSaveGoal } from '../../../authoring/save-goal.js';
import { write } from '../../authoring-plans.js';
import type { Declare } from '../../context.js';

export function register(component: Command, declare: Declare): void {
  declare<{ as: string; describe?: string; category?: string }>(
    component
      .command('save-goal')
      .description("add a framework's selection of components to the goal map")
      .argument('<framework>', 'the framework')
      .requiredOption('--as <id>', "the new goal's id")
      .option('--describe <text>', "its description; by default that of the framework's goal")
      .option('--category <name>', `its category; by default "${DEFAULT_CATEGORY}"`),
    ['component save-goal bug-hunt --as HUNT_FLAKY_TESTS --describe "Find why a test fails only sometimes."'],
    (context, [name = ''], { as: id, describe: description, category }) =>
      write(context, (workspace) => planSaveGoal(workspace, name, { id, description, category })),
  );
}

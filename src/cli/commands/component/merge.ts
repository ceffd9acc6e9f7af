import type { Command } from 'commander';
import { planMerge } from '../../../authoring/refactor/merge.js';
import { refactor } from '../../authoring-plans.js';
import type { Declare } from '../../context.js';

export function register(component: Command, declare: Declare): void {
  declare<{ as: string }>(
    component
      .command('merge')
      .description('join components of one kind, and update every reference to them')
      .argument('<components...>', 'two or more of one kind')
      .requiredOption('--as <new>', 'the name of the result, which may be one of them'),
    ['component merge small_commits clear_subjects --as commit_rules'],
    (context, names, flags) => refactor(context, (workspace) => planMerge(workspace, names, flags.as)),
  );
}

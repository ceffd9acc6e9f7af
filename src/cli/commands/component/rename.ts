import type { Command } from 'commander';
import { planRename } from '../../../authoring/refactor/rename.js';
import { refactor } from '../../authoring-plans.js';
import type { Declare } from '../../context.js';

export function register(component: Command, declare: Declare): void {
  declare(
    component
      .command('rename')
      .description('rename a component and update every reference to it')
      .argument('<component>', 'an id such as personas/critic')
      .argument('<new>', 'the new name'),
    ['component rename small_commits tiny_commits --dry-run', 'component rename small_commits tiny_commits --yes'],
    (context, [typed = '', name = '']) => refactor(context, (workspace) => planRename(workspace, typed, name)),
  );
}

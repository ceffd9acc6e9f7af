import type { Command } from 'commander';
import { planClone } from '../../../authoring/create.js';
import { write } from '../../authoring-plans.js';
import type { Declare } from '../../context.js';

export function register(component: Command, declare: Declare): void {
  declare(
    component
      .command('clone')
      .description('copy a component under a new name')
      .argument('<component>', 'an id such as personas/critic')
      .argument('<new>', 'the new name'),
    ['component clone personas/critic harsh_critic'],
    (context, [typed = '', name = '']) => write(context, (workspace) => planClone(workspace, typed, name)),
  );
}

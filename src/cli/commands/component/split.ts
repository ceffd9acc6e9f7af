import type { Command } from 'commander';
import { planSplit } from '../../../authoring/refactor/split.js';
import { refactor } from '../../authoring-plans.js';
import type { Declare } from '../../context.js';

export function register(component: Command, declare: Declare): void {
  declare(
    component
      .command('split')
      .description('make each part of a component a component of its own')
      .argument('<component>', 'an id such as personas/critic'),
    ['component split domains/billing'],
    (context, [typed = '']) => refactor(context, (workspace) => planSplit(workspace, typed)),
  );
}

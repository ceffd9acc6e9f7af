import type { Command } from 'commander';
import type { Declare } from '../../context.js';
import { register as registerBump } from './bump.js';
import { register as registerClone } from './clone.js';
import { register as registerDeps } from './deps.js';
import { register as registerEdit } from './edit.js';
import { register as registerGraph } from './graph.js';
import { register as registerImpact } from './impact.js';
import { register as registerImprove } from './improve.js';
import { register as registerMerge } from './merge.js';
import { register as registerNew } from './new.js';
import { register as registerRename } from './rename.js';
import { register as registerSaveGoal } from './save-goal.js';
import { register as registerSplit } from './split.js';

const VERBS = [
  registerNew,
  registerEdit,
  registerClone,
  registerSaveGoal,
  registerRename,
  registerSplit,
  registerMerge,
  registerBump,
  registerDeps,
  registerImpact,
  registerGraph,
  registerImprove,
];
const EXAMPLES = ['new constraints/small_commits', 'rename small_commits tiny_commits', 'impact domains/python'];

export function register(program: Command, declare: Declare): void {
  const component = program
    .command('component')
    .description('write, refactor and inspect components')
    .addHelpText(
      'after',
      `\nExamples:${EXAMPLES.map((example) => `\n  forgent-wizard component ${example}`).join('')}`,
    );
  for (const registerVerb of VERBS) registerVerb(component, declare);
}

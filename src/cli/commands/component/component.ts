import type { Command } from 'commander';
import type { Declare } from '../../context.js';
import { register as registerImprove } from './improve.js';
import { registerInspecting } from './inspect.js';
import { registerRefactoring } from './refactor.js';
import { registerWriting } from './write.js';

const EXAMPLES = ['new constraints/small_commits', 'rename small_commits tiny_commits', 'impact domains/python'];

export function register(program: Command, declare: Declare): void {
  const component = program
    .command('component')
    .description('write, refactor and inspect components')
    .addHelpText(
      'after',
      `\nExamples:${EXAMPLES.map((example) => `\n  forgent-wizard component ${example}`).join('')}`,
    );
  registerWriting(component, declare);
  registerRefactoring(component, declare);
  registerInspecting(component, declare);
  registerImprove(component, declare);
}

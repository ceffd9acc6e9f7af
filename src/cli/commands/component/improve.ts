import type { Command } from 'commander';
import type { Declare } from '../../context.js';
import { repeatable } from '../../options.js';

const EXAMPLES = [
  'component improve personas/digital_detective',
  'component improve code_review_pass --note "It buried the one real bug under style remarks"',
];

export function register(component: Command, declare: Declare): void {
  const command = component
    .command('improve')
    .description('have the model revise a component from its poor scorecards')
    .argument('<component>', 'an id such as personas/digital_detective')
    .addOption(repeatable('--note <text>', 'something else that went wrong'));
  declare<{ note?: string[] }>(command, EXAMPLES, async (context, [name = ''], { note }) => {
    // The other subcommands of `component` need neither the model nor the cards.
    const { improve } = await import('../../improve-run.js');
    await improve(context, name, note);
  });
}

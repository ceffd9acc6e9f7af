import type { Command } from 'commander';
import { openMemory } from '../../../actions/memory/open-memory.js';
import { planUndo } from '../../../memory/take-back.js';
import { shellQuote } from '../../../system/shell-quote.js';
import type { Declare } from '../../context.js';
import { record } from './record.js';

export function register(state: Command, declare: Declare): void {
  const command = state
    .command('undo')
    .description('take back the last event; its file stays')
    .argument('<name>', 'the framework');
  declare(command, ['state undo bug-hunt'], async (context, [typed = '']) => {
    const workspace = context.workspace();
    const { name, logs, warnings } = await openMemory(workspace, typed);
    context.out.warn(...warnings);
    const { changes, undone, passesAcceptance } = planUndo(logs, name);
    await record(context, name, { root: workspace.root, changes }, `Took back the last ${undone}.`);
    if (passesAcceptance)
      context.out.note(`Accepted lessons stay. To take one out: forgent-wizard evolve ${shellQuote(name)} --drop ID`);
  });
}

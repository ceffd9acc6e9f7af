import type { Command } from 'commander';
import { openMemory } from '../../../actions/memory/open-memory.js';
import { planReset } from '../../../memory/take-back.js';
import { shellQuote } from '../../../system/shell-quote.js';
import type { Declare } from '../../context.js';
import { record } from './record.js';

export function register(state: Command, declare: Declare): void {
  const command = state
    .command('reset')
    .description('set aside the handoff, the signals and the waiting lessons; their files stay')
    .argument('<name>', 'the framework');
  declare(command, ['state reset bug-hunt'], async (context, [typed = '']) => {
    const workspace = context.workspace();
    const { name, logs, warnings } = await openMemory(workspace, typed);
    context.out.warn(...warnings);
    const said = `Reset. Accepted lessons stay. To take it back: forgent-wizard state undo ${shellQuote(name)}`;
    await record(context, name, { root: workspace.root, changes: planReset(logs, name) }, said);
  });
}

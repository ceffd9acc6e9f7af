import type { Command } from 'commander';
import { openMemory } from '../../../actions/memory/open-memory.js';
import { notesOf, notesText } from '../../../memory/notes.js';
import type { Declare } from '../../context.js';

export function register(state: Command, declare: Declare): void {
  const command = state
    .command('read')
    .description('show the last handoff, what is pending and the open signals')
    .argument('<name>', 'the framework');
  declare(command, ['state read bug-hunt'], async (context, [typed = '']) => {
    const { name, logs, warnings } = await openMemory(context.workspace(), typed);
    const notes = notesOf(logs);
    context.out.warn(...warnings);
    context.out.result({ id: name, ...notes }, () => notesText(notes) || 'No notes: nothing is left unfinished.');
  });
}

import type { Command } from 'commander';
import { knownName, openMemory } from '../../../actions/memory/open-memory.js';
import { UsageError } from '../../../base/errors.js';
import { listInWords } from '../../../base/words.js';
import { SIGNAL_TYPES } from '../../../memory/event.js';
import { planClose } from '../../../memory/take-back.js';
import { planEvents } from '../../../memory/write-events.js';
import type { Declare } from '../../context.js';
import { parseChoice } from '../../options.js';
import { record } from './record.js';

const EXAMPLES = [
  'state signal bug-hunt tool_missing "No profiler is installed."',
  'state signal bug-hunt tool_missing --close',
];

export function register(state: Command, declare: Declare): void {
  const command = state
    .command('signal')
    .description('say that the agent lacks something')
    .argument('<name>', 'the framework')
    .argument('<type>', listInWords(SIGNAL_TYPES, 'or'))
    .argument('[text]', 'what is lacking')
    .option('--close', 'close the open signals of this type');
  declare<{ close?: boolean }>(command, EXAMPLES, async (context, [typed = '', typedType = '', text], { close }) => {
    const type = parseChoice('signal type', typedType, SIGNAL_TYPES);
    if (Boolean(close) === (text !== undefined)) throw new UsageError('Say what is lacking, or pass --close.');
    const workspace = context.workspace();
    const { root } = workspace;
    const name = await knownName(workspace, typed);
    const changes = close
      ? planClose((await openMemory(workspace, name)).logs, name, type)
      : planEvents(root, name, [{ signal: type, text }]);
    await record(context, name, { root, changes }, close ? `Closed the ${type} signals.` : 'Recorded the signal.');
  });
}

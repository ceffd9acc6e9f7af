import type { Command } from 'commander';
import type { Declare } from '../../context.js';
import { register as registerRead } from './read.js';
import { register as registerReset } from './reset.js';
import { register as registerSignal } from './signal.js';
import { register as registerUndo } from './undo.js';
import { register as registerWrite } from './write.js';

const VERBS = [registerRead, registerWrite, registerSignal, registerUndo, registerReset];
const EXAMPLES = ['read bug-hunt', 'write bug-hunt --lesson "Use pnpm, not npm."', 'undo bug-hunt'];

export function register(program: Command, declare: Declare): void {
  const state = program
    .command('state')
    .description("read and write a framework's notes: handoffs, lessons and signals")
    .addHelpText('after', `\nExamples:${EXAMPLES.map((example) => `\n  forgent-wizard state ${example}`).join('')}`);
  for (const registerVerb of VERBS) registerVerb(state, declare);
}

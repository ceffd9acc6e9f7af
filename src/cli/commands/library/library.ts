import type { Command } from 'commander';
import type { Declare } from '../../context.js';
import { register as registerAdd } from './add.js';
import { register as registerContribute } from './contribute.js';
import { register as registerList } from './list.js';
import { register as registerRemove } from './remove.js';
import { register as registerSync } from './sync.js';
import { register as registerUpdate } from './update.js';

const VERBS = [registerAdd, registerList, registerSync, registerUpdate, registerRemove, registerContribute];
const EXAMPLES = ['add https://github.com/acme/prompts.git', 'sync', 'update'];

export function register(program: Command, declare: Declare): void {
  const library = program
    .command('library')
    .description('use components from a git repository, a site or ClawHub, pinned in forgent.lock')
    .addHelpText('after', `\nExamples:${EXAMPLES.map((example) => `\n  forgent-wizard library ${example}`).join('')}`);
  for (const registerVerb of VERBS) registerVerb(library, declare);
}

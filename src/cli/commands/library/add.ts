import type { Command } from 'commander';
import { planAdd } from '../../../actions/sources/jobs.js';
import type { Declare } from '../../context.js';
import { runSourcesPlan, sourceJob } from './run-sources-plan.js';

const EXAMPLES = [
  'library add https://github.com/acme/prompts.git',
  'library add git@github.com:acme/tools.git#v2:prompts --as team',
  'library add https://docs.example.com',
  'library add clawhub:acme/code-review',
];

export function register(library: Command, declare: Declare): void {
  const command = library
    .command('add')
    .description('show the text of a source, and then pin it')
    .argument('<source>', 'a git URL with an optional #REF or #REF:FOLDER, a site, or clawhub:SLUG')
    .option('--as <name>', 'what to call it')
    .option('--path <folder>', 'only this folder of the repository')
    .option('--force', 'add a skill that the registry has flagged as suspicious');
  declare<{ as?: string; path?: string; force?: boolean }>(command, EXAMPLES, async (context, [typed = ''], flags) =>
    runSourcesPlan(context, await planAdd(sourceJob(context), typed, flags), flags.force),
  );
}

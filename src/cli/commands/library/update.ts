import type { Command } from 'commander';
import { planUpdate } from '../../../actions/sources/jobs.js';
import type { Declare } from '../../context.js';
import { runSourcesPlan, sourceJob } from './run-sources-plan.js';

export function register(library: Command, declare: Declare): void {
  const command = library
    .command('update')
    .description('show what is new in the sources, and then pin it')
    .argument('[sources...]', 'their names; all by default')
    .option('--force', 'take a skill that the registry has flagged as suspicious');
  declare<{ force?: boolean }>(
    command,
    ['library update', 'library update team --dry-run'],
    async (context, names, flags) => runSourcesPlan(context, await planUpdate(sourceJob(context), names), flags.force),
  );
}

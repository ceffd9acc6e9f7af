import type { Command } from 'commander';
import { planRemove } from '../../../actions/sources/jobs.js';
import type { Declare } from '../../context.js';
import { runSourcesPlan, sourceJob } from './run-sources-plan.js';

export function register(library: Command, declare: Declare): void {
  const command = library.command('remove').description('stop using sources').argument('<sources...>', 'their names');
  declare(command, ['library remove team'], async (context, names) =>
    runSourcesPlan(context, await planRemove(sourceJob(context), names)),
  );
}

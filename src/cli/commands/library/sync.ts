import type { Command } from 'commander';
import { listedLine } from '../../../actions/sources/describe.js';
import { planSync, sourcesToSync } from '../../../actions/sources/jobs.js';
import type { Declare } from '../../context.js';
import { runSourcesPlan, sourceJob } from './run-sources-plan.js';

export function register(library: Command, declare: Declare): void {
  const command = library
    .command('sync')
    .description('fetch the sources as forgent.lock has them')
    .option('--frozen', 'fail on any difference, and never change the lock file')
    .option('--force', 'lock a skill that the registry has flagged as suspicious');
  const examples = ['library sync', 'library sync --frozen --yes'];
  declare<{ frozen?: boolean; force?: boolean }>(command, examples, async (context, _, { frozen = false, force }) => {
    const wanted = context.flags.dryRun ? sourcesToSync(context.workspace(), frozen) : [];
    if (wanted.length === 0) return runSourcesPlan(context, await planSync(sourceJob(context), frozen), force);
    // A dry run is how one looks at a cloned repository's sources, so it connects to none.
    const sources = wanted.map(({ name, address, pin }) => ({
      id: name,
      source: address.text,
      revision: pin?.revision,
    }));
    context.out.result({ sources, frameworks: [], changes: [], backups: [] }, () =>
      wanted.map((source) => `${'fetch'.padEnd(10)}${listedLine(source)}`),
    );
  });
}

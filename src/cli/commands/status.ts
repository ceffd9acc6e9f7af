import type { Command } from 'commander';
import { describeState } from '../../install/describe.js';
import { repositoryAt } from '../../install/plan.js';
import { readStatus, type Status } from '../../install/state/status.js';
import type { Declare } from '../context.js';
import { table } from '../table.js';

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('status')
    .description('show what is installed where, and whether it is current')
    .option('--to <dir>', 'only this repository');
  declare<{ to?: string }>(command, ['status', 'status --to ../shop --json'], (context, _, { to }) => {
    const all = readStatus(context.workspace(), to === undefined ? undefined : repositoryAt(to));
    context.out.result(all, () =>
      all.length > 0 ? statusLines(all) : 'Nothing is installed. To begin: forgent-wizard install NAME',
    );
  });
}

function statusLines(all: readonly Status[]): string[] {
  const [header = '', ...rows] = table([
    ['FRAMEWORK', 'WHERE', 'AS', 'STATE', 'HOSTS'],
    ...all.map((one) => [one.id, one.target, one.form ?? '?', describeState(one), one.hosts.join(',')]),
  ]);
  const details = ({ files, problem }: Status): string[] => [
    ...files.map(({ path, state }) => `  ${path}${state === 'current' || state === 'unknown' ? '' : `  (${state})`}`),
    ...(problem ? [`  ${problem}`] : []),
  ];
  return [
    header,
    ...all.flatMap((one, index) => [rows[index] ?? '', ...details(one)]),
    ...(all.some(({ outdated }) => outdated) ? ['', 'To upgrade one, install it again.'] : []),
  ];
}

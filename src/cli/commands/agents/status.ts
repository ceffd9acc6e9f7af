import { type Command, Option } from 'commander';
import { frameworkNames } from '../../../framework/build/stored-framework.js';
import type { Site } from '../../../hosts/site.js';
import { describeState, describeUse, siteFlag } from '../../../install/describe.js';
import { usesAcross } from '../../../install/state/presence.js';
import { needsRepair, readStatus, type Status } from '../../../install/state/status.js';
import { sameName } from '../../../install/state/survey.js';
import { shellQuote } from '../../../system/shell-quote.js';
import type { Workspace } from '../../../workspace/workspace.js';
import type { Declare } from '../../context.js';
import { table } from '../../table.js';
import { addSiteOptions, namedSites, type SiteFlags } from './install-options.js';

const EXAMPLES = ['status', 'status --check', 'status --health', 'status --to ../shop --json', 'status --global'];

export function register(program: Command, declare: Declare): void {
  const command = program.command('status').description('show what is installed where, and whether it is current');
  addSiteOptions(command)
    .option('--check', 'exit 1 if an install is outdated, damaged or missing')
    .addOption(
      new Option('--health', 'what each framework costs, lacks, has learned and has shown').conflicts('check'),
    );
  declare<SiteFlags & { check?: boolean; health?: boolean }>(command, EXAMPLES, async (context, _, flags) => {
    const workspace = context.workspace();
    const sites = namedSites(flags);
    if (flags.health) return (await import('../../reports/health.js')).showHealth(context.out, workspace, sites);
    const all = sites?.flatMap((site) => readStatus(workspace, site)) ?? readStatus(workspace);
    context.out.warn(...all.flatMap(({ warnings = [] }) => warnings));
    context.out.result(all, () => [
      ...(all.length > 0 ? statusLines(all) : ['Nothing is installed. To begin: forgent-wizard install NAME']),
      ...usesLines(workspace, all, sites?.[0]),
    ]);
    const failing = flags.check ? all.filter(needsRepair) : [];
    for (const one of failing)
      context.out.note(`error: ${one.id} is ${describeState(one)}. ${remedy(workspace.root, one)}`);
    return failing.length > 0 ? 1 : 0;
  });
}

function remedy(workspaceRoot: string, status: Status): string {
  const { id, state, problem } = status;
  const install = `forgent-wizard install ${shellQuote(id)}${siteFlag(workspaceRoot, status)}`;
  const isBroken = state === 'damaged' && !problem?.includes('git conflict');
  return `${isBroken ? 'Mend its marker, then run' : 'Run'}: ${install}`;
}

function statusLines(all: readonly Status[]): string[] {
  const [header = '', ...rows] = table([
    ['FRAMEWORK', 'WHERE', 'AS', 'STATE', 'HOSTS'],
    ...all.map((one) => [one.id, one.target, one.form ?? '?', describeState(one), one.hosts.join(',')]),
  ]);
  const details = ({ files, critics, problem }: Status): string[] => [
    ...(critics ? [`  Specialist critics: ${critics.join(', ')}`] : []),
    ...files.map(({ path, state }) => `  ${path}${state === 'current' || state === 'unknown' ? '' : `  (${state})`}`),
    ...(problem ? [`  ${problem}`] : []),
  ];
  return [
    header,
    ...all.flatMap((one, index) => [rows[index] ?? '', ...details(one)]),
    ...(all.some(({ outdated }) => outdated) ? ['', 'To upgrade one, install it again.'] : []),
  ];
}

/** Also of the frameworks that are not installed. */
function usesLines(workspace: Workspace, all: readonly Status[], site: Site | undefined): string[] {
  return frameworkNames(workspace).flatMap((name) => {
    const uses = usesAcross(
      workspace,
      name,
      all.filter(({ id }) => sameName(id, name)),
      site,
    );
    return uses.length > 0 ? ['', `${name} relies on:`, ...uses.map((use) => `  ${describeUse(use)}`)] : [];
  });
}

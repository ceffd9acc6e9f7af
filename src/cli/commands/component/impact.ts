import type { Command } from 'commander';
import { requireFile } from '../../../authoring/authoring-plan.js';
import { rangesBrokenBy } from '../../../authoring/inspect/broken-ranges.js';
import { impactOf } from '../../../authoring/inspect/impact.js';
import { nextVersion } from '../../../authoring/versions/bump.js';
import { STEPS, type VersionStep } from '../../../authoring/versions/change-severity.js';
import { attempt, UserError } from '../../../base/errors.js';
import { uniqueBy } from '../../../base/lists.js';
import { listInWords } from '../../../base/words.js';
import { installsOf } from '../../../install/state/installations.js';
import type { Workspace } from '../../../workspace/workspace.js';
import type { Context, Declare } from '../../context.js';
import { parseChoice } from '../../options.js';
import { table } from '../../table.js';

export function register(component: Command, declare: Declare): void {
  declare<{ step?: string }>(
    component
      .command('impact')
      .description('the components, goals, frameworks and installs that a change would reach')
      .argument('<component>', 'an id such as personas/critic')
      .option('--step <step>', 'major, minor or patch: also list the version ranges that this step would break'),
    ['component impact domains/python', 'component impact domains/python --step major'],
    (context, [typed = ''], { step }) =>
      impact(context, typed, step === undefined ? undefined : parseChoice('step', step, STEPS)),
  );
}

function impact(context: Context, typed: string, step: VersionStep | undefined): void {
  const workspace = context.workspace();
  const { warnings, ...reach } = impactOf(workspace, requireFile(workspace.library, typed).id);
  context.out.warn(...warnings);
  const reached = reach.frameworks.flatMap(({ id }) => {
    const found = attempt(() => installsOf(workspace, id));
    if (found instanceof UserError) context.out.warn(found.message);
    return found instanceof UserError
      ? []
      : found.map(({ framework, target, form, hosts }) => ({ id: framework, target, form, hosts }));
  });
  // A team is reached through its critics too.
  const installs = uniqueBy(reached, ({ id, target }) => `${id}/${target}`);
  const rows = [
    ...reach.components.map(({ id, reason }) => ['component', id, reason]),
    ...reach.goals.map(({ id, reason }) => ['goal', id, reason]),
    ...reach.frameworks.map(({ id, reason }) => ['framework', id, reason]),
    ...installs.map(({ id, target, form, hosts }) => [
      'install',
      id,
      `in ${target} as ${form}, for ${listInWords(hosts)}`,
    ]),
  ];
  const raising = step && stepImpact(workspace, reach.id, step);
  context.out.result({ ...reach, installs, ...raising }, () => [
    ...(rows.length > 0 ? table(rows) : [`Nothing uses ${reach.id}.`]),
    ...(raising ? ['', ...stepLines(raising)] : []),
  ]);
}

function stepImpact(workspace: Workspace, id: string, step: VersionStep) {
  const component = workspace.library.require(id);
  const to = nextVersion(component, step);
  return { step, from: component.meta.version ?? null, to, breaks: rangesBrokenBy(workspace, component, to) };
}

function stepLines({ step, to, breaks }: ReturnType<typeof stepImpact>): string[] {
  if (breaks.length === 0) return [`A ${step} step, to ${to}, would break no range.`];
  const rows = breaks.map(({ type, id, range }) => [type, id, `asks for ${range}`]);
  return [`A ${step} step, to ${to}, would break:`, ...table(rows)];
}

import type { Command } from 'commander';
import { requireFile } from '../../../authoring/authoring-plan.js';
import { impactOf } from '../../../authoring/inspect/impact.js';
import { attempt, UserError } from '../../../base/errors.js';
import { listInWords } from '../../../base/words.js';
import { installsOf } from '../../../install/state/installations.js';
import type { Context, Declare } from '../../context.js';
import { table } from '../../table.js';

export function register(component: Command, declare: Declare): void {
  declare(
    component
      .command('impact')
      .description('the components, goals, frameworks and installs that a change would reach')
      .argument('<component>', 'an id such as personas/critic'),
    ['component impact domains/python'],
    (context, [typed = '']) => impact(context, typed),
  );
}

function impact(context: Context, typed: string): void {
  const workspace = context.workspace();
  const { warnings, ...reach } = impactOf(workspace, requireFile(workspace.library, typed).id);
  context.out.warn(...warnings);
  const installs = reach.frameworks.flatMap(({ id }) => {
    const found = attempt(() => installsOf(workspace, id));
    if (found instanceof UserError) context.out.warn(found.message);
    return found instanceof UserError ? [] : found.map(({ target, form, hosts }) => ({ id, target, form, hosts }));
  });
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
  context.out.result({ ...reach, installs }, () => (rows.length > 0 ? table(rows) : `Nothing uses ${reach.id}.`));
}

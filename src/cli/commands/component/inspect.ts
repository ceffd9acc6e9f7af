import type { Command } from 'commander';
import { requireFile } from '../../../authoring/authoring-plan.js';
import { graphOf } from '../../../authoring/inspect/graph.js';
import { dotLines, mermaidLines, treeLines } from '../../../authoring/inspect/graph-formats.js';
import { dependenciesOf, impactOf, RELATIONS } from '../../../authoring/inspect/impact.js';
import { attempt, UserError } from '../../../base/errors.js';
import { listInWords } from '../../../base/words.js';
import { installsOf } from '../../../install/state/installations.js';
import type { Context, Declare } from '../../context.js';
import { parseChoice } from '../../options.js';
import { Output } from '../../output.js';
import { table } from '../../table.js';

const DRAWINGS = { tree: treeLines, mermaid: mermaidLines, dot: dotLines };
export const GRAPH_FORMATS = ['tree', 'mermaid', 'dot', 'json'] as const;

export function registerInspecting(component: Command, declare: Declare): void {
  declare(
    component
      .command('deps')
      .description('what a component requires, recommends and conflicts with')
      .argument('<component>', 'an id such as personas/critic'),
    ['component deps domains/django'],
    (context, [typed = '']) => deps(context, typed),
  );
  declare(
    component
      .command('impact')
      .description('the components, goals, frameworks and installs that a change would reach')
      .argument('<component>', 'an id such as personas/critic'),
    ['component impact domains/python'],
    (context, [typed = '']) => impact(context, typed),
  );
  declare<{ format: string }>(
    component
      .command('graph')
      .description('draw the relations of one component, or of the whole workspace')
      .argument('[component]', 'only what this one relates to')
      .option('--format <format>', 'tree, mermaid, dot or json', 'tree'),
    ['component graph domains/django', 'component graph --format mermaid'],
    (context, [typed], flags) => {
      const format = parseChoice('format', flags.format, GRAPH_FORMATS);
      const workspace = context.workspace();
      const start = typed === undefined ? undefined : workspace.library.require(typed);
      const graph = graphOf(workspace, start, (message) => context.out.warn(message));
      if (format === 'json') new Output(true).result(graph, () => '');
      else context.out.result(graph, () => DRAWINGS[format](graph));
    },
  );
}

function deps(context: Context, typed: string): void {
  const { library } = context.workspace();
  const component = library.require(typed);
  const found = dependenciesOf(library, component);
  const rows = RELATIONS.flatMap((relation) =>
    found[relation].map(({ id, by, missing }) => {
      const source = by === component.id ? '' : by === id ? 'declared there' : `through ${by}`;
      return [relation, missing ? `${id} (missing)` : id, source];
    }),
  );
  context.out.result({ id: component.id, ...found }, () =>
    rows.length > 0 ? table(rows) : `${component.id} requires, recommends and conflicts with nothing.`,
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

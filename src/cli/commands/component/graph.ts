import type { Command } from 'commander';
import { graphOf } from '../../../authoring/inspect/graph.js';
import { dotLines, mermaidLines, treeLines } from '../../../authoring/inspect/graph-formats.js';
import type { Declare } from '../../context.js';
import { parseChoice } from '../../options.js';
import { Output } from '../../output.js';

const DRAWINGS = { tree: treeLines, mermaid: mermaidLines, dot: dotLines };
export const GRAPH_FORMATS = ['tree', 'mermaid', 'dot', 'json'] as const;

export function register(component: Command, declare: Declare): void {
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

import type { Graph, GraphEdge, GraphNode } from './graph.js';

// Deeper branches go on as trees of their own, so that a long chain does not run off the screen.
const MAX_DEPTH = 12;

const labelOf = ({ id, missing }: GraphNode): string => (missing ? `${id} (missing)` : id);
const bringsIn = ({ relation }: GraphEdge): boolean => relation === 'requires' || relation === 'uses';

/** A component's branches are drawn once, at the first place that brings it in. */
export function treeLines({ nodes, edges }: Graph): string[] {
  const labels = new Map(nodes.map((node) => [node.id, labelOf(node)]));
  const branches = new Map(nodes.map(({ id }) => [id, [] as GraphEdge[]]));
  for (const edge of edges) branches.get(edge.from)?.push(edge);
  const drawn = new Set<string>();
  const lines: string[] = [];
  const draw = (id: string, indent: string, depth: number): void => {
    drawn.add(id);
    const own = branches.get(id) ?? [];
    for (const [index, edge] of own.entries()) {
      const isLast = index === own.length - 1;
      const hasMore = bringsIn(edge) && Boolean(branches.get(edge.to)?.length);
      const elsewhere = !hasMore ? '' : drawn.has(edge.to) ? ' (see above)' : depth >= MAX_DEPTH ? ' (see below)' : '';
      const relation = edge.relation === 'uses' ? '' : `${edge.relation} `;
      lines.push(`${indent}${isLast ? '└─' : '├─'} ${relation}${labels.get(edge.to)}${elsewhere}`);
      if (bringsIn(edge) && !elsewhere) draw(edge.to, indent + (isLast ? '   ' : '│  '), depth + 1);
    }
  };
  const targets = new Set(edges.map(({ to }) => to));
  const tops = nodes.filter(({ id }) => !targets.has(id));
  for (const { id } of [...tops, ...nodes.filter((node) => branches.get(node.id)?.length)]) {
    if (drawn.has(id)) continue;
    lines.push(labels.get(id) ?? id);
    draw(id, '', 1);
  }
  return lines;
}

export function mermaidLines({ nodes, edges }: Graph): string[] {
  const keys = new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
  const quoted = (text: string): string =>
    `"${text.replace(/[^\p{L}\p{N} _./()-]/gu, (sign) => `#${sign.codePointAt(0)};`)}"`;
  const arrows = {
    uses: '-->',
    requires: '-->|requires|',
    recommends: '-.->|recommends|',
    conflicts: '--x|conflicts|',
  };
  return [
    'flowchart LR',
    ...nodes.map((node) => {
      const label = quoted(labelOf(node));
      return `  ${keys.get(node.id)}${node.type === 'component' ? `[${label}]` : `([${label}])`}`;
    }),
    ...edges.map(({ from, to, relation }) => `  ${keys.get(from)} ${arrows[relation]} ${keys.get(to)}`),
  ];
}

export function dotLines({ nodes, edges }: Graph): string[] {
  const quoted = (text: string): string =>
    `"${text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;').replaceAll('\n', ' ')}"`;
  const styles = {
    uses: '',
    requires: ' [label="requires"]',
    recommends: ' [label="recommends", style=dashed]',
    conflicts: ' [label="conflicts", style=dotted, arrowhead=tee]',
  };
  return [
    'digraph components {',
    '  rankdir=LR;',
    ...nodes.map((node) => {
      const shape = node.type === 'component' ? 'box' : 'ellipse';
      return `  ${quoted(node.id)} [shape=${shape}${node.missing ? `, label=${quoted(labelOf(node))}` : ''}];`;
    }),
    ...edges.map(({ from, to, relation }) => `  ${quoted(from)} -> ${quoted(to)}${styles[relation]};`),
    '}',
  ];
}

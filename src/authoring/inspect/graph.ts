import { attempt, UserError } from '../../base/errors.js';
import { choicesOf, excludedIds, goalOf } from '../../framework/recipe/selection.js';
import { relationsOf } from '../../library/boundaries.js';
import type { ComponentKey } from '../../library/library.js';
import type { Workspace } from '../../workspace/workspace.js';
import { consumersOf, RELATIONS, type Relation } from './impact.js';

export interface GraphNode {
  /** A component's id, `goals/ID` or `frameworks/NAME`. */
  readonly id: string;
  readonly type: 'goal' | 'framework' | 'component';
  readonly missing: boolean;
}

export interface GraphEdge {
  readonly from: string;
  readonly to: string;
  readonly relation: Relation | 'uses';
}

export interface Graph {
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

/** The whole workspace, or what `start` requires at any depth together with their other relations. */
export function graphOf(workspace: Workspace, start: ComponentKey | undefined, warn: (message: string) => void): Graph {
  const { library } = workspace;
  const nodes = new Map<string, GraphNode>();
  const edges = new Map<string, GraphEdge>();
  const addComponent = (key: ComponentKey): unknown =>
    nodes.set(key.id, { id: key.id, type: 'component', missing: !library.has(key) });
  const link = (from: string, to: ComponentKey, relation: GraphEdge['relation']): void => {
    addComponent(to);
    edges.set(`${from}\n${to.id}\n${relation}`, { from, to: to.id, relation });
  };

  for (const { type, name, recipe } of start ? [] : consumersOf(workspace, warn)) {
    const id = `${type}s/${name}`;
    nodes.set(id, { id, type, missing: false });
    const choices = attempt(() => choicesOf(goalOf(workspace, recipe), recipe));
    if (choices instanceof UserError) warn(`${name}: ${choices.message}`);
    const excluded = excludedIds(recipe);
    for (const choice of choices instanceof UserError ? [] : choices) {
      const reference = library.settle(choice.reference);
      if (!excluded.has(reference.id)) link(id, reference, 'uses');
    }
  }
  const pending = new Map((start ? [start] : library.keys()).map((key) => [key.id, key]));
  for (const key of pending.values()) {
    addComponent(key);
    const component = attempt(() => library.load(key));
    if (component instanceof UserError) warn(component.message);
    for (const relation of RELATIONS) {
      for (const reference of component instanceof UserError ? [] : relationsOf(component, relation, library.has)) {
        link(key.id, reference, relation);
        if (relation === 'requires') pending.set(reference.id, reference);
      }
    }
  }
  return { nodes: [...nodes.values()], edges: [...edges.values()] };
}

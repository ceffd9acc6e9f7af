import { attempt, UserError } from '../../base/errors.js';
import { frameworkNames, requireFramework } from '../../framework/build/stored-framework.js';
import type { Recipe } from '../../framework/recipe/recipe.js';
import { resolveRecipe } from '../../framework/recipe/selection.js';
import { coversVersion, relationsOf } from '../../library/boundaries.js';
import type { Component } from '../../library/component.js';
import type { Library } from '../../library/library.js';
import type { Workspace } from '../../workspace/workspace.js';

export interface Reached {
  readonly id: string;
  readonly reason: string;
}

interface Impact {
  readonly id: string;
  readonly components: readonly Reached[];
  readonly goals: readonly Reached[];
  readonly frameworks: readonly Reached[];
  /** What could not be looked at. */
  readonly warnings: readonly string[];
}

/** A goal or a framework, as a recipe. */
interface Consumer {
  readonly type: 'goal' | 'framework';
  readonly name: string;
  readonly recipe: Recipe;
}

export function consumersOf(workspace: Workspace, warn: (message: string) => void): Consumer[] {
  const orWarn = (read: () => Consumer[]): Consumer[] => {
    const result = attempt(read);
    if (result instanceof UserError) warn(result.message);
    return result instanceof UserError ? [] : result;
  };
  return [
    ...orWarn(() =>
      workspace
        .goalMap()
        .goals.map((goal) => ({ type: 'goal', name: goal.id, recipe: { goal: goal.id, definition: goal } })),
    ),
    ...frameworkNames(workspace).flatMap((name) =>
      orWarn(() => [{ type: 'framework', name, recipe: requireFramework(workspace, name).recipe }]),
    ),
  ];
}

/** Everything whose text a change to `id` would reach. */
export function impactOf(workspace: Workspace, id: string): Impact {
  const { components, broken } = workspace.library.loadAll();
  const warnings = broken.map(({ error }) => error.message);
  const reached: Record<Consumer['type'], Reached[]> = { goal: [], framework: [] };
  for (const { type, name, recipe } of consumersOf(workspace, (message) => warnings.push(message))) {
    const resolution = attempt(() => resolveRecipe(workspace, recipe));
    if (resolution instanceof UserError) warnings.push(`The ${type} ${name} is not counted: ${resolution.message}`);
    const member = resolution instanceof UserError ? undefined : resolution.members.find((one) => one.id === id);
    if (member) reached[type].push({ id: name, reason: type === 'goal' && member.chosen ? 'names it' : member.reason });
  }
  return {
    id,
    components: dependantsOf(workspace.library, components, id),
    goals: reached.goal,
    frameworks: reached.framework,
    warnings,
  };
}

function dependantsOf(library: Library, components: readonly Component[], id: string): Reached[] {
  const requirers = new Map<string, string[]>();
  for (const component of components) {
    for (const required of relationsOf(component, 'requires', library.has)) {
      if (!requirers.get(required.id)?.push(component.id)) requirers.set(required.id, [component.id]);
    }
  }
  const reasons = new Map([[id, '']]);
  for (const current of reasons.keys()) {
    for (const next of requirers.get(current) ?? []) if (!reasons.has(next)) reasons.set(next, `requires ${current}`);
  }
  return [...reasons].slice(1).map(([id, reason]) => ({ id, reason }));
}

export type Relation = 'requires' | 'recommends' | 'conflicts';
export const RELATIONS: readonly Relation[] = ['requires', 'recommends', 'conflicts'];

interface Dependency {
  readonly id: string;
  /** The component that declares it. */
  readonly by: string;
  readonly missing: boolean;
}

/** What comes with a component, at any depth, and what any of that recommends or conflicts with. */
export function dependenciesOf(library: Library, start: Component): Record<Relation, Dependency[]> {
  const found: Record<Relation, Map<string, Dependency>> = {
    requires: new Map(),
    recommends: new Map(),
    conflicts: new Map(),
  };
  const reached = new Map([[start.id, start]]);
  const add = (relation: Relation, id: string, by: string, missing: boolean): void => {
    if (!found[relation].has(id)) found[relation].set(id, { id, by, missing });
  };
  for (const component of reached.values()) {
    for (const relation of RELATIONS) {
      for (const reference of relationsOf(component, relation, library.has)) {
        add(relation, reference.id, component.id, !library.has(reference));
        const required = relation === 'requires' && library.load(reference);
        if (required) reached.set(required.id, required);
      }
    }
  }
  // A conflict binds both sides, whichever declares it.
  for (const other of library.loadAll().components) {
    const named = relationsOf(other, 'conflicts', library.has);
    if (named.some((one) => reached.has(one.id) && coversVersion(one, reached.get(one.id))))
      add('conflicts', other.id, other.id, false);
  }
  const { requires, recommends, conflicts } = found;
  return { requires: [...requires.values()], recommends: [...recommends.values()], conflicts: [...conflicts.values()] };
}

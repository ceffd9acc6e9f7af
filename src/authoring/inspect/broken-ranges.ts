import { attempt, UserError } from '../../base/errors.js';
import { choicesOf, excludedIds, goalOf } from '../../framework/recipe/selection.js';
import { relationsOf } from '../../library/boundaries.js';
import type { Component } from '../../library/component.js';
import type { Reference } from '../../library/component-id.js';
import { isInRange } from '../../library/versions.js';
import type { Workspace } from '../../workspace/workspace.js';
import { consumersOf } from './impact.js';

export interface BrokenRange {
  readonly type: 'component' | 'goal' | 'framework';
  readonly id: string;
  readonly range: string;
}

/** The ranges that `component` is in today, and would not be in at `version`. */
export function rangesBrokenBy(workspace: Workspace, component: Component, version: string): BrokenRange[] {
  const { library } = workspace;
  const breaking = (type: BrokenRange['type'], id: string, references: readonly Reference[]): BrokenRange[] => {
    const ranges = new Set(references.flatMap((one) => (one.id === component.id && one.range) || []));
    return [...ranges]
      .filter((range) => isInRange(component.meta.version, range) && !isInRange(version, range))
      .map((range) => ({ type, id, range }));
  };
  return [
    ...library
      .loadAll()
      .components.flatMap((one) => breaking('component', one.id, relationsOf(one, 'requires', library.has))),
    ...consumersOf(workspace, () => {}).flatMap(({ type, name, recipe }) => {
      const choices = attempt(() => choicesOf(goalOf(workspace, recipe), recipe));
      if (choices instanceof UserError || excludedIds(recipe).has(component.id)) return [];
      const references = choices.map(({ reference }) => library.settle(reference));
      return breaking(type, name, references);
    }),
  ];
}

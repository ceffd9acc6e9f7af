import { resolve } from '../../framework/compose/resolve.js';
import type { Recipe } from '../../framework/recipe/recipe.js';
import { choicesOf, excludedIds, goalOf } from '../../framework/recipe/selection.js';
import type { Component } from '../../library/component.js';
import { type ComponentKey, Library } from '../../library/library.js';
import type { Workspace } from '../../workspace/workspace.js';

/**
 * Every component that a build looks at, by id; undefined for a missing one. Those that a condition leaves out are
 * among them, since without its file each would turn into a placeholder.
 */
export function consultedComponents(workspace: Workspace, recipe: Recipe): Map<string, Component | undefined> {
  const consulted = new Map<string, Component | undefined>();
  resolve(choicesOf(goalOf(workspace, recipe), recipe), excludedIds(recipe), (reference) => {
    const component = workspace.library.load(reference);
    consulted.set(reference.id, component);
    return component;
  });
  return consulted;
}

/** The workspace as it would be with these components in it. */
export function withComponents(workspace: Workspace, components: readonly Component[]): Workspace {
  const byId = new Map(components.map((component) => [component.id, component]));
  class Overlay extends Library {
    override load(key: ComponentKey): Component | undefined {
      return byId.get(key.id) ?? workspace.library.load(key);
    }
  }
  return { ...workspace, library: new Overlay(workspace.library.layers, []) };
}

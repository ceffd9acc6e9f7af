import { readComponentDefinition, readRecipeDefinition } from './api/definitions.js';
import type { ComponentDefinition, RecipeDefinition, Workspace } from './api/types.js';
import { workspaceAt } from './api/workspace.js';
import { findWorkspaceRoot } from './workspace/workspace.js';

export type {
  ComponentDefinition,
  FileChange,
  Finding,
  Framework,
  RecipeDefinition,
  Validation,
  Workspace,
  WriteOptions,
  Written,
} from './api/types.js';
export { UserError } from './base/errors.js';

/** Opens `folder`, or else the workspace that the command line would find from the current folder. */
export function openWorkspace(folder: string = findWorkspaceRoot(process.cwd())): Workspace {
  return workspaceAt(folder);
}

/** Returns `component`, or throws a `UserError` if its form is wrong. It needs no workspace. */
export function defineComponent(component: ComponentDefinition): ComponentDefinition {
  readComponentDefinition(component);
  return component;
}

/** Returns `recipe`, or throws a `UserError` if its form is wrong. It needs no workspace. */
export function defineRecipe(recipe: RecipeDefinition): RecipeDefinition {
  readRecipeDefinition(recipe);
  return recipe;
}

import { applyInTurn } from '../../src/authoring/authoring-plan.js';
import { requireFramework } from '../../src/framework/build/stored-framework.js';
import { compose } from '../../src/framework/compose/compose.js';
import { openWorkspace } from '../../src/workspace/workspace.js';

export const rule = (name) => `components-library/constraints/${name}.txt`;
export const recipe = (name) => `output/${name}/recipe.yaml`;

/** Plans with a verb and applies the plan, in this process. */
export const apply = (place, verb, ...args) => applyInTurn(place.root, (workspace) => verb(workspace, ...args));

export function composed(place, name) {
  const workspace = openWorkspace(place.root);
  return compose(workspace, name, requireFramework(workspace, name).recipe);
}

export const textOf = (place, name) => Object.values(composed(place, name).documents).join('\n');

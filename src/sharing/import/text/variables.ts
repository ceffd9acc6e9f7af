import { fillVariables, type Values } from '../../../framework/compose/variables.js';

/** A variable with no value stops a build, so one that needs a value defaults to its own place, which stays visible. */
export function withDefaults(variables: Values, text: string): Values | undefined {
  const settled = new Map(Object.entries(variables));
  fillVariables(text, variables, [], (name) => settled.set(name, `{{${name}}}`));
  return settled.size > 0 ? Object.fromEntries(settled) : undefined;
}

import { attempt, UserError } from '../base/errors.js';
import { resolve } from '../framework/compose/resolve.js';
import type { Component } from '../library/component.js';
import type { Library } from '../library/library.js';
import { checkComponent, type Finding } from './validate.js';

/** What `validate` would say of this component, if the library had it. */
export function findingsOf(library: Library, component: Component): Finding[] {
  const problem = requirementProblem(library, component);
  return [...checkComponent(library, component), ...(problem ? [findingOf(problem)] : [])];
}

/** A cycle or a broken file among what the component requires, whatever their conditions. */
export function requirementProblem(library: Library, component: Component): UserError | undefined {
  const choice = { reference: { ...component, fileName: '', parts: [] }, reason: '' };
  const resolution = attempt(() =>
    resolve([choice], new Set(), (key) => {
      const loaded = key.id === component.id ? component : library.load(key);
      return loaded && { ...loaded, meta: { requires: loaded.meta.requires } };
    }),
  );
  return resolution instanceof UserError ? resolution : undefined;
}

export function findingOf({ message, hint }: UserError): Finding {
  return { severity: 'error', message, hint };
}

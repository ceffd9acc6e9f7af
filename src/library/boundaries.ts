// What a component allows of those that name it: a version in their range, and no use of its private parts.
import { UserError } from '../base/errors.js';
import { foldName, listInWords } from '../base/words.js';
import { displayPath } from '../disk/paths.js';
import type { Component } from './component.js';
import { parseReference, type Reference } from './component-id.js';
import { fullVersion, type Has, isInRange, isRange, settle } from './versions.js';

/** Without `has`, a name such as `a@2` is read by its spelling alone. */
export function relationsOf(
  component: Component | undefined,
  key: 'requires' | 'conflicts' | 'recommends' | 'replaced_by',
  has: Has = () => false,
): Reference[] {
  if (!component) return [];
  return [component.meta[key] ?? []].flat().map((text) => settle(parseReference(text, component.kind), has));
}

/** `why` says who asks, such as "required by domains/django". */
export function rangeBreach({ id, range }: Reference, target: Component | undefined, why: string): UserError[] {
  if (range === undefined) return [];
  const wanted = `${id}@${range} (${why})`;
  if (!isRange(range)) {
    return [new UserError(`${wanted}: "${range}" is not a version range.`, 'Write it as ^2, ~2.1, >=2 or =2.1.0.')];
  }
  if (!target || isInRange(target.meta.version, range)) return [];
  const { version } = target.meta;
  const elsewhere = target.layer === 'remote' && `the one in the source ${target.library}`;
  const place = target.layer === 'built-in' ? 'the built-in one' : elsewhere || displayPath(target.path);
  const found = version === undefined ? 'has no version' : `has version ${version}`;
  const flaw = fullVersion(version) ? '' : ', which is not of the form 1.2.3';
  const hint = `Check that it still suits you and change the range, or use a version of ${id} that is in it.`;
  return [new UserError(`${wanted} is not met: ${place} ${found}${flaw}.`, hint)];
}

/** What is wrong with one entry of the `requires` of `by`. */
export function requirementBreaches(by: string, reference: Reference, target: Component | undefined): UserError[] {
  const hidden = reference.parts.filter((part) => target?.meta.private?.includes(part));
  const problem = `${by} requires the ${listInWords(hidden)} of ${reference.id}, which is private.`;
  const hint = `Require only its other parts, or take that out of private: in ${reference.id}.`;
  return [
    ...rangeBreach(reference, target, `required by ${by}`),
    ...(hidden.length > 0 ? [new UserError(problem, hint)] : []),
  ];
}

/** Whether an entry of `conflicts` means this version. A mistyped range spares none. */
export function coversVersion({ range }: Reference, target: Component | undefined): boolean {
  return range === undefined || !isRange(range) || isInRange(target?.meta.version, range);
}

function isDeprecated({ meta }: Component): boolean {
  return meta.replaced_by !== undefined || foldName(meta.stability ?? '') === 'deprecated';
}

export function deprecationWarnings(component: Component | undefined): string[] {
  if (!component || !isDeprecated(component)) return [];
  const [successor] = relationsOf(component, 'replaced_by');
  return [`${component.id} is deprecated.${successor ? ` Use ${successor.id} instead.` : ''}`];
}

import { onDemand } from '../base/on-demand.js';
import type { Reference } from './component-id.js';

const semver = onDemand<typeof import('semver')>('semver');

export type Has = (reference: Reference) => boolean;

export function isRange(text: string): boolean {
  return semver().validRange(text) !== null;
}

/** `2` and `2.1` are filled up with zeros, and no version counts as 0.0.0. Undefined for any other text. */
export function fullVersion(version = '0.0.0'): string | undefined {
  return semver().valid(/^v?\d+(\.\d+)?$/.test(version) ? semver().coerce(version) : version) ?? undefined;
}

export function isInRange(version: string | undefined, range: string): boolean {
  return semver().satisfies(fullVersion(version) ?? '', range, { includePrerelease: true });
}

export function raised(version: string | undefined, step: 'major' | 'minor' | 'patch'): string | undefined {
  return semver().inc(fullVersion(version) ?? '', step) ?? undefined;
}

/** A file's name may hold an `@` too, as in `react@18`. Where there is such a file, it is what is meant. */
export function settle(reference: Reference, has: Has): Reference {
  const { asName, asRange } = reference;
  if (asName) return has(asName) ? asName : reference;
  return asRange && !has(reference) && has(asRange) && isRange(asRange.range ?? '') ? asRange : reference;
}

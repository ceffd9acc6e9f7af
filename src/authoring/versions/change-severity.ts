import { isDeepStrictEqual } from 'node:util';
import { relationsOf } from '../../library/boundaries.js';
import type { Component } from '../../library/component.js';
import { PART_NAMES, type PartName, selectorsOf } from '../../library/component-id.js';
import type { Has } from '../../library/versions.js';
import { likeness, wordPairs } from '../../validation/text-similarity.js';

/** From the largest to the smallest. */
export const STEPS = ['major', 'minor', 'patch'] as const;
export type VersionStep = (typeof STEPS)[number];

export interface Difference {
  readonly step: VersionStep;
  readonly reason: string;
}

const SAME_BUT_FOR_WORDING = 0.6;

const STEP_OF_KEY = {
  when: 'major',
  merge: 'major',
  pace: 'minor',
  inputs: 'minor',
  done: 'minor',
  globs: 'minor',
  uses: 'minor',
  locked: 'minor',
  priority: 'minor',
  stability: 'minor',
  replaced_by: 'minor',
  severity: 'minor',
  opening: 'patch',
  when_direct: 'patch',
  when_guided: 'patch',
  description: 'patch',
  tags: 'patch',
} as const;

/** Major may stop a build or take text out of one; minor changes what the model is asked to do; patch is wording. */
export function differences(before: Component, after: Component, has?: Has): Difference[] {
  const found: Difference[] = [
    ...PART_NAMES.flatMap((part) => partDifferences(part, before, after)),
    ...relationDifferences(before, after, has),
    ...variableDifferences(before.meta.variables ?? {}, after.meta.variables ?? {}),
    ...(Object.keys(STEP_OF_KEY) as (keyof typeof STEP_OF_KEY)[])
      .filter((key) => !isDeepStrictEqual(before.meta[key], after.meta[key]))
      .map((key) => ({ step: STEP_OF_KEY[key], reason: `${key} changed` })),
  ];
  // A title that comes from the file's name is no change to the file.
  if (before.title !== after.title && before.source !== after.source)
    found.push({ step: 'patch', reason: 'title changed' });
  return found.sort((a, b) => STEPS.indexOf(a.step) - STEPS.indexOf(b.step));
}

function partDifferences(part: PartName, before: Component, after: Component): Difference[] {
  const isPublicIn = ({ parts, meta }: Component): boolean => parts[part] !== '' && !meta.private?.includes(part);
  const text = textDifference(part, before.parts[part], after.parts[part]);
  const [was, is] = [isPublicIn(before), isPublicIn(after)];
  // No other component can depend on a private part.
  if (!was && !is) return text ? [{ step: 'patch', reason: text.reason.replace('the ', 'the private ') }] : [];
  if (was === is || !before.parts[part] || !after.parts[part]) return text ? [text] : [];
  return [{ step: was ? 'major' : 'minor', reason: `the ${part} part is ${was ? 'now' : 'no longer'} private` }];
}

function textDifference(part: PartName, before: string, after: string): Difference | undefined {
  if (before === after) return undefined;
  if (!after) return { step: 'major', reason: `the ${part} part is gone` };
  if (!before) return { step: 'minor', reason: `the ${part} part is new` };
  const sentences = (text: string): number =>
    text.split(/[.!?。]\s|\n\s*\n|\n\s*[-*] /).filter((one) => /\p{L}/u.test(one)).length;
  const growth = sentences(after) - sentences(before);
  if (growth !== 0) return { step: 'minor', reason: `the ${part} part says ${growth > 0 ? 'more' : 'less'}` };
  return likeness(wordPairs(before), wordPairs(after)) >= SAME_BUT_FOR_WORDING
    ? { step: 'patch', reason: `the ${part} part is reworded` }
    : { step: 'minor', reason: `the ${part} part is rewritten` };
}

function relationDifferences(before: Component, after: Component, has?: Has): Difference[] {
  return (['requires', 'conflicts', 'recommends'] as const).flatMap((key) => {
    const onlyIn = (one: Component, other: Component): string[] => {
      const shared = new Set(relationsOf(other, key, has).map(({ id }) => id));
      return relationsOf(one, key, has).flatMap(({ id }) => (shared.has(id) ? [] : id));
    };
    const earlier = new Map(relationsOf(before, key, has).map(({ id, range }) => [id, range]));
    const reranged = relationsOf(after, key, has).filter(
      ({ id, range }) => earlier.has(id) && earlier.get(id) !== range,
    );
    const verb = key === 'conflicts' ? 'conflicts with' : key;
    return [
      ...onlyIn(after, before).map(
        (id): Difference => ({ step: key === 'recommends' ? 'minor' : 'major', reason: `it now ${verb} ${id}` }),
      ),
      ...onlyIn(before, after).map(
        (id): Difference => ({ step: key === 'requires' ? 'major' : 'minor', reason: `it no longer ${verb} ${id}` }),
      ),
      ...reranged.map((one): Difference => {
        // A requirement that loses its range can stop no build; any other new range may.
        const isSafe = key === 'recommends' || (key === 'requires' && !one.range);
        return { step: isSafe ? 'minor' : 'major', reason: `it now ${verb} ${one.id}${selectorsOf(one)}` };
      }),
    ];
  });
}

function variableDifferences(
  before: Record<string, string | null>,
  after: Record<string, string | null>,
): Difference[] {
  return Object.keys({ ...before, ...after })
    .filter((name) => before[name] !== after[name])
    .map((name): Difference => {
      if (!Object.hasOwn(after, name)) return { step: 'major', reason: `the variable ${name} is gone` };
      if (after[name] === null) return { step: 'major', reason: `the variable ${name} needs a value` };
      return { step: 'minor', reason: `the variable ${name} has a new default` };
    });
}

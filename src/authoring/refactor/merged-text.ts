import { isDeepStrictEqual } from 'node:util';
import { UserError } from '../../base/errors.js';
import { nestMarkdown } from '../../formats/markdown.js';
import { coversVersion, relationsOf } from '../../library/boundaries.js';
import type { Component, FrontMatter } from '../../library/component.js';
import {
  PART_NAMES,
  type PartName,
  parseReference,
  type Reference,
  titleFromName,
} from '../../library/component-id.js';
import { componentText, joinParts } from '../../library/format-component.js';
import type { ComponentKey } from '../../library/library.js';
import type { Pace } from '../../library/pace.js';
import { type Has, settle } from '../../library/versions.js';

/** Of a merged component that does not take the place of one of its sources. */
export const FIRST_VERSION = '0.1.0';

export function mergeOrigin(sources: readonly ComponentKey[]): string {
  return `merge of ${sources.map(({ id }) => id).join(' + ')}`;
}

/** One file with all the text of `sources`, each under its title. */
export function mergedText(sources: readonly Component[], target: Reference, has: Has): string {
  assertCompatible(sources, has);
  const textOf = (part: PartName): string =>
    sources
      .filter(({ parts }) => parts[part] !== '')
      .map(({ title, parts }) => `## ${title}\n\n${nestMarkdown(parts[part], 3)}`)
      .join('\n\n');
  const parts = { instruction: textOf('instruction'), knowledge: textOf('knowledge'), data: textOf('data') };
  return componentText(mergedFields(sources, target, has), joinParts(parts));
}

function mergedFields(sources: readonly Component[], target: Reference, has: Has): FrontMatter {
  const metas = sources.map(({ meta }) => meta);
  const joined = (key: 'description' | 'opening' | `when_${Pace}`, separator: string): string | undefined =>
    [...new Set(metas.flatMap((meta) => meta[key]?.trim() || []))].join(separator) || undefined;
  const priorities = metas.flatMap(({ priority }) => priority ?? []);
  const variables = Object.fromEntries(metas.flatMap((meta) => Object.entries(meta.variables ?? {})));
  const uses = metas.flatMap((meta) => meta.uses ?? []);
  const kept = sources.find(({ id }) => id === target.id);
  const inside = new Set([target, ...sources].map(({ id }) => id));
  const isInside = (text: string): boolean => inside.has(settle(parseReference(text, target.kind), has).id);
  const shared = <Key extends 'stability' | 'replaced_by' | 'severity'>(key: Key): FrontMatter[Key] =>
    new Set(metas.map((meta) => meta[key])).size === 1 ? metas[0]?.[key] : undefined;
  const successor = shared('replaced_by');
  const hidden = PART_NAMES.filter((part) => sources.some((source) => hides(source, part)));
  const fields: FrontMatter = {
    title: kept?.title ?? titleFromName(target.name, target.kind),
    description: joined('description', '; '),
    version: kept ? kept.meta.version : FIRST_VERSION,
    stability: shared('stability'),
    replaced_by: successor && !isInside(successor) ? successor : undefined,
    private: hidden.length > 0 ? hidden : undefined,
    severity: shared('severity'),
    priority: priorities.length > 0 ? Math.max(...priorities) : undefined,
    when: metas[0]?.when,
    variables: Object.keys(variables).length > 0 ? variables : undefined,
    pace: metas.find(({ pace }) => pace)?.pace,
    opening: joined('opening', '\n\n'),
    when_direct: joined('when_direct', '\n\n'),
    when_guided: joined('when_guided', '\n\n'),
    uses: uses.length > 0 ? uses : undefined,
    locked: metas.some(({ locked }) => locked) || undefined,
    origin: { source: mergeOrigin(sources) },
  };
  for (const key of ['tags', 'inputs', 'done', 'globs', 'requires', 'conflicts', 'recommends'] as const) {
    const isRelation = key === 'requires' || key === 'conflicts' || key === 'recommends';
    const values = [...new Set(metas.flatMap((meta) => meta[key] ?? []))].filter(
      (text) => !isRelation || !isInside(text),
    );
    if (values.length > 0) fields[key] = values;
  }
  return fields;
}

function hides({ meta, parts }: Component, part: PartName): boolean {
  return parts[part] !== '' && meta.private?.includes(part) === true;
}

function assertCompatible(sources: readonly Component[], has: Has): void {
  for (const a of sources) {
    for (const b of sources) {
      const problem = a === b ? undefined : clashOf(a, b, has);
      if (problem)
        throw new UserError(`${a.id} and ${b.id} cannot be merged: ${problem}.`, 'Edit them to agree first.');
    }
  }
}

function clashOf(a: Component, b: Component, has: Has): string | undefined {
  if (relationsOf(a, 'conflicts', has).some((one) => one.id === b.id && coversVersion(one, b))) return 'they conflict';
  if (!isDeepStrictEqual(a.meta.when, b.meta.when)) return 'they apply under different conditions (when)';
  if (a.meta.pace && b.meta.pace && a.meta.pace !== b.meta.pace) return 'their paces differ';
  if ((a.meta.severity ?? 'error') !== (b.meta.severity ?? 'error')) return 'their severities differ';
  const exposed = PART_NAMES.find((part) => hides(a, part) && b.parts[part] !== '' && !hides(b, part));
  if (exposed) return `the ${exposed} part is private in only one of them`;
  const [ours = {}, theirs = {}] = [a.meta.variables, b.meta.variables];
  const variable = Object.keys(ours).find((name) => Object.hasOwn(theirs, name) && ours[name] !== theirs[name]);
  return variable && `the variable ${variable} has two defaults`;
}

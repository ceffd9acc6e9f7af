import * as z from 'zod/mini';
import { nameProblem } from '../../disk/paths.js';
import { DOCUMENT_FILES, type DocumentKey } from '../../framework/compose/documents.js';
import { type GoalDefinition, goalSchema } from '../../library/goal-map.js';

export const PACK_VERSION = 1;
export const MANIFEST_FILE = 'forgent-pack.json';
export const BASE_FOLDER = 'base';
export const EVENTS_ENTRY = 'state';
export const COMPONENTS_FOLDER = 'components';

export const manifestSchema = z.object({
  version: z.literal(PACK_VERSION),
  name: z.string().check(z.refine((name) => !nameProblem(name), 'cannot be a framework name')),
  /** The frameworks that it was forked from, the nearest first. */
  lineage: z.array(z.string()),
  /** The goal map's entry. */
  goal: goalSchema,
  /** What the components take from forgent.yaml. */
  variables: z.record(z.string(), z.string()),
  /** The entries that get the executable bit. A zip's own record of it does not outlast every tool. */
  executable: z.optional(z.array(z.string())),
});

export type Manifest = z.output<typeof manifestSchema>;

/** The document as it was generated, before hand edits. */
export function baseEntry(key: DocumentKey): string {
  return `${BASE_FOLDER}/${DOCUMENT_FILES[key]}`;
}

/** A goal without its place in the goal map, and with no key left out. */
export function definitionOf(goal: GoalDefinition): GoalDefinition {
  const { description, persona, protocol, constraints = [], domains = [] } = goal;
  return { description, persona, protocol, constraints, domains };
}

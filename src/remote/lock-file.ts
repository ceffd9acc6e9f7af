import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod/mini';
import { UserError } from '../base/errors.js';
import { uniqueBy } from '../base/lists.js';
import { compareText } from '../base/words.js';
import { displayPath } from '../disk/paths.js';
import { readRecord, versionsOf } from '../disk/versioned-json.js';
import { formatJson } from '../formats/json.js';

export const LOCK_FILE = 'forgent.lock';
const LOCK_VERSION = 1;

const digest = z.string().check(z.regex(/^sha256:[0-9a-f]{64}$/));

const pinSchema = z.object({
  /** Its address, as forgent.yaml has it. */
  source: z.string(),
  /** A commit, a version, or for a site a hash of its index's digests. It is handed to git, so it is no option. */
  revision: z.string().check(z.regex(/^\w[\w.+-]{0,127}$/)),
  /** Of the library that builds read. */
  hash: digest,
  /** Of the files that were fetched, where import turned them into that library. */
  fetched: z.optional(digest),
  /** Its goals, each with its place among those of all sources, so that a new one renumbers no other. */
  goals: z.optional(z.record(z.string(), z.int().check(z.positive()))),
});

const lockSchema = z.object({ version: z.literal(LOCK_VERSION), sources: z.array(pinSchema) });

export type Pin = z.output<typeof pinSchema>;

export interface Lock {
  /** After a merge that git could not finish: those that the two branches do not dispute. */
  readonly pins: readonly Pin[];
  readonly damage?: UserError;
}

export function readLock(path: string | undefined): Lock {
  if (!path) return { pins: [] };
  const record = readRecord(path, lockSchema, LOCK_VERSION);
  const all = versionsOf(record).flatMap(({ sources }) => sources);
  const isAgreed = (pin: Pin): boolean => all.every((one) => one.source !== pin.source || isDeepStrictEqual(one, pin));
  const pins = uniqueBy(all.filter(isAgreed), ({ source }) => source);
  if (!record.damaged) return { pins };
  const problem = record.gitConflict?.error.message ?? `${displayPath(path)} is damaged.`;
  return { pins, damage: new UserError(problem, 'Restore it from git, or run: forgent-wizard library sync') };
}

export function formatLock(pins: readonly Pin[]): string {
  const sources = uniqueBy(pins, ({ source }) => source).sort((a, b) => compareText(a.source, b.source));
  return formatJson(z.parse(lockSchema, { version: LOCK_VERSION, sources }));
}

export function shortRevision({ revision }: Pick<Pin, 'revision'>): string {
  return /^[0-9a-f]{40,}$/.test(revision) ? revision.slice(0, 12) : revision;
}

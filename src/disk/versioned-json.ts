import * as z from 'zod/mini';
import { attempt, UserError } from '../base/errors.js';
import {
  findGitConflicts,
  GitConflictError,
  gitConflictLine,
  NOTHING_QUOTED,
  sidesOf,
} from '../formats/git-conflict.js';
import { assertSupported } from '../formats/read-schema.js';
import { displayPath } from './paths.js';
import { readText } from './read.js';

export interface StoredRecord<T> {
  /** Undefined when the file is absent or damaged. */
  readonly value: T | undefined;
  readonly damaged: boolean;
  /** Where the damage is a conflict that git left: its name for the user, and the record of each branch. */
  readonly gitConflict?: { readonly error: UserError; readonly sides: readonly T[] };
}

/** Reads JSON that only the product writes. Damage is survivable; a newer format version is refused. */
export function readRecord<T>(path: string, schema: z.ZodMiniType<T>, supported: number): StoredRecord<T> {
  const file = attempt(() => readText(path));
  if (!file) return { value: undefined, damaged: false };
  const text = file instanceof UserError ? '' : file.text;
  const read = (json: string): T | undefined => {
    const value = parseOrUndefined(json);
    assertSupported({ value, locate: () => displayPath(path) }, supported);
    return z.safeParse(schema, value).data;
  };
  const value = read(text);
  const line = value === undefined ? gitConflictLine(text, NOTHING_QUOTED) : undefined;
  if (line === undefined) return { value, damaged: value === undefined };
  const sides = sidesOf(text, findGitConflicts(text, NOTHING_QUOTED)).flatMap((side) => read(side) ?? []);
  return { value, damaged: true, gitConflict: { error: new GitConflictError(displayPath(path), line), sides } };
}

/** The record, or those of both branches where git could not merge them. */
export function versionsOf<T>({ value, gitConflict }: StoredRecord<T>): readonly T[] {
  return gitConflict?.sides ?? (value === undefined ? [] : [value]);
}

function parseOrUndefined(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

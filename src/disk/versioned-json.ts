import * as z from 'zod/mini';
import { attempt, UserError } from '../base/errors.js';
import { assertSupported } from '../formats/read-schema.js';
import { displayPath } from './paths.js';
import { readText } from './read.js';

export interface StoredRecord<T> {
  /** Undefined when the file is absent or damaged. */
  readonly value: T | undefined;
  readonly damaged: boolean;
}

/** Reads JSON that only the product writes. Damage is survivable; a newer format version is refused. */
export function readRecord<T>(path: string, schema: z.ZodMiniType<T>, supported: number): StoredRecord<T> {
  const file = attempt(() => readText(path));
  if (!file) return { value: undefined, damaged: false };
  const value = file instanceof UserError ? undefined : parseOrUndefined(file.text);
  assertSupported({ value, locate: () => displayPath(path) }, supported);
  const result = z.safeParse(schema, value);
  return { value: result.data, damaged: !result.success };
}

function parseOrUndefined(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

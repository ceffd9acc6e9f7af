import * as z from 'zod/mini';
import { nearest } from '../base/did-you-mean.js';
import { UserError } from '../base/errors.js';
import { foldName, listInWords } from '../base/words.js';
import { type FieldPath, isRecord, type Source } from './located-source.js';

export interface Shaped<T> {
  readonly value: T;
  /** Keys that mean nothing here, each with its file and line. */
  readonly warnings: readonly string[];
}

/** Text, where JSON may also give a number or a boolean. */
export const looseText = z.pipe(z.union([z.string(), z.number(), z.boolean()], 'expected text'), z.transform(String));

/** A number, where YAML gives its digits. */
export const looseNumber = z.pipe(
  z.union([z.number(), z.string().check(z.regex(/^[-+]?\d+(\.\d+)?$/, 'expected a number'))], 'expected a number'),
  z.transform(Number),
);

/** True or false, where YAML gives the word. */
export const looseBoolean = z.pipe(
  z.union(
    [z.boolean(), z.string().check(z.regex(/^([Tt]rue|TRUE|[Ff]alse|FALSE)$/, 'expected true or false'))],
    'expected true or false',
  ),
  z.transform((value) => String(value).toLowerCase() === 'true'),
);

export function oneOrMany<T>(item: z.ZodMiniType<T, string>): z.ZodMiniType<T[]> {
  const asList = (value: string | string[]): string[] => (Array.isArray(value) ? value : [value]);
  const given = z.union([z.string(), z.array(z.string())], 'expected text or a list of text');
  return z.pipe(z.pipe(given, z.transform(asList)), z.array(item));
}

/**
 * The one check of data from outside. Keys match in any letter case, and an empty value counts as absent. A key that
 * is nearly a known one is an error, because ignoring it would drop what the user meant; any other is a warning.
 */
export function readShape<T>(schema: z.ZodMiniType<T>, source: Source): Shaped<T> {
  const warnings: string[] = [];
  const report = (path: FieldPath, problem: string): string => {
    const written = pathAsWritten(source.value, path);
    return `${source.locate(written)}: ${path.length > 0 ? `${written.join('.')}: ` : ''}${problem}`;
  };
  const settled = settleKeys(schema, source.value, [], (path, problem, hint) => {
    if (hint) throw new UserError(report(path, problem), hint);
    warnings.push(report(path, problem));
  });
  const result = z.safeParse(schema, settled, { reportInput: true });
  if (result.success) return { value: result.data, warnings };
  const problems = result.error.issues.slice(0, 10).map((issue) => report(issue.path as FieldPath, describe(issue)));
  throw new UserError(problems.join('\n'));
}

/** For a file that the product stores: one from a later release is refused before its fields are looked at. */
export function readVersioned<T>(schema: z.ZodMiniType<T>, source: Source, supported: number): Shaped<T> {
  assertSupported(source, supported);
  return readShape(schema, source);
}

export class NewerFormat extends UserError {}

export function assertSupported(source: Source, supported: number): void {
  const version = isRecord(source.value) ? Number(source.value.version) : Number.NaN;
  if (!(version > supported)) return;
  throw new NewerFormat(
    `${source.locate(['version'])}: format version ${version} is newer than this release reads (${supported}).`,
    'Upgrade forgent-wizard.',
  );
}

type KeyReport = (path: FieldPath, problem: string, hint?: string) => void;

function settleKeys(schema: z.core.$ZodType, value: unknown, path: FieldPath, report: KeyReport): unknown {
  const def = (schema as z.core.$ZodTypes)._zod.def;
  if ('innerType' in def) return settleKeys(def.innerType, value, path, report);
  if (def.type === 'pipe') return settleKeys(def.in, value, path, report);
  if (def.type === 'array' && Array.isArray(value)) {
    return value.map((item, index) => settleKeys(def.element, item, [...path, index], report));
  }
  if (!isRecord(value)) return value;
  if (def.type === 'record') {
    const settle = ([key, item]: [string, unknown]) => [key, settleKeys(def.valueType, item, [...path, key], report)];
    return Object.fromEntries(Object.entries(value).map(settle));
  }
  if (def.type !== 'object') return value;

  const known = Object.keys(def.shape);
  const settled: Record<string, unknown> = {};
  for (const [key, item] of Object.entries(value)) {
    const name = known.includes(key) ? key : known.find((candidate) => foldName(candidate) === foldName(key));
    const field = name === undefined ? undefined : def.shape[name];
    if (name !== undefined && field) {
      if (Object.hasOwn(settled, name)) report([...path, key], 'appears twice.', 'Remove one.');
      const isAbsent = item === null && !z.safeParse(field, null).success;
      if (!isAbsent) settled[name] = settleKeys(field, item, [...path, name], report);
    } else if (def.catchall) {
      if (key !== '__proto__') settled[key] = item;
    } else if (key !== '$schema') {
      const meant = nearest(key, known);
      report([...path, key], meant ? 'unknown key.' : 'unknown key, not used.', meant && `Did you mean "${meant}"?`);
    }
  }
  return settled;
}

function pathAsWritten(root: unknown, path: FieldPath): FieldPath {
  let value = root;
  return path.map((step) => {
    const keys = isRecord(value) && !Object.hasOwn(value, step) ? Object.keys(value) : [];
    const written = keys.find((key) => foldName(key) === foldName(String(step))) ?? step;
    value = (value as Record<string | number, unknown> | null | undefined)?.[written];
    return written;
  });
}

const TYPE_WORDS: Record<string, string> = {
  string: 'text',
  array: 'a list',
  object: 'keys with values',
  record: 'keys with values',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
};

function describe(issue: z.core.$ZodIssue): string {
  if (issue.input === undefined && issue.code !== 'custom') return 'is missing.';
  // zod/mini has no messages of its own, so any other text is one of ours.
  if (issue.message !== 'Invalid input') return issue.message.replace(/(?<![.?])$/, '.');
  if (issue.code === 'invalid_type') return `expected ${TYPE_WORDS[issue.expected] ?? issue.expected}.`;
  if (issue.code === 'invalid_value') return `expected ${listInWords(issue.values.map(String), 'or')}.`;
  if (issue.code === 'too_small') {
    return issue.origin === 'number' ? `must be at least ${issue.minimum}.` : 'must not be empty.';
  }
  return issue.code === 'too_big' ? `must be at most ${issue.maximum}.` : 'is not a valid value.';
}

import { join } from 'node:path';
import * as z from 'zod/mini';
import { attempt, UserError } from '../base/errors.js';
import { foldName, listInWords, oneLine } from '../base/words.js';
import { assertInside, displayPath } from '../disk/paths.js';
import { listFolder, requireText } from '../disk/read.js';
import { isConflictMarker } from '../formats/git-conflict.js';
import { isRecord } from '../formats/located-source.js';
import { looseNumber, looseText } from '../formats/read-schema.js';
import { OLD_TRACES_FOLDER, TRACES_FOLDER } from '../install/team-folders.js';

const EXTENSION = /\.jsonl$/i;
const OPERATIONS = ['plan', 'execute', 'critique', 'escalate', 'complete'] as const;
const VERDICTS = ['APPROVE', 'REQUEST_CHANGES', 'REJECT'] as const;

const text = z.optional(z.pipe(looseText, z.transform(oneLine)));
const folded = z.pipe(z.string(), z.transform(foldName));
/** A model may list its findings where it was asked to count them. */
const count = z.optional(
  z.union([
    looseNumber,
    z.pipe(
      z.array(z.unknown()),
      z.transform(({ length }) => length),
    ),
  ]),
);

const stepSchema = z.object({
  ts: text,
  trace_id: text,
  span_id: text,
  parent_span_id: text,
  agent: text,
  operation: z.pipe(folded, z.enum(OPERATIONS)),
  subtask: text,
  iteration: z.optional(looseNumber),
  verdict: z.optional(
    z.pipe(
      z.pipe(
        folded,
        z.transform((word) => word.toUpperCase()),
      ),
      z.enum(VERDICTS),
    ),
  ),
  blockers: count,
  warnings: count,
});

const EXPECTED: Record<string, string> = {
  operation: listInWords(OPERATIONS, 'or'),
  verdict: listInWords(VERDICTS, 'or'),
  iteration: 'a number',
  blockers: 'a number',
  warnings: 'a number',
};

export type TraceStep = z.output<typeof stepSchema> & { readonly line: number };

export interface Trace {
  readonly id: string;
  readonly path: string;
  /** In the order of the file: a model's clock cannot be trusted. */
  readonly steps: readonly TraceStep[];
  readonly skipped: readonly { readonly line: number; readonly message: string }[];
}

export function listTraces(root: string): Pick<Trace, 'id' | 'path'>[] {
  return [TRACES_FOLDER, OLD_TRACES_FOLDER].flatMap((place) => {
    const folder = join(root, place);
    assertInside(root, folder);
    return listFolder(folder)
      .filter(({ name }) => EXTENSION.test(name))
      .map(({ name }) => ({ id: name.replace(EXTENSION, ''), path: join(folder, name) }));
  });
}

export function readTrace(root: string, { id, path }: Pick<Trace, 'id' | 'path'>): Trace | UserError {
  return attempt(() => {
    assertInside(root, path);
    const { steps, skipped } = parseTrace(requireText(path).text);
    const [first] = skipped;
    if (steps.length > 0 || !first) return { id, path, steps, skipped };
    // Otherwise a file in another format would pass every check.
    throw new UserError(
      `${displayPath(path)}:${first.line}: ${first.message}, and no other line is a step either.`,
      'A trace has one JSON object on each line.',
    );
  });
}

export function parseTrace(content: string): Pick<Trace, 'steps' | 'skipped'> {
  const steps: TraceStep[] = [];
  const skipped: Trace['skipped'][number][] = [];
  for (const [index, line] of content.split('\n').entries()) {
    const step = line.trim() === '' ? undefined : parseStep(line);
    if (typeof step === 'string') skipped.push({ line: index + 1, message: step });
    else if (step) steps.push({ ...step, line: index + 1 });
  }
  return { steps, skipped };
}

/** The step, or what is wrong with it. */
function parseStep(line: string): Omit<TraceStep, 'line'> | string {
  if (isConflictMarker(line)) return 'a git conflict marker';
  let value: unknown;
  try {
    value = JSON.parse(line.trim().replace(/,$/, ''));
  } catch {
    return 'not valid JSON';
  }
  if (!isRecord(value)) return 'not a JSON object';
  const given = Object.entries(value).filter(([, field]) => field !== null && field !== '');
  const { data, error } = z.safeParse(
    stepSchema,
    Object.fromEntries(given.map(([key, field]) => [foldName(key), field])),
  );
  const key = String(error?.issues[0]?.path[0] ?? 'verdict');
  return data && (data.operation !== 'critique' || data.verdict) ? data : `${key} must be ${EXPECTED[key] ?? 'text'}`;
}

export function skipWarnings({ path, skipped }: Trace): string[] {
  const shown = skipped.slice(0, 10).map(({ line, message }) => `${displayPath(path)}:${line}: skipped: ${message}.`);
  return skipped.length > 10 ? [...shown, `${displayPath(path)}: skipped ${skipped.length - 10} more lines.`] : shown;
}

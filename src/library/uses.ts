// What a component or a recipe relies on, and can do without. Nothing here is ever installed or run.
import * as z from 'zod/mini';
import { uniqueBy } from '../base/lists.js';
import { oneLine } from '../base/words.js';

export const USE_KINDS = { skill: 'skill', command: 'command', mcp: 'MCP server' } as const;

type UseKind = keyof typeof USE_KINDS;

const KEYS = Object.keys(USE_KINDS) as UseKind[];
const line = z.optional(z.string().check(z.minLength(1)));

const SHAPE = 'name one skill, command or mcp, as in "- command: rg"';

const entrySchema = z
  .object({ skill: line, command: line, mcp: line, for: line, install: line }, SHAPE)
  .check(z.refine((entry) => KEYS.filter((key) => entry[key]).length === 1, SHAPE));

export const usesSchema = z.array(entrySchema, `must be a list; ${SHAPE}`);

export type UseEntry = z.output<typeof entrySchema>;

export interface Use {
  readonly kind: UseKind;
  readonly name: string;
  readonly for: string | undefined;
  /** How a person gets it. */
  readonly install: string | undefined;
}

/** Each once. A later entry for the same thing replaces an earlier one. */
export function usesIn(entries: readonly UseEntry[]): Use[] {
  const uses = entries.map((entry) => {
    const kind = KEYS.find((key) => entry[key]) ?? 'skill';
    const [purpose, install] = [entry.for, entry.install].map((text) => text && oneLine(text));
    return { kind, name: oneLine(entry[kind] ?? ''), for: purpose, install };
  });
  return uniqueBy(uses, ({ kind, name }) => `${kind} ${name.toLowerCase()}`);
}

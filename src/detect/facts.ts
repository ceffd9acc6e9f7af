import * as z from 'zod/mini';
import { oneOrMany } from '../formats/read-schema.js';

const names = z.optional(oneOrMany(z.string()));

/** What a repository is made of, as the user confirmed it. It is stored in the recipe under `project`. */
export const projectFactsSchema = z.object({
  name: z.optional(z.string()),
  languages: names,
  frameworks: names,
  /** Package managers, containers, CI. */
  tools: names,
  /** Purpose to command line, such as `test: pnpm test`. */
  commands: z.optional(z.record(z.string(), z.string())),
  /** Command line to the file that it came from. Keyed so, a command that the user rewrites has no source. */
  sources: z.optional(z.record(z.string(), z.string())),
  /** Command lines that no file states: they are only the convention of the tool in use. */
  likely: names,
});

export type ProjectFacts = z.output<typeof projectFactsSchema>;

/** Drops what is known about command lines that are no longer listed, and every empty key. */
export function withoutLeftovers(facts: ProjectFacts): ProjectFacts {
  const lines = Object.values(facts.commands ?? {});
  const sources = Object.fromEntries(Object.entries(facts.sources ?? {}).filter(([line]) => lines.includes(line)));
  const likely = [...new Set(facts.likely)].filter((line) => lines.includes(line));
  const entries = Object.entries({ ...facts, sources, likely });
  return Object.fromEntries(entries.filter(([, value]) => value && Object.keys(value).length > 0));
}

export function sourceOf({ sources = {} }: ProjectFacts, line: string): string | undefined {
  return Object.hasOwn(sources, line) ? sources[line] : undefined;
}

/** Where a command came from, for a reader: `from justfile` or `likely, going by go.mod`. Empty for the user's own. */
export function originOf(facts: ProjectFacts, line: string): string {
  const source = sourceOf(facts, line);
  if (facts.likely?.includes(line)) return source ? `likely, going by ${source}` : 'likely';
  return source ? `from ${source}` : '';
}

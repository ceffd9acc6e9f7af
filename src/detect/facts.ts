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
});

export type ProjectFacts = z.output<typeof projectFactsSchema>;

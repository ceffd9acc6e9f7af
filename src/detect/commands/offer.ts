import type { Ecosystem, Purpose } from '../evidence.js';

/** Whose word a command is, most trusted first. `variant` is a task such as `test:node`, or a mention in passing. */
export const RANKS = [
  'agent file',
  'guide',
  'readme',
  'runner',
  'pipeline',
  'variant',
  'convention',
  'last resort',
] as const;
export type Rank = (typeof RANKS)[number];

/** A command that could be proposed. */
export interface Offer {
  readonly purpose: Purpose;
  readonly line: string;
  /** Where it runs. */
  readonly folder: string;
  /** The folder that it serves, where that is another. */
  readonly serves?: string | undefined;
  readonly ecosystem?: Ecosystem | undefined;
  readonly rank: Rank;
  readonly oddness: number;
  /** The path of the file that shows it. */
  readonly source: string;
}

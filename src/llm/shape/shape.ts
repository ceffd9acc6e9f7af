import type * as z from 'zod/mini';
import { ModelFailure } from '../failure.js';

/** What a reply must be. */
export interface Shape<T> {
  /** One word for the server, such as `component`. */
  readonly name: string;
  /** Objects, lists, texts, numbers, flags and enums, with lower-case keys. Describe each text for the model. */
  readonly schema: z.ZodMiniType<T>;
  /** How to write it where JSON cannot be enforced. Without this it is JSON there too. Long Markdown breaks JSON. */
  readonly textForm?: string;
  /** The user's text that the reply may repeat. No line of it is taken for the model's chatter. */
  readonly given?: string;
  /** Reads a reply that is not JSON, for the schema to check. Without this such a reply is a fault. */
  readText?(text: string): unknown;
  /** Throws a `Fault` for what the schema cannot say. `isMarked` is true for JSON and for text between our tags. */
  check?(value: T, isMarked: boolean): void;
}

/** What is wrong with a reply, as a clause that both the model and the user are told. */
export class Fault extends ModelFailure {
  readonly clause: string;

  constructor(clause: string) {
    super('reply', `The reply is unusable: ${clause}.`, 'Try again, or use another model.');
    this.clause = clause;
  }
}

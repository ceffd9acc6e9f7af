import type { Documents } from '../framework/compose/documents.js';
import type { Recipe } from '../framework/recipe/recipe.js';
import type { Message } from '../llm/model.js';
import type { Cost, PaidCalls } from './paid-calls.js';

/** What a runner needs of a task. */
export interface Work {
  readonly prompt: string;
  /** Further messages, each sent after a reply. */
  readonly turns?: readonly string[];
  /** A model plays the user from `facts`, until the assistant has replied `maxTurns` times. */
  readonly user?: { readonly facts: string; readonly maxTurns: number };
  readonly setup?: string;
  readonly verify?: string;
  /** The commit that an agent starts from. */
  readonly start?: string;
  /** The commit whose tests replace the agent's before `verify`. */
  readonly tests?: string;
}

/** One way of instructing the model. */
export interface Side {
  /** Keeps its stored replies apart from those of a side with the same text. */
  readonly identity: string;
  /** What messages call it. */
  readonly name: string;
  /** For a chat: the masked system message, empty for no framework. */
  readonly instructions: string;
  /** For an agent: what to install. */
  readonly framework?: { readonly name: string; readonly recipe: Recipe; readonly documents: Documents } | undefined;
}

export interface Occasion {
  readonly calls: PaidCalls;
  /** Counts from 1. Calls that say the same are separate samples under different numbers. */
  readonly sample: number;
  readonly signal?: AbortSignal | undefined;
}

export interface Attempt {
  /** The last one. */
  readonly reply: string;
  /** Without the instructions. */
  readonly transcript: readonly Message[];
  readonly cost: Cost;
  /** Part of it is still to be paid for, so its text means nothing. */
  readonly isStandIn: boolean;
  /** Whether `verify` passed, and if not, how its output ended. */
  readonly verified?: boolean | undefined;
  readonly complaint?: string | undefined;
  readonly diff?: string | undefined;
  /** Kept for the user to read, relative to the workspace. */
  readonly files?: readonly string[] | undefined;
}

/** Task in; reply, transcript and cost out. It rejects with a `RunFailure` when there is no whole attempt. */
export type Runner = (work: Work, side: Side, occasion: Occasion) => Promise<Attempt>;

/** For a judge or a simulated user to read. */
export function conversationText(transcript: readonly Message[]): string {
  // A message must not be able to close its own section and speak for the other role.
  const inert = (text: string): string => text.replace(/<(?=\/?(?:user|assistant)\b)/gi, '&lt;');
  return transcript
    .map(({ role, content }, index) => `<${role} turn="${Math.floor(index / 2) + 1}">\n${inert(content)}\n</${role}>`)
    .join('\n');
}

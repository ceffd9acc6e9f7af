import type { ProgramResult } from '../../system/spawn.js';

/** What an agent has leave to do: with `answer` nothing else, with `edit` change its folder and run `programs`. */
export type Mode = 'answer' | 'edit';

export interface Place {
  /** A temporary folder, apart from the one that the agent works in, for its `files` and for what it reports. */
  readonly aside: string;
  readonly env: NodeJS.ProcessEnv;
  /** How the commands that it may run begin, such as `npm test`. */
  readonly programs: readonly string[];
}

export interface Launch {
  readonly args: readonly string[];
  /** Laid over the user's environment. */
  readonly env?: NodeJS.ProcessEnv;
}

export interface AgentReport {
  /** Its last message; empty when it sent none. */
  readonly text: string;
  /** `input` includes cached tokens, and `output` reasoning. */
  readonly usage: { readonly input: number; readonly output: number } | undefined;
  /** In US dollars, where the agent says. */
  readonly cost: number | undefined;
  readonly turns: number | undefined;
  /** The agent's own words for why the run failed. */
  readonly error: string | undefined;
}

/** How one coding agent is run with no terminal. The prompt goes to its stdin. */
export interface Agent {
  /** The arguments of every such run. Each agent also takes `--model`. */
  headless(place: Place): readonly string[];
  readonly modes: Readonly<Record<Mode, (place: Place) => Launch>>;
  /** Written to `aside`, by name. */
  readonly files?: Readonly<Record<string, string>>;
  /** The files and folders by which a repository can give it more leave, hooks, servers or another model. */
  readonly projectSettings: readonly string[];
  /** True when it reads the file that an `@path` in the prompt names. */
  readonly readsMentions?: boolean;
  read(result: ProgramResult, place: Place): AgentReport;
}

/** Replaces an agent's own long instructions for coding, where it allows that. */
export const PLAIN_ASSISTANT = 'You are a helpful assistant.';

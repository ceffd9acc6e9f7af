import type { Controls } from '../../evaluation/judged-runs/run.js';
import type { AgentName } from '../../llm/agents/names.js';
import type { Model } from '../../llm/model.js';
import type { ModelFlags } from '../../llm/settings.js';
import type { PaidCalls } from '../../runners/paid-calls.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Reporter } from '../surroundings.js';

export interface StudyOptions {
  /** The task set's file, as typed. */
  readonly tasks: string;
  readonly judgeModel?: string | undefined;
  readonly fresh?: boolean | undefined;
  readonly repeat?: number | undefined;
  readonly maxCalls?: number | undefined;
  readonly jobs?: number | undefined;
  readonly agent?: AgentName | undefined;
  /** The commands that the agent may run. */
  readonly allow?: readonly string[] | undefined;
}

export interface StudyPlace {
  readonly workspace: Workspace;
  readonly out: Reporter;
  readonly modelFlags: ModelFlags;
  readonly env: NodeJS.ProcessEnv;
}

/** A job that is counted and checked, and has cost nothing yet. */
export interface Prepared<Outcome> {
  /** The most calls that it can take. */
  readonly planned: number;
  readonly outlook: string;
  /** What the user must see and agree to first; empty where nothing runs on their machine. */
  readonly consent: readonly string[];
  /** Throws where the calls cannot be made. */
  assertReady?(): void;
  start(controls?: Controls): Promise<Outcome>;
}

export interface Spending {
  readonly calls: PaidCalls['counts'];
  /** Of this run alone. `model` is absent when an agent did the work. */
  readonly models: { readonly model?: Model; readonly judge: Model };
}

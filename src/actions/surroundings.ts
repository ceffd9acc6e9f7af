import type { Model } from '../llm/model.js';
import type { Workspace } from '../workspace/workspace.js';

/** How a job tells of its progress. Each front end shows it in its own way. */
export interface Reporter {
  note(message: string): void;
  warn(...messages: readonly string[]): void;
}

/** What a job needs from whoever started it: the command line, the wizard or the API. */
export interface Surroundings {
  readonly out: Reporter;
  /** Reads the workspace afresh. */
  workspace(): Workspace;
  /** Absent where no model may be called. */
  model?(): Promise<Model>;
}

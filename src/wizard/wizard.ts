import type { ModelFlags } from '../llm/settings.js';
import { openWorkspace, type Workspace } from '../workspace/workspace.js';
import type { Session } from './session.js';

export interface WizardOptions {
  readonly root: string;
  readonly env: NodeJS.ProcessEnv;
  readonly modelFlags?: ModelFlags;
  /** Words such as `-C DIR` that a printed command needs to reach the same workspace. */
  readonly workspaceWords?: readonly string[];
}

export interface UnsavedComponent {
  readonly text: string;
  /** The user has worked on it, so a blank template never replaces it. */
  readonly isEdited: boolean;
}

/** What every flow works with. */
export class Wizard {
  readonly session: Session;
  readonly options: WizardOptions;
  /** Drafts by id, kept for when the user comes back to them. */
  readonly unsavedComponents = new Map<string, UnsavedComponent>();
  workspace: Workspace;
  /** The command line's, until the user sets a model up. */
  modelFlags: ModelFlags;

  constructor(session: Session, options: WizardOptions) {
    this.session = session;
    this.options = options;
    this.modelFlags = options.modelFlags ?? {};
    this.workspace = openWorkspace(options.root, options.env);
  }

  /** Call it after anything in the workspace may have changed. */
  reload(): void {
    this.workspace = openWorkspace(this.options.root, this.options.env);
  }
}

export type Flow = (wizard: Wizard) => Promise<void>;

/** A choice on the menu, or on the last screen, where it is handed the framework just built. */
export interface MenuEntry {
  readonly label: string;
  readonly hint?: string;
  /** Its heading on the menu. */
  readonly group?: string;
  readonly places?: readonly ('menu' | 'last screen')[];
  run(wizard: Wizard, framework?: string): Promise<void>;
}

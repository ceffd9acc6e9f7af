import type { StoredFramework } from '../../framework/build/stored-framework.js';
import type { Documents } from '../../framework/compose/documents.js';
import type { Workspace } from '../../workspace/workspace.js';

/** A framework as it stands, hand edits included. */
export interface ExportSource {
  readonly workspace: Workspace;
  readonly framework: StoredFramework;
  readonly documents: Documents;
  warn(message: string): void;
}

/** A format that is one file. */
export interface Exported {
  /** What it is called when the user names only a folder. */
  readonly fileName: string;
  readonly content: string | Buffer;
}

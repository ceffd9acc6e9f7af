import { attempt, UserError } from '../../base/errors.js';
import type { StoredFramework } from '../../framework/build/stored-framework.js';
import type { Documents } from '../../framework/compose/documents.js';
import type { Member } from '../../framework/compose/resolve.js';
import { resolveRecipe } from '../../framework/recipe/selection.js';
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

/** None when the library is broken, which does not stop the documents from being exported. */
export function membersOf({ workspace, framework }: ExportSource): readonly Member[] {
  const resolution = attempt(() => resolveRecipe(workspace, framework.recipe));
  return resolution instanceof UserError ? [] : resolution.members;
}

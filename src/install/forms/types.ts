import type { StoredFramework } from '../../framework/build/stored-framework.js';
import type { Documents } from '../../framework/compose/documents.js';
import type { Host, Repository } from '../../hosts/host.js';
import type { Skill } from '../../hosts/skill.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { PieceKind } from '../state/survey.js';

/** What every form is drafted from. */
export interface InstallSource {
  readonly workspace: Workspace;
  readonly framework: StoredFramework;
  readonly documents: Documents;
  readonly skill: Skill;
  readonly title: string;
  readonly root: string;
  readonly repository: Repository;
  readonly hosts: readonly Host[];
}

export interface Piece {
  readonly kind: PieceKind;
  /** Relative to the repository. */
  readonly path: string;
  readonly text: string;
}

/** What should be in the repository, whatever is there now. */
export interface InstallContent {
  readonly pieces: readonly Piece[];
  readonly warnings: readonly string[];
  /** The hosts that the pieces reach. */
  readonly reached: readonly Host[];
}

export function asFile(file: Omit<Piece, 'kind'>): Piece {
  return { ...file, kind: 'file' };
}

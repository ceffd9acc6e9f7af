import type { StoredFramework } from '../../framework/build/stored-framework.js';
import type { Documents } from '../../framework/compose/documents.js';
import type { Host } from '../../hosts/host.js';
import type { Site } from '../../hosts/site.js';
import type { Skill } from '../../hosts/skill.js';
import type { BundledFile } from '../../library/bundled-files.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { PieceKind, SurveyedRepository } from '../state/survey.js';

/** What every form is drafted from. */
export interface InstallSource {
  readonly workspace: Workspace;
  readonly framework: StoredFramework;
  readonly documents: Documents;
  readonly skill: Skill;
  readonly title: string;
  readonly site: Site;
  readonly repository: SurveyedRepository;
  readonly hosts: readonly Host[];
  /** A team's specialist critics. */
  readonly critics: readonly StoredFramework[];
}

export interface SideFiles {
  readonly folder: string;
  readonly files: readonly BundledFile[];
}

export interface Piece {
  readonly kind: PieceKind;
  /** Relative to the site's root. */
  readonly path: string;
  readonly text: string;
  /** It holds the always-on text, and so takes over the hand edits of a place that held it before. */
  readonly isAlwaysOn?: boolean;
  /** What the text points to. */
  readonly sideFiles?: SideFiles;
}

/** What should be in the repository, whatever is there now. */
export interface InstallContent {
  readonly pieces: readonly Piece[];
  readonly warnings: readonly string[];
  /** The hosts that the pieces reach. */
  readonly reached: readonly Host[];
}

import { UserError } from '../../base/errors.js';
import type { Documents } from '../../framework/compose/documents.js';
import type { BundledFile } from '../../library/bundled-files.js';
import type { FrontMatter } from '../../library/component.js';
import type { Kind } from '../../library/component-id.js';

export interface SourceFile {
  readonly path: string;
  /** The file's own name. */
  readonly name: string;
  /** The name of the folder that holds it. */
  readonly folderName: string;
  /** Read once, on first use. */
  text(): string;
}

/** What the user named. */
export interface Sources {
  /** Nothing outside this folder is read. */
  readonly root: string;
  /** The workspace's folder. */
  readonly workspaceRoot: string;
  /** True when a file was named, and `root` is only the folder that it happens to lie in. */
  readonly isOneFile: boolean;
  /** The files below `folder` that no form has taken yet. */
  below(folder: string): SourceFile[];
  /** Marks a file as part of another, so that it is not imported by itself. */
  take(path: string): void;
}

/** Other components, by what the source calls them. */
export type Links = Partial<
  Record<'requires' | 'conflicts' | 'recommends' | 'replaced_by' | 'onlyWith' | 'notWith', string[]>
>;

/** A component that has neither its final name nor its links yet. */
export interface ImportedComponent {
  readonly name: string;
  readonly kind: Kind;
  readonly fields: FrontMatter;
  /** In the component format, so a part marker in it is a real one. */
  readonly body: string;
  /** What could not be carried over. */
  readonly dropped: readonly string[];
  /** What other files of its form call it. */
  readonly key?: string;
  readonly links?: Links;
  readonly files?: readonly BundledFile[];
  /** Where it starts, in a file that holds many. */
  readonly line?: number;
  /** The two documents that it was taken from, which also become a framework of its name. */
  readonly documents?: Documents;
}

export interface ImportFormat {
  readonly id: string;
  /** Undefined when the file is not of this form. */
  read(file: SourceFile, sources: Sources): ImportedComponent[] | undefined;
}

/** A source with nothing in it is skipped, and fails nothing. */
export class EmptySource extends UserError {
  constructor(reason = 'empty') {
    super(reason);
  }
}

export class InstalledSource extends EmptySource {
  constructor() {
    super('installed by forgent-wizard');
  }
}

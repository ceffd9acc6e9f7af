import { basename, dirname } from 'node:path';
import { attempt, UserError } from '../../base/errors.js';
import { displayPath, portablePath, realPath } from '../../disk/paths.js';
import { exists, isFolder } from '../../disk/read.js';
import type { Kind } from '../../library/component-id.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { ImportedComponent, ImportFormat, SourceFile, Sources } from './format.js';
import { claudeAgent } from './formats/claude-agent.js';
import { component } from './formats/component.js';
import { copilot } from './formats/copilot.js';
import { cursor } from './formats/cursor.js';
import { fabric } from './formats/fabric.js';
import { jsonModule } from './formats/module.js';
import { openPersona } from './formats/openpersona.js';
import { plain } from './formats/plain.js';
import { skill } from './formats/skill.js';
import { isJsonName, isTextName, sourceFile } from './source-file.js';
import { assertUsable } from './usable.js';
import { walk } from './walk.js';

/** Each form sees every file that is still left, so those that take further files with them come first. */
const FORMS: readonly ImportFormat[] = [
  skill,
  fabric,
  openPersona,
  jsonModule,
  copilot,
  cursor,
  claudeAgent,
  component,
  plain,
];

// In lower case, a name such as changelog.md is more often a prompt that writes one.
const PROJECT_PAPERS = [
  /^(readme|licen[cs]e)(\.[\w-]+)?\.(md|txt)$|^(requirements[\w-]*|robots|cmakelists)\.txt$/i,
  /^(COPYING|NOTICE|CHANGELOG|CONTRIBUTING|CODE_OF_CONDUCT|SECURITY)\.(md|txt)$/,
];

export interface Found extends ImportedComponent {
  readonly form: string;
  readonly file: SourceFile;
  /** The file's path from the named file or folder on. */
  readonly source: string;
}

export interface Reading {
  readonly found: readonly Found[];
  readonly skipped: readonly { readonly source: string; readonly reason: string }[];
  readonly failed: readonly { readonly source: string; readonly error: UserError }[];
}

/** Reads a file or a folder, and carries on past each bad file. */
export function readSources(workspace: Workspace, named: string, kind?: Kind, piped?: SourceFile): Reading {
  if (!piped && !exists(named)) throw new UserError(`${displayPath(named)} does not exist.`, 'Check the path.');
  const start = piped?.path ?? realPath(named);
  const isOneFile = piped !== undefined || !isFolder(start);
  const root = isOneFile ? dirname(start) : start;
  const own = [workspace.outputFolder, ...workspace.library.layers.map(({ folder }) => folder)];
  const listing = isOneFile ? { files: [start], linkedFolders: [], unreadable: [] } : walk(root, own);
  const sourceOf = (path: string): string => portablePath(dirname(start), path);
  const left = new Map(listing.files.map((path) => [path, piped ?? sourceFile(root, path)]));
  const installed = isOneFile ? [] : [...left.values()].filter(isInstalledByUs);
  for (const { path } of installed) left.delete(path);
  const sources = sourcesOf(root, left);

  const found: Found[] = [];
  const failed = listing.unreadable.map(({ path, error }) => ({ source: sourceOf(path), error }));
  for (const form of FORMS) {
    for (const file of left.values()) {
      if (!isOffered(form, file, isOneFile)) continue;
      const drafts = attempt(() => form.read(file, sources)?.map((draft) => assertUsable(draft, file.path)));
      if (!drafts) continue;
      left.delete(file.path);
      const isNamedByFolder = isOneFile && (form === skill || form === fabric);
      const source = isNamedByFolder ? `${basename(root)}/${file.name}` : sourceOf(file.path);
      if (drafts instanceof UserError) failed.push({ source, error: drafts });
      else for (const draft of drafts) found.push({ ...draft, kind: kind ?? draft.kind, form: form.id, file, source });
    }
  }
  const skipped = [
    ...installed.map(({ path }) => ({ source: sourceOf(path), reason: 'installed by forgent-wizard' })),
    ...listing.linkedFolders.map((path) => ({ source: sourceOf(path), reason: 'a link to a folder outside' })),
    ...[...left.values()].map(({ path, name }) => ({ source: sourceOf(path), reason: reasonToSkip(name) })),
  ];
  return { found, skipped, failed };
}

function isInstalledByUs(file: SourceFile): boolean {
  const text = /\.mdc?$/i.test(file.name) && attempt(() => file.text());
  return typeof text === 'string' && /\n<!-- forgent-wizard:file .*\s*$/.test(text.slice(-1000));
}

/** A file that the user names is a prompt whatever it is called; in a folder, its name must say so. */
function isOffered(form: ImportFormat, { name }: SourceFile, isNamed: boolean): boolean {
  if (!isNamed && PROJECT_PAPERS.some((pattern) => pattern.test(name))) return false;
  return form !== plain || (isNamed ? !isJsonName(name) : isTextName(name));
}

function reasonToSkip(name: string): string {
  if (isJsonName(name)) return 'neither a persona nor a module';
  return /\.zip$/i.test(name) ? 'a pack is imported by its own path' : 'not a prompt';
}

function sourcesOf(root: string, left: Map<string, SourceFile>): Sources {
  const byFolder = new Map<string, SourceFile[]>();
  for (const file of left.values()) {
    for (let folder = file.path; folder !== root; ) {
      folder = dirname(folder);
      if (!byFolder.get(folder)?.push(file)) byFolder.set(folder, [file]);
    }
  }
  return {
    root,
    below: (folder) => (byFolder.get(folder) ?? []).filter(({ path }) => left.has(path)),
    take: (path) => void left.delete(path),
  };
}

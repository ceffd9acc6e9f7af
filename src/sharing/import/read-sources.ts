import { basename, dirname } from 'node:path';
import { attempt, UserError } from '../../base/errors.js';
import { displayPath, portablePath, realPath } from '../../disk/paths.js';
import { exists, isFolder } from '../../disk/read.js';
import { SIDE_FILE_LIST } from '../../install/state/side-file-list.js';
import type { Kind } from '../../library/component-id.js';
import type { Workspace } from '../../workspace/workspace.js';
import {
  EmptySource,
  type ImportedComponent,
  type ImportFormat,
  InstalledSource,
  type SourceFile,
  type Sources,
} from './format.js';
import { claudeAgent } from './formats/claude-agent.js';
import { component, componentWithFiles } from './formats/component.js';
import { copilot } from './formats/copilot.js';
import { csv } from './formats/csv.js';
import { cursor } from './formats/cursor.js';
import { fabric } from './formats/fabric.js';
import { geminiCommand } from './formats/gemini-command.js';
import { jsonModule } from './formats/module.js';
import { nestedRules } from './formats/nested-rules.js';
import { openPersona } from './formats/openpersona.js';
import { pair } from './formats/pair.js';
import { plain } from './formats/plain.js';
import { skill } from './formats/skill.js';
import { ums } from './formats/ums.js';
import { isJsonName, isTextName, sourceFile } from './source-file.js';
import { usable } from './usable.js';
import { type Walk, walk } from './walk.js';

/** Each form sees every file that is still left, so those that take further files with them come first. */
const FORMS: readonly ImportFormat[] = [
  skill,
  componentWithFiles,
  pair,
  fabric,
  openPersona,
  jsonModule,
  ums,
  csv,
  nestedRules,
  copilot,
  cursor,
  claudeAgent,
  geminiCommand,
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
  /** The file's path from the named file or folder on, with the line if it holds many. */
  readonly source: string;
  readonly warnings: readonly string[];
}

export interface Reading {
  readonly found: Found[];
  /** `target` is where a link leads that was not followed. */
  readonly skipped: { readonly source: string; readonly reason: string; readonly target?: string }[];
  readonly failed: { readonly source: string; readonly error: UserError }[];
}

/** Reads a file or a folder, and carries on past each bad file. Of the workspace it needs only what to leave out. */
export function readSources(
  workspace: Pick<Workspace, 'root' | 'outputFolder' | 'library'>,
  named: string,
  kind?: Kind,
  piped?: SourceFile,
): Reading {
  if (!piped && !exists(named)) throw new UserError(`${displayPath(named)} does not exist.`, 'Check the path.');
  const start = piped?.path ?? realPath(named);
  const isOneFile = piped !== undefined || !isFolder(start);
  const root = isOneFile ? dirname(start) : start;
  const own = [workspace.outputFolder, ...workspace.library.layers.map(({ folder }) => folder)];
  const listing: Walk = isOneFile
    ? { files: [start], aliases: new Set(), linkedFolders: [], unreadable: [] }
    : walk(root, own);
  const sourceOf = (path: string): string => portablePath(dirname(start), path);
  const left = new Map(listing.files.map((path) => [path, piped ?? sourceFile(root, path)]));
  const sources = { root, workspaceRoot: workspace.root, isOneFile, ...claimsOn(root, left) };
  const unclaimed = (): SourceFile[] => [...left.values()].filter(({ path }) => !listing.aliases.has(path));
  const reading: Reading = {
    found: [],
    skipped: listing.linkedFolders.map(({ path, target }) => {
      return { source: sourceOf(path), reason: `a link to a folder outside, ${displayPath(target)}`, target };
    }),
    failed: listing.unreadable.map(({ path, error }) => ({ source: sourceOf(path), error })),
  };
  for (const { path, name } of isOneFile ? [] : unclaimed().filter(isInstalledByUs)) {
    if (!left.has(path)) continue;
    // The side files of an install have no marker of their own.
    for (const file of name === SIDE_FILE_LIST ? sources.below(dirname(path)) : []) left.delete(file.path);
    left.delete(path);
    reading.skipped.push({ source: sourceOf(path), reason: 'installed by forgent-wizard' });
  }

  const setAside = (source: string, error: UserError): void => {
    if (error instanceof EmptySource) reading.skipped.push({ source, reason: error.message });
    else reading.failed.push({ source, error });
  };
  for (const form of FORMS) {
    for (const file of unclaimed()) {
      if (!left.has(file.path) || !isOffered(form, file, isOneFile)) continue;
      const drafts = attempt(() => form.read(file, sources));
      if (!drafts) continue;
      left.delete(file.path);
      const isNamedByFolder = isOneFile && (form === skill || form === fabric);
      const source = isNamedByFolder ? `${basename(root)}/${file.name}` : sourceOf(file.path);
      if (drafts instanceof UserError) setAside(source, drafts);
      else if (drafts.length === 0) setAside(source, new EmptySource());
      for (const written of drafts instanceof UserError ? [] : drafts) {
        const line = written.line === undefined ? '' : `:${written.line}`;
        const draft = attempt(() => usable(written, displayPath(file.path) + line));
        if (draft instanceof UserError) setAside(source + line, draft);
        else reading.found.push({ ...draft, kind: kind ?? draft.kind, form: form.id, file, source: source + line });
      }
    }
  }
  for (const { path, name } of unclaimed())
    reading.skipped.push({ source: sourceOf(path), reason: reasonToSkip(name) });
  return reading;
}

function isInstalledByUs(file: SourceFile): boolean {
  if (file.name === SIDE_FILE_LIST) return true;
  return /\.mdc?$/i.test(file.name) && attempt(() => file.text()) instanceof InstalledSource;
}

/** A file that the user names is a prompt whatever it is called; in a folder, its name must say so. */
function isOffered(form: ImportFormat, { name }: SourceFile, isNamed: boolean): boolean {
  if (!isNamed && PROJECT_PAPERS.some((pattern) => pattern.test(name))) return false;
  return form !== plain || (isNamed ? !isJsonName(name) : isTextName(name));
}

function reasonToSkip(name: string): string {
  if (isJsonName(name)) return 'neither a persona nor a module';
  if (/\.(module|persona)\.[jt]s$/i.test(name)) return 'a program, which is never run';
  return /\.zip$/i.test(name) ? 'a pack is imported by its own path' : 'not a prompt';
}

function claimsOn(root: string, left: Map<string, SourceFile>): Pick<Sources, 'below' | 'take'> {
  const byFolder = new Map<string, SourceFile[]>();
  for (const file of left.values()) {
    for (let folder = file.path; folder !== root; ) {
      folder = dirname(folder);
      if (!byFolder.get(folder)?.push(file)) byFolder.set(folder, [file]);
    }
  }
  return {
    below: (folder) => (byFolder.get(folder) ?? []).filter(({ path }) => left.has(path)),
    take: (path) => void left.delete(path),
  };
}

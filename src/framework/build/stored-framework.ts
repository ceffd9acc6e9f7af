import { basename, join } from 'node:path';
import { didYouMean } from '../../base/did-you-mean.js';
import { UsageError, UserError } from '../../base/errors.js';
import { leaveOutInvisible } from '../../base/invisible-text.js';
import { SIZE_LIMITS } from '../../base/limits.js';
import { assertInside, displayPath, nameProblem } from '../../disk/paths.js';
import { exists, findEntry, listFolder, readText, type TextFile } from '../../disk/read.js';
import { assertNoGitConflict, gitConflictLine, NOTHING_QUOTED } from '../../formats/git-conflict.js';
import { samplesIn } from '../../system/ask-git.js';
import { shellQuote } from '../../system/shell-quote.js';
import { statePath, type Workspace } from '../../workspace/workspace.js';
import { DOCUMENT_FILES, DOCUMENT_KEYS, type DocumentKey, type Documents, mapDocuments } from '../compose/documents.js';
import { parseRecipe, type Recipe } from '../recipe/recipe.js';
import { openBuildRecord } from './build-record.js';
import { withBothBranches } from './merge-recipes.js';

export const RECIPE_FILE = 'recipe.yaml';

const AFTER_A_MERGE = 'Run forgent-wizard refresh, which resolves what it safely can. Or resolve them as usual.';

export interface FrameworkFolder {
  /** As the folder spells it, when it exists. */
  readonly name: string;
  readonly folder: string;
}

export interface StoredFramework extends FrameworkFolder {
  readonly recipe: Recipe;
  readonly recipeFile: TextFile;
  readonly warnings: readonly string[];
  /** The file has git conflict markers, and its text here is that of both branches together. */
  readonly isJoined?: boolean;
}

/** Names that differ only in letter case are one framework, as they would be on macOS and Windows. */
export function locateFramework(workspace: Workspace, typed: string): FrameworkFolder {
  const name = typed.trim().normalize('NFC');
  const problem = nameProblem(name);
  if (problem) throw new UsageError(`"${typed}" cannot be a framework name: ${problem}.`);
  assertInside(workspace.root, workspace.outputFolder);
  const folder = findEntry(workspace.outputFolder, name) ?? join(workspace.outputFolder, name);
  assertInside(workspace.root, folder);
  return { name: basename(folder).normalize('NFC'), folder };
}

/** Undefined when the framework has no recipe yet. */
export function readFramework(workspace: Workspace, typed: string, joinsBranches = false): StoredFramework | undefined {
  const place = locateFramework(workspace, typed);
  const path = join(place.folder, RECIPE_FILE);
  assertInside(workspace.root, path);
  const file = readText(path, SIZE_LIMITS.data);
  if (!file) return undefined;
  const label = displayPath(path);
  const isJoined = joinsBranches && gitConflictLine(file.text, NOTHING_QUOTED) !== undefined;
  const text = isJoined ? withBothBranches(file.text, label) : file.text;
  assertNoGitConflict(text, label, NOTHING_QUOTED, AFTER_A_MERGE);
  const { value: recipe, warnings } = parseRecipe(text, label);
  return { ...place, recipe, recipeFile: { ...file, text }, warnings, isJoined };
}

export function requireFramework(workspace: Workspace, typed: string): StoredFramework {
  const stored = readFramework(workspace, typed);
  if (stored) return stored;
  throw noSuchFramework(workspace, typed);
}

export function noSuchFramework(workspace: Workspace, typed: string): UsageError {
  const create = `Make it with: forgent-wizard build ${shellQuote(typed)} --goal GOAL`;
  return new UsageError(`There is no framework "${typed}".`, didYouMean(typed, frameworkNames(workspace)) ?? create);
}

export function frameworkNames(workspace: Workspace): string[] {
  assertInside(workspace.root, workspace.outputFolder);
  return listFolder(workspace.outputFolder)
    .map(({ name }) => name)
    .filter((name) => !nameProblem(name) && exists(join(workspace.outputFolder, name, RECIPE_FILE)));
}

export function documentPath({ folder }: Pick<FrameworkFolder, 'folder'>, key: DocumentKey): string {
  return join(folder, DOCUMENT_FILES[key]);
}

/** `names` begin with a framework's name. What is in its folder here follows a rename, and goes with a removal. */
export function frameworkStatePath(workspace: Pick<Workspace, 'root'>, ...names: string[]): string {
  return statePath(workspace, 'state', ...names);
}

/** The two documents as they are now, hand edits included. */
export function readDocuments(workspace: Workspace, framework: FrameworkFolder): Documents {
  return mapDocuments((key) => {
    const path = documentPath(framework, key);
    assertInside(workspace.root, path);
    const file = readText(path);
    const build = `Run: forgent-wizard build ${shellQuote(framework.name)}`;
    if (!file) throw new UserError(`${displayPath(path)} does not exist.`, build);
    // When the record has a conflict too, one inside a code fence may be real.
    const quoted = (text: string): readonly boolean[] =>
      openBuildRecord(workspace, framework.name).gitConflict ? [] : samplesIn(path)(text);
    assertNoGitConflict(file.text, displayPath(path), quoted, AFTER_A_MERGE);
    return file.text;
  });
}

/** The documents as a model may get them: without what a reader cannot see, which `warnings` name. */
export function readVisibleDocuments(
  workspace: Workspace,
  framework: FrameworkFolder,
): { documents: Documents; warnings: string[] } {
  const written = readDocuments(workspace, framework);
  const visible = mapDocuments((key) => leaveOutInvisible(displayPath(documentPath(framework, key)), written[key]));
  return {
    documents: mapDocuments((key) => visible[key].text),
    warnings: DOCUMENT_KEYS.flatMap((key) => visible[key].warnings),
  };
}

import { join, resolve } from 'node:path';
import { UsageError, UserError } from '../base/errors.js';
import { applyPlan, STATE_FOLDER } from '../disk/apply.js';
import { withLock } from '../disk/lock.js';
import { assertInside, displayPath, isWithin, realPath } from '../disk/paths.js';
import { type Change, type Plan, sameBytes } from '../disk/plan.js';
import { readBytes } from '../disk/read.js';
import type { ComponentFile } from '../library/component.js';
import { COMPONENT_EXTENSION, type Kind, parseReference, type Reference } from '../library/component-id.js';
import type { Library } from '../library/library.js';
import { openWorkspace, packageRoot, type Workspace } from '../workspace/workspace.js';

export interface AuthoringPlan extends Plan {
  /** The component or goal that results. */
  readonly id: string;
  /** Consequences that the list of files does not show. */
  readonly notes: readonly string[];
}

export function authoringPlan(
  workspace: Workspace,
  id: string,
  changes: readonly Change[],
  notes: readonly string[] = [],
): AuthoringPlan {
  for (const { path, action } of changes) if (action !== 'unchanged') assertWritable(workspace, path);
  return { root: workspace.root, id, changes, notes };
}

/** Runs `work` while no other authoring run does, so that none plans from another's half-done work. */
export function inAuthoringTurn<T>(root: string, work: () => Promise<T>): Promise<T> {
  return withLock(join(root, `${STATE_FOLDER}.authoring.lock`), work);
}

export function applyInTurn<P extends Plan>(root: string, make: (workspace: Workspace) => P): Promise<P> {
  const replan = (): P => make(openWorkspace(root));
  return inAuthoringTurn(root, async () => (await applyPlan(replan(), { replan })).plan);
}

/** The package and a shared checkout can lie inside the workspace, where a link may lead into them. */
export function assertWritable({ root, library }: Workspace, path: string): void {
  assertInside(root, path);
  const target = realPath(path);
  const foreign = library.layers
    .filter(({ kind }) => kind !== 'workspace' && kind !== 'remote')
    .map(({ kind, name }) => realPath(kind === 'built-in' ? packageRoot() : resolve(root, name)))
    .find((folder) => !isWithin(folder, root) && isWithin(folder, target));
  if (foreign === undefined) return;
  throw new UserError(
    `${displayPath(path)} leads into ${displayPath(foreign)}, which is not the workspace's to change.`,
    'Replace the link with a copy.',
  );
}

export function isOwn(file: ComponentFile | undefined): boolean {
  return file?.layer === 'workspace';
}

export function libraryName({ layer, library }: ComponentFile): string {
  return layer === 'built-in' ? 'the built-in library' : `the library ${library}`;
}

/** As `library.require`, but it opens nothing, so a broken component is found too. */
export function requireFile(library: Library, typed: string): ComponentFile {
  const reference = library.identify(typed);
  return (reference && library.files(reference)[0]) ?? library.require(typed);
}

/** The name of a component to be. Its file takes the extension of `like` unless the name has one. */
export function newReference(typed: string, like?: { readonly kind: Kind; readonly path: string }): Reference {
  const reference = parseReference(typed, like?.kind);
  if (typed.includes(':') || reference.name === 'readme') {
    const problem = typed.includes(':') ? 'a ":" would select parts' : 'a README is never read as a component';
    throw new UsageError(`"${typed}" cannot be a component name: ${problem}.`);
  }
  if (reference.range) throw new UsageError(`"${typed}" cannot be a component name: it ends in a version range.`);
  const extension = COMPONENT_EXTENSION.exec(typed.trim())?.[0] ?? COMPONENT_EXTENSION.exec(like?.path ?? '')?.[0];
  return { ...reference, fileName: reference.fileName.replace(COMPONENT_EXTENSION, extension ?? '.txt') };
}

/** Creates a component's file. The id must be free, unless an earlier run left this very file. */
export function createComponent(
  { library, root }: Workspace,
  reference: Reference,
  after: Buffer,
  path: string = library.pathForNew(reference),
): Change {
  assertInside(root, path);
  const before = readBytes(path);
  if (sameBytes(before, after)) return { path, action: 'unchanged', before, after };
  assertFree(library, reference);
  return { path, action: 'create', before: undefined, after };
}

export function assertFree(library: Library, reference: Reference): void {
  const [file] = library.files(reference);
  if (!file) return;
  throw new UserError(
    `${reference.id} already exists: ${isOwn(file) ? displayPath(file.path) : `it is in ${libraryName(file)}`}.`,
    'Choose another name.',
  );
}

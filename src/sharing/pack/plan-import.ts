import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { attempt, UserError } from '../../base/errors.js';
import { SIZE_LIMITS } from '../../base/limits.js';
import { listInWords } from '../../base/words.js';
import { asConflict, type Change, type Plan, planBytes, planNewText, planText } from '../../disk/plan.js';
import { buildRecordPath, formatBuildRecord, readBuildRecord } from '../../framework/build/build-record.js';
import { eventsFolder, planEventsKeeper } from '../../framework/build/events-keeper.js';
import {
  documentPath,
  frameworkNames,
  locateFramework,
  RECIPE_FILE,
  requireFramework,
} from '../../framework/build/stored-framework.js';
import { planTodo } from '../../framework/build/todo.js';
import { compose } from '../../framework/compose/compose.js';
import { DOCUMENT_KEYS, mapDocuments } from '../../framework/compose/documents.js';
import { withMemoryOf } from '../../framework/compose/learning.js';
import { formatRecipe, type Recipe } from '../../framework/recipe/recipe.js';
import { goalOf } from '../../framework/recipe/selection.js';
import { bundleFolder, bundleOf, planBundle } from '../../library/bundled-files.js';
import { standaloneText } from '../../library/format-component.js';
import type { Library } from '../../library/library.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Workspace } from '../../workspace/workspace.js';
import { consultedComponents, withComponents } from './contents.js';
import { definitionOf } from './format.js';
import type { Pack, PackedComponent, PackedFile } from './read-pack.js';

export const PACK_CONFLICT_HINT =
  'Import it into an empty folder with -C, give the framework another name with --as, or pass --force, which keeps backups.';

export interface PackPlan extends Plan {
  readonly name: string;
  readonly warnings: readonly string[];
}

export function planPackImport(workspace: Workspace, pack: Pack, as: string = pack.manifest.name): PackPlan {
  const { root, library } = workspace;
  const { name, folder } = locateFramework(workspace, as);
  const recipe = recipeIn(workspace, pack);
  const renamed = (text: string): string => (recipe.memory ? withMemoryOf(name, pack.manifest.name, text) : text);
  const bases = mapDocuments((key) => renamed(pack.bases[key]));
  const lacking = pack.components.filter((component) => {
    const own = attempt(() => library.load(component));
    return (
      !own || own instanceof UserError || standaloneText(own) !== component.source || !hasFiles(library, component)
    );
  });
  const afterwards = withComponents(workspace, lacking);
  const consulted = consultedComponents(afterwards, recipe);
  const composition = compose(afterwards, name, recipe);
  const users = lacking.length > 0 ? usersOfComponents(workspace, name) : new Map<string, string[]>();
  const components = lacking
    .filter(({ id }) => consulted.has(id))
    .flatMap((component) => planComponent(workspace, component, users.get(component.id)));

  // Only to refuse a record from a later release.
  readBuildRecord(workspace, name);
  const hashes = Object.fromEntries(composition.members.map(({ id, component }) => [id, component?.hash ?? null]));
  const record = formatBuildRecord({ components: hashes, bases });
  if (Buffer.byteLength(record) > SIZE_LIMITS.document) throw new UserError(`The documents of ${name} are too large.`);
  const missing = composition.missing.map(({ id }) => id);
  const changes = [
    ...components,
    ...DOCUMENT_KEYS.map((key) => planDocument(root, documentPath({ folder }, key), pack.documents[key], renamed)),
    ...[...pack.events].map(([file, bytes]) => planEvent(root, join(eventsFolder(root, name), file), bytes)),
    ...(recipe.memory ? [{ ...planEventsKeeper(root, name), internal: true }] : []),
    ...planTodo(root, folder, missing),
    { ...planText(root, buildRecordPath(workspace, name), record), internal: true },
    // Last, so that after a killed run there is either no framework or a whole one.
    planNewText(root, join(folder, RECIPE_FILE), formatRecipe(recipe, pack.recipe)),
  ];
  const unused = [...pack.strays, ...pack.components.flatMap(({ id }) => (consulted.has(id) ? [] : id))];
  const warnings = [
    ...pack.warnings,
    ...(unused.length > 0 ? [`Not imported, since the framework does not use it: ${unused.join(', ')}.`] : []),
    ...missing.map((id) => `${id} is missing, so a placeholder stands in for it (see TODO.md).`),
  ];
  if (!isDeepStrictEqual(composition.documents, bases)) {
    warnings.push(
      `The next build here will change ${name}. See how: forgent-wizard build ${shellQuote(name)} --dry-run`,
    );
  }
  return { root, changes, name, warnings };
}

/** The goal and the variables go into the recipe, where this workspace's own files would give something else. */
function recipeIn(workspace: Workspace, { manifest, recipe: { recipe } }: Pack): Recipe {
  const goal = attempt(() => goalOf(workspace, recipe));
  const isKnown = !(goal instanceof UserError) && isDeepStrictEqual(definitionOf(goal), definitionOf(manifest.goal));
  const variables = Object.entries(manifest.variables).filter(
    ([key, value]) => workspace.config.variables?.[key] !== value,
  );
  return {
    ...recipe,
    definition: isKnown ? recipe.definition : manifest.goal,
    variables: variables.length > 0 ? { ...recipe.variables, ...Object.fromEntries(variables) } : recipe.variables,
  };
}

function usersOfComponents(workspace: Workspace, except: string): Map<string, string[]> {
  const users = new Map<string, string[]>();
  for (const name of frameworkNames(workspace).filter((other) => other !== except)) {
    const consulted = attempt(() => consultedComponents(workspace, requireFramework(workspace, name).recipe));
    for (const id of consulted instanceof UserError ? [] : consulted.keys())
      users.set(id, [...(users.get(id) ?? []), name]);
  }
  return users;
}

function hasFiles(library: Library, component: PackedComponent): boolean {
  const own = new Map(bundleOf(library, component).map(({ path, bytes }) => [path, bytes]));
  return component.files.every(({ path, bytes }) => own.get(path)?.equals(bytes));
}

function planComponent(
  { root, library }: Workspace,
  component: PackedComponent,
  users: readonly string[] | undefined,
): Change[] {
  const { id, kind, name } = component;
  const [own] = library.layers[0].find(kind, name);
  const [hidden] = library.files(component);
  const path = own?.path ?? library.pathForNew({ kind, fileName: basename(component.path) });
  const changes = [...planBundle(root, bundleFolder(path), component.files), planText(root, path, component.source)];
  return changes.map((change) => {
    if (change.action === 'unchanged') return change;
    if (users) return asConflict(change, `the pack's ${id} would change ${listInWords(users)}.`);
    if (change.before) return asConflict(change, `the pack has another ${id}.`);
    const takesPlace = hidden && change.path === path;
    return takesPlace ? { ...change, note: `takes the place of the one in the ${hidden.library} library` } : change;
  });
}

/** A new file gets the very bytes; one that differs only in line ends or encoding is the same document. */
function planDocument(
  root: string,
  path: string,
  { bytes, text }: PackedFile,
  renamed: (text: string) => string,
): Change {
  const change = planNewText(root, path, renamed(text));
  return change.action === 'create' && renamed(text) === text ? planBytes(root, path, bytes) : change;
}

/** An event never changes, so one of that name is the same one. */
function planEvent(root: string, path: string, bytes: Buffer): Change {
  const change = planBytes(root, path, bytes);
  return change.before ? planBytes(root, path, change.before) : change;
}

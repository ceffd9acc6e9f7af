// What a person should know before a source comes, changes or goes.
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { consumersOf, type Reached } from '../../authoring/inspect/impact.js';
import { attempt, UserError } from '../../base/errors.js';
import { invisibleWarnings } from '../../base/invisible-text.js';
import { compareText, foldName, listInWords } from '../../base/words.js';
import { type Change, changeOf } from '../../disk/plan.js';
import { diffOfChange } from '../../disk/plan-diff.js';
import type { Tree } from '../../disk/tree.js';
import { decodeText } from '../../formats/decode.js';
import type { Recipe } from '../../framework/recipe/recipe.js';
import { goalOf, resolveRecipe } from '../../framework/recipe/selection.js';
import { bundleFolder, bundleOf, readBundle } from '../../library/bundled-files.js';
import type { ComponentFile } from '../../library/component.js';
import { KINDS } from '../../library/component-id.js';
import { type Goal, goalSchema } from '../../library/goal-map.js';
import { sha256 } from '../../remote/cache.js';
import { ORIGINALS_FOLDER } from '../../sharing/import/as-library.js';
import type { Workspace } from '../../workspace/workspace.js';

export interface FileReview {
  readonly path: string;
  readonly action: Change['action'];
  /** It is no component's text, but comes with one. */
  readonly isBundled: boolean;
  readonly executable: boolean;
  readonly diff: readonly string[];
}

export function reviewFiles(before: Tree, after: Tree): FileReview[] {
  const paths = [...new Set([...before.keys(), ...after.keys()])].sort(compareText);
  return paths.flatMap((path) => {
    const change = changeOf(path, before.get(path)?.bytes, after.get(path)?.bytes);
    if (change.action === 'unchanged' || path.startsWith(`${ORIGINALS_FOLDER}/`)) return [];
    const executable = after.get(path)?.executable ?? false;
    return { path, action: change.action, isBundled: /\.files\//i.test(path), executable, diff: diffOf(change) };
  });
}

/** A change that is too large for a diff is shown as the new text, since nothing may come in unseen. */
function diffOf(change: Change): string[] {
  const diff = change.before ? diffOfChange(change) : [];
  if (diff.length > 1 || !change.after) return diff;
  const text = textOf(change.path, change.after);
  return text === undefined
    ? ['@@ not text @@']
    : text
        .replace(/\n$/, '')
        .split('\n')
        .map((line) => `+${line}`);
}

function textOf(path: string, bytes: Buffer): string | undefined {
  const decoded = attempt(() => decodeText(bytes, path));
  return decoded instanceof UserError ? undefined : decoded.text;
}

/** What is hidden or broken in the source `name` of `workspace`, and what it overrides or is overridden by. */
export function cautionsOn(workspace: Workspace, name: string, files: Tree, folder: string): string[] {
  const { library } = workspace;
  const layers = library.layers.filter((layer) => layer.kind === 'remote' && layer.name === name);
  const own = layers.flatMap((layer) =>
    KINDS.flatMap((kind) => layer.names(kind).flatMap((one) => layer.find(kind, one))),
  );
  const problems = own.flatMap((file) => {
    const result = attempt(() => library.read(file) && readBundle(bundleFolder(file.path)));
    return result instanceof UserError ? result.message : [];
  });
  const hidden = [...files].flatMap(([path, { bytes }]) =>
    path.startsWith(`${ORIGINALS_FOLDER}/`) ? [] : invisibleWarnings(join(folder, path), textOf(path, bytes) ?? ''),
  );
  const overlaps = (file: ComponentFile): string[] => {
    const [first, second] = library.files(file);
    if (first?.path !== file.path) return [`${file.id} is overridden by the ${first?.library} library.`];
    return second ? [`${file.id} overrides the one in the ${second.library} library.`] : [];
  };
  return [...problems, ...hidden, ...own.flatMap(overlaps)].map((line) => line.replaceAll(folder, name));
}

/** Goals of a source that the goal map has in another form, and so keeps as it has them. */
export function cautionsOnGoals(workspace: Workspace, goals: readonly Goal[]): string[] {
  const map = attempt(() => workspace.goalMap());
  const known = new Map(map instanceof UserError ? [] : map.goals.map((goal) => [foldName(goal.id), goal]));
  const unused = goals.filter((goal) => definitionOf(goal) !== definitionOf(known.get(foldName(goal.id))));
  return unused.length > 0
    ? [`Goals that are not used, since the id is taken: ${unused.map(({ id }) => id).join(', ')}.`]
    : [];
}

function definitionOf(goal: Goal | undefined): string {
  return JSON.stringify(goal, Object.keys(goalSchema.shape));
}

/** The frameworks whose next build would be another. */
export function frameworksReached(before: Workspace, after: Workspace): Reached[] {
  const frameworks = consumersOf(after, () => {}).filter(({ type }) => type === 'framework');
  return frameworks.flatMap(({ name: id, recipe }) => {
    const [was, is] = [attempt(() => inputsOf(before, recipe)), attempt(() => inputsOf(after, recipe))];
    if (is instanceof UserError)
      return was instanceof UserError ? [] : { id, reason: `would not build: ${is.message}` };
    if (was instanceof UserError) return { id, reason: 'can then be built' };
    const changed = [...new Set([...was.keys(), ...is.keys()])].filter(
      (key) => !isDeepStrictEqual(was.get(key), is.get(key)),
    );
    const inWords = changed.map((key) => (is.get(key) === null ? `${key}, which goes missing` : key));
    return changed.length > 0 ? { id, reason: `through ${listInWords(inWords)}` } : [];
  });
}

/** Null stands for a missing component. */
function inputsOf(workspace: Workspace, recipe: Recipe): Map<string, unknown> {
  const inputs = new Map<string, unknown>([['its goal', definitionOf(goalOf(workspace, recipe))]]);
  for (const { id, component } of resolveRecipe(workspace, recipe).members) {
    const files = component ? bundleOf(workspace.library, component) : [];
    inputs.set(id, component ? [component.hash, files.map(({ path, bytes }) => [path, sha256(bytes)])] : null);
  }
  return inputs;
}

import { UsageError } from '../../base/errors.js';
import { uniqueBy } from '../../base/lists.js';
import { foldName, listInWords, oneLine } from '../../base/words.js';
import { KINDS, namesItsKind, parseReference, parseReferenceOfKind } from '../../library/component-id.js';
import { FIELD_OF_KIND, type GoalDefinition } from '../../library/goal-map.js';
import type { Workspace } from '../../workspace/workspace.js';
import { ownDocuments, type Recipe } from './recipe.js';
import { removablePassages } from './removable.js';
import { goalOf, resolveRecipe } from './selection.js';
import { withoutPicks } from './tailored.js';

/** What one `build` asks for, on top of the stored recipe. */
export interface RecipeChanges
  extends Partial<Omit<Recipe, 'version' | 'pace' | 'tailored' | 'definition' | 'lineage' | 'documents'>> {
  /** Null goes back to the protocol's. */
  readonly pace?: Recipe['pace'] | null;
  /** The recipe of the user's own prompt, whose text replaces that of an earlier one. */
  readonly own?: Recipe | undefined;
  /** Null drops the passages. */
  readonly tailored?: Recipe['tailored'] | null;
}

export function changeRecipe(workspace: Workspace, stored: Recipe, changes: RecipeChanges): Recipe {
  const { own } = changes;
  if (own && stored.goal !== '' && !ownDocuments(stored)) {
    throw new UsageError(`That framework is built from the goal ${stored.goal}.`, 'Give your prompt another name.');
  }
  const recipe = own && stored.goal === '' ? { ...own } : { ...stored, ...(own && { documents: own.documents }) };
  if (changes.about !== undefined) recipe.about = changes.about.replace(/\r\n?/g, '\n').trim() || undefined;
  if (changes.goal !== undefined && changes.goal !== stored.goal) {
    recipe.goal = goalOf(workspace, { goal: changes.goal, about: recipe.about }).id;
    if (recipe.goal !== stored.goal)
      Object.assign(recipe, { definition: undefined, documents: undefined, tailored: withoutPicks(recipe.tailored) });
  }
  if (changes.title !== undefined) recipe.title = oneLine(changes.title) || undefined;
  if (changes.language !== undefined) recipe.language = oneLine(changes.language) || undefined;
  if (changes.context !== undefined) recipe.context = changes.context.trim() ? changes.context : undefined;
  if (changes.project) recipe.project = Object.keys(changes.project).length > 0 ? changes.project : undefined;
  if (changes.tailored !== undefined) recipe.tailored = changes.tailored ?? undefined;
  if (changes.pace !== undefined) recipe.pace = changes.pace ?? undefined;
  if (changes.memory !== undefined) recipe.memory = changes.memory || undefined;
  if (changes.variables) recipe.variables = { ...recipe.variables, ...changes.variables };

  for (const kind of KINDS) {
    const field = FIELD_OF_KIND[kind];
    const given = changes[field];
    if (!given?.length) continue;
    const idOf = (text: string): string => workspace.library.settle(parseReferenceOfKind(text, kind)).id;
    const kept = kind === 'personas' || kind === 'protocols' ? [] : (recipe[field] ?? []);
    recipe[field] = uniqueBy([...kept, ...given], idOf);
    const wanted = new Set(given.map(idOf));
    recipe.without = orAbsent(recipe.without?.filter((text) => !wanted.has(parseReference(text, kind).id)));
  }
  for (const text of changes.without ?? []) leaveOut(workspace, recipe, text);
  return recipe;
}

export function orAbsent<T>(list: readonly T[] | undefined): T[] | undefined {
  return list?.length ? [...list] : undefined;
}

function leaveOut(workspace: Workspace, recipe: Recipe, text: string): void {
  const passage = removablePassages(recipe).find(({ id }) => id === foldName(text));
  if (passage && !KINDS.some((kind) => workspace.library.has(parseReference(text, kind)))) {
    recipe[passage.key] = undefined;
    return;
  }
  const { id, kind } = parseReference(idToLeaveOut(workspace, recipe, text));
  if (kind === 'constraints' || kind === 'domains')
    recipe[kind] = orAbsent(
      recipe[kind]?.filter((name) => workspace.library.settle(parseReference(name, kind)).id !== id),
    );
  recipe.without = [...new Set([...(recipe.without ?? []), id])];
}

function idToLeaveOut(workspace: Workspace, recipe: Recipe, text: string): string {
  const candidates = namesItsKind(text) ? [parseReference(text)] : KINDS.map((kind) => parseReference(text, kind));
  const goal: GoalDefinition = goalOf(workspace, recipe);
  // Nothing is loaded for the direct check, so a broken component can be left out too.
  const named = candidates.find(({ id, kind }) =>
    [goal, recipe].some((list) => list[FIELD_OF_KIND[kind]]?.some((name) => parseReference(name, kind).id === id)),
  );
  const known =
    named ?? candidates.find((reference) => workspace.library.has(reference) || recipe.without?.includes(reference.id));
  const members = known ? [] : resolveRecipe(workspace, recipe).members;
  const id = known?.id ?? members.find(({ id }) => candidates.some((one) => one.id === id))?.id;
  if (id) return id;
  throw new UsageError(
    `There is no component "${text}" to leave out.`,
    workspace.library.suggest(text) ?? `The framework has ${listInWords(members.map(({ name }) => name))}.`,
  );
}

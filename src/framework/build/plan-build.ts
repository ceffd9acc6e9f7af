import { join } from 'node:path';
import { UserError } from '../../base/errors.js';
import { hashText } from '../../base/hash.js';
import { assertInside, displayPath } from '../../disk/paths.js';
import { type Change, type Plan, planText, textChange } from '../../disk/plan.js';
import { gitConflictLine } from '../../formats/git-conflict.js';
import { inFences } from '../../formats/markdown.js';
import { GIT_RESOLVED } from '../../formats/merge/merge-words.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Composition } from '../compose/compose.js';
import { type DocumentKey, type Documents, mapDocuments } from '../compose/documents.js';
import { piecesOf } from '../recipe/pieces.js';
import { canonicalRecipe, formatRecipe, type Recipe } from '../recipe/recipe.js';
import { buildRecordPath, formatBuildRecord, openBuildRecord } from './build-record.js';
import { planEventsKeeper } from './events-keeper.js';
import { type Base, findBase } from './merge-base.js';
import { type DocumentPlan, planDocument } from './plan-document.js';
import {
  documentPath,
  type FrameworkFolder,
  locateFramework,
  RECIPE_FILE,
  type StoredFramework,
} from './stored-framework.js';
import { planTodo } from './todo.js';

export interface BuildPlan extends Plan {
  readonly folder: string;
  /** The documents as they will stand, hand edits merged in. */
  readonly documents: Documents;
  /** What to do about the conflicts, if there are any. */
  readonly conflictHint: string;
}

export interface PlanOptions {
  /** Settle every conflict in favour of the user's lines. */
  readonly keepEdits?: boolean;
  /** Take what each branch has in a recipe that git could not merge. */
  readonly joinsBranches?: boolean;
}

export function planBuild(
  workspace: Workspace,
  composition: Composition,
  stored: StoredFramework | undefined,
  options: PlanOptions = {},
): BuildPlan {
  const { root } = workspace;
  const { name, folder } = locateFramework(workspace, composition.name);
  const { planned, hasConflictedRecord } = planDocuments(workspace, { name, folder }, composition, stored, options);
  const missingIds = composition.missing.map(({ id }) => id);
  const changes = [
    planRecipe(join(folder, RECIPE_FILE), composition.recipe, stored),
    planned.persona.change,
    planned.template.change,
    ...planTodo(root, folder, missingIds),
    ...(composition.recipe.memory ? [{ ...planEventsKeeper(root, name), internal: true }] : []),
    planRecord(workspace, name, composition, planned, hasConflictedRecord),
  ];
  const conflictHint = planned.persona.hint ?? planned.template.hint ?? '';
  return { root, folder, changes, conflictHint, documents: mapDocuments((key) => planned[key].text) };
}

/** What a build would do to the two documents. */
export function planDocuments(
  workspace: Workspace,
  { name, folder }: FrameworkFolder,
  composition: Composition,
  stored: StoredFramework | undefined,
  options: PlanOptions = {},
): { planned: Record<DocumentKey, DocumentPlan>; hasConflictedRecord: boolean } {
  const record = openBuildRecord(workspace, name);
  const conflictedRecord = record.gitConflict && displayPath(buildRecordPath(workspace, name));
  const planned = mapDocuments((key) => {
    const path = documentPath({ folder }, key);
    assertInside(workspace.root, path);
    const generated = composition.documents[key];
    if (gitConflictLine(generated, inFences) !== undefined) {
      throw new UserError(
        `The notes or variables of ${name} have git conflict markers.`,
        `Take them out of ${displayPath(join(folder, RECIPE_FILE))}, or put a sample in a code fence.`,
      );
    }
    const baseOf = (current: string): Base | undefined => findBase(workspace, stored, record, key, current);
    return planDocument(path, generated, { baseOf, conflictedRecord }, options.keepEdits);
  });
  return { planned, hasConflictedRecord: conflictedRecord !== undefined };
}

function planRecipe(path: string, recipe: Recipe, stored: StoredFramework | undefined): Change {
  if (!stored) return textChange(path, undefined, formatRecipe(recipe));
  const text = formatRecipe(recipe, { text: stored.recipeFile.text, recipe: stored.recipe });
  // Prose may have been typed into the recipe and exist nowhere else.
  const proseOf = ({ about, context, tailored, project, documents, lessons = [] }: Recipe): string[] =>
    [
      about,
      context,
      ...lessons,
      documents?.persona,
      documents?.template,
      ...piecesOf(tailored).map(({ text }) => text),
      ...Object.values(project?.commands ?? {}),
    ].flatMap((one) => one?.trim() ?? []);
  const kept = proseOf(recipe).join('\n');
  const change = textChange(path, stored.recipeFile.bytes, text);
  if (stored.isJoined)
    return { ...change, needsBackup: true, note: `${GIT_RESOLVED}; check it: it has what either branch had` };
  return {
    ...change,
    needsBackup: proseOf(stored.recipe).some((prose) => !kept.includes(prose)),
  };
}

function planRecord(
  workspace: Workspace,
  name: string,
  composition: Composition,
  planned: Record<DocumentKey, DocumentPlan>,
  hasGitConflict: boolean,
): Change {
  const components = Object.fromEntries(composition.members.map(({ id, component }) => [id, component?.hash ?? null]));
  const bases = composition.documents;
  const record = formatBuildRecord({ recipe: canonicalRecipe(composition.recipe), components, bases });
  const change = { ...planText(workspace.root, buildRecordPath(workspace, name), record), internal: true };
  // Both branches' texts must stay in it until the documents are written. Git has them, so it needs no backup.
  if (hasGitConflict) return { ...change, internal: false, note: GIT_RESOLVED };
  if (Object.values(planned).every((document) => document.change.action === 'unchanged')) return change;
  const pending = { bases, hashes: mapDocuments((key) => hashText(planned[key].text)) };
  return {
    ...change,
    interim: Buffer.from(formatBuildRecord({ components, bases: mapDocuments((key) => planned[key].base), pending })),
  };
}

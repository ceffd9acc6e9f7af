import { join } from 'node:path';
import { UsageError } from '../../base/errors.js';
import { assertInside } from '../../disk/paths.js';
import { asConflict, type Change, type Plan, planBytes, planNewText } from '../../disk/plan.js';
import { readBytes } from '../../disk/read.js';
import type { Workspace } from '../../workspace/workspace.js';
import { DOCUMENT_FILES } from '../compose/documents.js';
import { formatRecipe } from '../recipe/recipe.js';
import { buildRecordPath, formatBuildRecord, requireResolvedRecord } from './build-record.js';
import { planEventsKeeper } from './events-keeper.js';
import { locateFramework, RECIPE_FILE, readDocuments, requireFramework } from './stored-framework.js';
import { documentUnder, recordUnder } from './under-name.js';

export interface ForkPlan extends Plan {
  readonly name: string;
  readonly parent: string;
}

/** A copy of a framework as it stands. It gets the parent's merge base, so its hand edits survive its own rebuilds. */
export function planFork(workspace: Workspace, typedParent: string, typedName: string): ForkPlan {
  const { root } = workspace;
  const parent = requireFramework(workspace, typedParent);
  const { name, folder } = locateFramework(workspace, typedName);
  if (folder === parent.folder) throw new UsageError(`The fork needs another name than ${parent.name}.`);
  readDocuments(workspace, parent);

  const copy = (file: string): Change[] => {
    const from = join(parent.folder, file);
    assertInside(root, from);
    const bytes = readBytes(from);
    const change = planBytes(root, join(folder, file), bytes && documentUnder(name, parent.name, bytes));
    if (!change.before && !change.after) return [];
    return [change.before && change.action !== 'unchanged' ? asConflict(change, 'it already exists') : change];
  };
  const record = requireResolvedRecord(workspace, parent.name);
  const recordBytes = record && Buffer.from(formatBuildRecord(recordUnder(name, parent.name, record)));
  const lineage = [parent.name, ...(parent.recipe.lineage ?? [])];
  const recipe = formatRecipe({ ...parent.recipe, lineage }, { text: parent.recipeFile.text, recipe: parent.recipe });
  const changes = [
    { ...planBytes(root, buildRecordPath(workspace, name), recordBytes), internal: true },
    ...[...Object.values(DOCUMENT_FILES), 'TODO.md'].flatMap(copy),
    ...(parent.recipe.memory ? [{ ...planEventsKeeper(root, name), internal: true }] : []),
    // The recipe makes the folder a framework, so it comes last.
    planNewText(root, join(folder, RECIPE_FILE), recipe),
  ];
  return { root, name, parent: parent.name, changes };
}

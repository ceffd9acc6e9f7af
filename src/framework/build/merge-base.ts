import { attempt, UserError } from '../../base/errors.js';
import { listNames } from '../../disk/read.js';
import { statePath, type Workspace } from '../../workspace/workspace.js';
import { compose } from '../compose/compose.js';
import type { DocumentKey } from '../compose/documents.js';
import { canonicalRecipe } from '../recipe/recipe.js';
import { type BuildRecord, readBuildRecord, recordedBase } from './build-record.js';
import type { StoredFramework } from './stored-framework.js';

export interface Base {
  readonly text: string;
  /** False when nothing shows that the differences from it are hand edits rather than changes in the library. */
  readonly isSure: boolean;
}

/** The generated text that `current` descends from. Undefined when the file is not ours. */
export function findBase(
  workspace: Workspace,
  stored: StoredFramework | undefined,
  record: BuildRecord | undefined,
  key: DocumentKey,
  current: string,
): Base | undefined {
  const own = recordedBase(record, key, current);
  if (own === current) return { text: own, isSure: true };
  // Without a recipe the folder is not ours, whatever a record of an earlier one says.
  if (!stored) return undefined;
  const composition = attempt(() => compose(workspace, stored.name, stored.recipe));
  const rebuilt = composition instanceof UserError ? [] : [composition.documents[key]];
  if (rebuilt[0] === current) return { text: current, isSure: true };
  const recipe = canonicalRecipe(stored.recipe);
  if (own !== undefined && (record?.pending || record?.recipe === recipe)) return { text: own, isSure: true };

  // The recipe was edited, or the folder was pulled, checked out or renamed without its record.
  const recorded = own === undefined ? basesBuiltFrom(workspace, recipe, key) : [own];
  const [closest] = [...recorded, ...(own === undefined && recorded.length > 0 ? [] : rebuilt)]
    .map((text) => ({ text, distance: linesApart(text, current) }))
    .sort((a, b) => a.distance - b.distance);
  return closest && { text: closest.text, isSure: recorded.length > 0 };
}

function basesBuiltFrom(workspace: Workspace, recipe: string, key: DocumentKey): string[] {
  return listNames(statePath(workspace, 'frameworks'))
    .filter((name) => name.endsWith('.json'))
    .sort()
    .map((name) => attempt(() => readBuildRecord(workspace, name.slice(0, -'.json'.length))))
    .flatMap((record) => (record instanceof UserError || record?.recipe !== recipe ? [] : (record.bases[key] ?? [])));
}

function linesApart(a: string, b: string): number {
  const [first, second] = [new Set(a.split('\n')), new Set(b.split('\n'))];
  const shared = [...first].filter((line) => second.has(line)).length;
  return first.size + second.size - 2 * shared;
}

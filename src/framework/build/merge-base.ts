import { attempt, UserError } from '../../base/errors.js';
import { listNames } from '../../disk/read.js';
import { type StoredRecord, versionsOf } from '../../disk/versioned-json.js';
import { sameMarkdown } from '../../formats/markdown-blocks.js';
import { commonBase } from '../../formats/merge/hand-edits.js';
import { statePath, type Workspace } from '../../workspace/workspace.js';
import { compose } from '../compose/compose.js';
import type { DocumentKey } from '../compose/documents.js';
import { canonicalRecipe } from '../recipe/recipe.js';
import { type BuildRecord, readBuildRecord, recordedBase } from './build-record.js';
import { frameworkNames, type StoredFramework } from './stored-framework.js';

export interface Base {
  readonly text: string;
  /**
   * Why a difference from it may be older library text rather than a hand edit. It was put together from the records
   * of two `branches`; it is a `guess` from the record of another build; or there is `no-record` at all.
   */
  readonly doubt?: 'branches' | 'guess' | 'no-record' | undefined;
}

/** The generated text that `current` descends from. Undefined when the file is not ours. */
export function findBase(
  workspace: Workspace,
  stored: StoredFramework | undefined,
  record: StoredRecord<BuildRecord>,
  key: DocumentKey,
  current: string,
): Base | undefined {
  const recorded = versionsOf(record).flatMap((version) => recordedBase(version, key, current) ?? []);
  if (recorded.includes(current)) return { text: current };
  // Without a recipe the folder is not ours, whatever a record of an earlier one says.
  if (!stored) return undefined;
  const composition = attempt(() => compose(workspace, stored.name, stored.recipe));
  const rebuilt = composition instanceof UserError ? [] : [composition.documents[key]];
  if (rebuilt[0] === current) return { text: current };
  const recipe = canonicalRecipe(stored.recipe);
  const [own, ...otherBranch] = recorded;
  if (own !== undefined && (record.value?.pending || record.value?.recipe === recipe)) return { text: own };
  const unedited = [...recorded, ...rebuilt].find((text) => sameMarkdown(text, current));
  if (unedited !== undefined) return { text: unedited };

  // The recipe was edited, or the folder was merged, checked out or renamed without its record.
  const first = own === undefined ? borrowedBase(workspace, recipe, key) : { text: own };
  if (!first) return rebuilt[0] === undefined ? undefined : { text: rebuilt[0], doubt: 'no-record' };
  const { base, hasLeftFirst } = commonBase([first.text, ...otherBranch, ...rebuilt], current);
  return { text: base, doubt: record.gitConflict ? 'branches' : hasLeftFirst ? 'guess' : first.doubt };
}

/** From another record of the same recipe. One whose folder is gone was renamed; any other may have moved on since. */
function borrowedBase(workspace: Workspace, recipe: string, key: DocumentKey): Base | undefined {
  const frameworks = frameworkNames(workspace);
  const bases = listNames(statePath(workspace, 'frameworks'))
    .flatMap((file) => (file.endsWith('.json') ? file.slice(0, -'.json'.length) : []))
    .sort()
    .flatMap((name): Base[] => {
      const record = attempt(() => readBuildRecord(workspace, name));
      const text = record instanceof UserError || record?.recipe !== recipe ? undefined : record.bases[key];
      return text === undefined ? [] : [{ text, doubt: frameworks.includes(name) ? 'guess' : undefined }];
    });
  const renamed = bases.filter(({ doubt }) => !doubt);
  return renamed.length === 1 ? renamed[0] : bases[0] && { ...bases[0], doubt: 'guess' };
}

import { assertInside } from '../../disk/paths.js';
import { type Change, changeOf, type Plan } from '../../disk/plan.js';
import { componentText } from '../../library/format-component.js';
import type { Workspace } from '../../workspace/workspace.js';
import { type Linked, link } from './linking.js';
import { place } from './naming.js';
import type { Found } from './read-sources.js';

export interface Imported {
  readonly id: string;
  /** `renamed` is imported too, under another name than its own. */
  readonly status: 'imported' | 'renamed' | 'unchanged';
  readonly form: string;
  readonly source: string;
  readonly note: string | undefined;
  /** What could not be carried over. */
  readonly dropped: readonly string[];
}

export interface ImportPlan extends Plan {
  readonly components: readonly Imported[];
}

/** It only ever creates files. `date` is the day that new ones get in their `origin`. */
export function planImport({ root, library }: Workspace, found: readonly Found[], date: string): ImportPlan {
  const components = library.loadAll().components;
  const linked = link(library, components, place(library, components, found));
  const changes = linked.flatMap((draft): Change[] => {
    if (draft.existing || draft.isRepeat) return [];
    const path = library.pathForNew({ kind: draft.kind, fileName: `${draft.name}.md` });
    assertInside(root, path);
    const { source, form, key, hash, fields, body } = draft;
    const origin = { source, form, key, ...fields.origin, date, hash };
    // Not read again: if the file has appeared since the library was listed, the plan is stale and is made anew.
    return [changeOf(path, undefined, Buffer.from(componentText({ ...fields, origin }, body)))];
  });
  return { root, changes, components: linked.map(describe) };
}

function describe(draft: Linked): Imported {
  const { id, form, source, existing, isRepeat, clash, dropped } = draft;
  const entry = { id, form, source, dropped };
  if (isRepeat) return { ...entry, status: 'unchanged', note: 'the same as an earlier file' };
  if (!existing) return { ...entry, status: clash ? 'renamed' : 'imported', note: clash };
  const fresh = componentText({ ...draft.fields, origin: existing.meta.origin }, draft.body);
  const differs = existing.meta.origin?.hash === draft.hash && fresh !== existing.source;
  return {
    ...entry,
    status: 'unchanged',
    note: differs ? 'the library has its own version, which is kept' : undefined,
  };
}

import { assertInside } from '../../disk/paths.js';
import { type Change, changeOf, type Plan } from '../../disk/plan.js';
import { bundleFolder, planBundle } from '../../library/bundled-files.js';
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
  /** Its bundled files. */
  readonly files: readonly string[];
}

export interface ImportPlan extends Plan {
  readonly components: readonly Imported[];
  readonly warnings: readonly string[];
}

/**
 * It only ever creates files, in the first layer of `library`, which lies inside `root`. `date` is the day that new
 * ones get in their `origin`.
 */
export function planImport(
  { root, library }: Pick<Workspace, 'root' | 'library'>,
  found: readonly Found[],
  date: string | undefined,
): ImportPlan {
  const components = library.loadAll().components;
  const planned = link(library, components, place(library, components, found)).map((draft) => {
    const { existing, isRepeat, hash, files = [] } = draft;
    if (isRepeat || existing?.meta.origin?.hash === hash) return { draft, changes: [] };
    const path = existing?.path ?? library.pathForNew({ kind: draft.kind, fileName: `${draft.name}.md` });
    const bundle = planBundle(root, bundleFolder(path), files);
    if (existing) return { draft, changes: bundle.filter(({ action }) => action === 'create') };
    assertInside(root, path);
    // Not read again: if the file has appeared since the library was listed, the plan is stale and is made anew.
    // It comes after its bundled files, so that a killed run leaves no component without them.
    return { draft, changes: [...bundle, changeOf(path, undefined, Buffer.from(textOf(draft, draft.source, date)))] };
  });
  return {
    root,
    changes: planned.flatMap(({ changes }) => changes),
    components: planned.map(({ draft, changes }) => describe(draft, changes)),
    warnings: planned.flatMap(({ draft, changes }) => (changes.length > 0 ? draft.warnings : [])),
  };
}

function textOf({ form, key, hash, fields, body }: Linked, source?: string, date?: string): string {
  return componentText({ ...fields, origin: { source, form, key, ...fields.origin, date, hash } }, body);
}

function describe(draft: Linked, changes: readonly Change[]): Imported {
  const { id, form, source, existing, isRepeat, clash, dropped, files = [] } = draft;
  const entry = { id, form, source, dropped, files: files.map(({ path }) => path) };
  if (isRepeat) return { ...entry, status: 'unchanged', note: existing ? undefined : 'the same as an earlier file' };
  if (!existing) return { ...entry, status: clash ? 'renamed' : 'imported', note: clash };
  if (changes.length > 0) return { ...entry, status: 'imported', note: 'its text was there, and gets its files' };
  const { origin } = existing.meta;
  const differs = origin?.hash === draft.hash && textOf(draft, origin.source, origin.date) !== existing.source;
  return {
    ...entry,
    status: 'unchanged',
    note: differs ? 'the library has its own version, which is kept' : undefined,
  };
}

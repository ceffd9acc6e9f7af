import { attempt, UserError } from '../../base/errors.js';
import type { Change } from '../../disk/plan.js';
import { listNames } from '../../disk/read.js';
import { prepareBuild } from '../../framework/build/build.js';
import { frameworkNames, locateFramework, readFramework } from '../../framework/build/stored-framework.js';
import { DOCUMENT_KEYS } from '../../framework/compose/documents.js';
import type { Workspace } from '../../workspace/workspace.js';
import { nameFrom } from './naming.js';
import { ownRecipe } from './own-prompt.js';
import type { Imported } from './plan-import.js';
import type { Found } from './read-sources.js';

export type ImportedFramework = Pick<Imported, 'id' | 'status' | 'source' | 'note'>;

/** A framework for each folder with the two documents, under a name that is free. */
export function planFrameworks(
  workspace: Workspace,
  found: readonly Found[],
): { changes: Change[]; frameworks: ImportedFramework[] } {
  const pairs = found.flatMap(({ name, source, documents }) => (documents ? [{ name, source, documents }] : []));
  const held = (pairs.length > 0 ? frameworkNames(workspace) : []).map((id) => {
    const stored = attempt(() => readFramework(workspace, id));
    return { id, documents: stored instanceof UserError ? undefined : stored?.recipe.documents };
  });
  const changes: Change[] = [];
  const frameworks = pairs.map(({ name, source: file, documents }): ImportedFramework => {
    const source = file.slice(0, Math.max(0, file.lastIndexOf('/'))) || file;
    const isSame = (other: (typeof held)[number]): boolean =>
      DOCUMENT_KEYS.every((key) => other.documents && (other.documents[key] ?? '') === documents[key]);
    const earlier = held.find(isSame);
    if (earlier) return { id: earlier.id, status: 'unchanged', source, note: undefined };

    const wanted = nameFrom(name).replaceAll('_', '-');
    const isTaken = (id: string): boolean =>
      held.some((other) => other.id === id) || listNames(locateFramework(workspace, id).folder).length > 0;
    let id = wanted;
    for (let number = 2; isTaken(id); number++) id = `${wanted}-${number}`;
    held.push({ id, documents });
    changes.push(...prepareBuild(workspace, id, () => ownRecipe(documents, name)).plan.changes);
    const note = id === wanted ? undefined : `${wanted} is taken`;
    return { id, status: note ? 'renamed' : 'imported', source, note };
  });
  return { changes, frameworks };
}

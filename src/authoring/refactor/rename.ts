import { dirname, join } from 'node:path';
import { attempt, UsageError, UserError } from '../../base/errors.js';
import { changeOf } from '../../disk/plan.js';
import { requireText } from '../../disk/read.js';
import { bundleFolder, bundleOf, planBundle, planBundleRemoval, readBundle } from '../../library/bundled-files.js';
import type { Component } from '../../library/component.js';
import { COMPONENT_EXTENSION, parseReference, type Reference, singular } from '../../library/component-id.js';
import { addsToAnother } from '../../library/format-component.js';
import type { ComponentKey } from '../../library/library.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Workspace } from '../../workspace/workspace.js';
import {
  type AuthoringPlan,
  authoringPlan,
  createComponent,
  isOwn,
  libraryName,
  newReference,
} from '../authoring-plan.js';
import { moveHistory } from '../versions/version-history.js';
import { planRetarget, type Retargeting } from './retarget.js';

/** The new file comes first and the old one goes last, so that everything builds at every point in between. */
export function planRename(workspace: Workspace, typed: string, newName: string): AuthoringPlan {
  const { library } = workspace;
  const finishing = planFinish(workspace, typed, newName);
  if (finishing) return finishing;
  const component = library.require(typed);
  const target = newReference(newName, component);
  assertRenamable(component, target);
  assertStandsAlone(workspace, component);

  const { path, bytes } = requireText(component.path);
  const { changes, notes } = retarget(workspace, component, target, newName);
  const content = changes.find((change) => change.path === path)?.after ?? bytes;
  const [, hidden] = library.files(component);
  const created = createComponent(workspace, target, content, join(dirname(path), target.fileName));
  const removal = planBundleRemoval(workspace.root, [bundleFolder(path)]);
  const plan = authoringPlan(
    workspace,
    target.id,
    [
      ...planBundle(workspace.root, bundleFolder(created.path), bundleOf(library, component)),
      created,
      ...changes.filter((change) => change.path !== path),
      ...moveHistory(workspace, component, target),
      changeOf(path, bytes, undefined),
      ...removal.changes,
    ],
    [
      ...notes,
      ...(hidden && !isOwn(hidden) ? [`${component.id} will mean the one in ${libraryName(hidden)} again.`] : []),
    ],
  );
  return { ...plan, pruneFolders: removal.pruneFolders };
}

function retarget(workspace: Workspace, from: ComponentKey, reference: Reference, newName: string): Retargeting {
  const extension = COMPONENT_EXTENSION.exec(newName.trim())?.[0];
  return planRetarget(workspace, [{ from, successors: () => [{ reference, extension }] }]);
}

/** The file has moved already, by hand or in a run that was killed at its very end. */
function planFinish(workspace: Workspace, typed: string, newName: string): AuthoringPlan | undefined {
  const { library } = workspace;
  const known = library.identify(typed);
  const target = known ? parseReference(newName, known.kind) : attempt(() => library.identify(newName));
  if (!target || target instanceof UserError) return undefined;
  const [moved] = library.files(target);
  if (!moved || !isOwn(moved)) return undefined;
  const from = known ?? parseReference(typed, target.kind);
  const [remaining] = library.files(from);
  if (from.kind !== target.kind || isOwn(remaining)) return undefined;
  const { changes } = retarget(workspace, from, target, newName);
  if (remaining && changes.length > 0) return undefined;
  const { root } = workspace;
  const left = library.layers[0].strayBundles(from.kind).filter(({ name }) => name === from.name);
  const folder = bundleFolder(moved.path);
  const copies = left.flatMap(({ path }) => planBundle(root, folder, readBundle(path)));
  const { changes: deletions, pruneFolders } = planBundleRemoval(
    root,
    left.map(({ path }) => path),
  );
  const note = `The workspace has ${target.id} already and no ${from.id}, so ${left.length > 0 ? 'only its bundled files are' : 'no file is'} moved.`;
  return { ...authoringPlan(workspace, target.id, [...copies, ...changes, ...deletions], [note]), pruneFolders };
}

function assertRenamable(component: Component, target: Reference): void {
  const clone = `forgent-wizard component clone ${shellQuote(component.id)} ${shellQuote(target.id)}`;
  if (target.id === component.id) {
    throw new UsageError(
      `${component.id} has that name already.`,
      'Letter case, - and _ make no difference to a name.',
    );
  }
  if (target.kind !== component.kind) {
    const problem = `A ${singular(component.kind)} cannot be renamed to a ${singular(target.kind)}.`;
    throw new UsageError(problem, `Copy it: ${clone}`);
  }
  if (!isOwn(component)) {
    throw new UserError(
      `${component.id} is in ${libraryName(component)}, so it cannot be renamed.`,
      `Copy it: ${clone}`,
    );
  }
}

export function assertStandsAlone({ library }: Workspace, component: Component): void {
  const [, lower] = library.files(component);
  if (!lower || !addsToAnother(component)) return;
  throw new UserError(
    `${component.id} only adds to the one in ${libraryName(lower)} (merge: ${component.meta.merge}).`,
    `Make a whole copy to work on: forgent-wizard component clone ${shellQuote(component.id)} NEW`,
  );
}

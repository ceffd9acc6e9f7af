import { basename } from 'node:path';
import { UsageError, UserError } from '../../base/errors.js';
import { hashText } from '../../base/hash.js';
import { listInWords } from '../../base/words.js';
import { type Change, changeOf, planBytes, planText } from '../../disk/plan.js';
import { requireText } from '../../disk/read.js';
import { nestMarkdown } from '../../formats/markdown.js';
import { workspacePathOf } from '../../generation/generate.js';
import {
  bundleFolder,
  bundleOf,
  joinBundles,
  planBundle,
  planBundleRemoval,
  subfolderNote,
} from '../../library/bundled-files.js';
import type { Component } from '../../library/component.js';
import { PART_NAMES, parseReference, type Reference } from '../../library/component-id.js';
import type { Library } from '../../library/library.js';
import { fullVersion } from '../../library/versions.js';
import { requirementProblem } from '../../validation/component-findings.js';
import { statePath, type Workspace } from '../../workspace/workspace.js';
import { type AuthoringPlan, assertFree, authoringPlan, isOwn, newReference, requireFile } from '../authoring-plan.js';
import { keepText, linesOf } from './keep-built-text.js';
import type { Role } from './mentions.js';
import { FIRST_VERSION, mergedText, mergeOrigin } from './merged-text.js';
import { planRetarget } from './retarget.js';

/** The workspace's own sources are deleted last, after a backup: their comments do not carry over. */
export function planMerge(workspace: Workspace, typed: readonly string[], newName: string): AuthoringPlan {
  const { library } = workspace;
  const { references, target } = identify(library, typed, newName);
  const own = references.filter((one) => isOwn(library.files(one)[0])).map(({ id }) => library.require(id));
  const leaving = own.filter(({ id }) => id !== target.id);
  const resumes = isBegun(library, references, target, leaving);
  const path = workspacePathOf(workspace, target);
  const sources = resumes ? [] : references.map(({ id }) => library.require(id));
  if (!resumes && !references.some(({ id }) => id === target.id)) assertFree(library, target);
  // The files of a source that keeps its name are in place already, so the others make way for them.
  const ordered = sources.toSorted((a, b) => Number(b.id === target.id) - Number(a.id === target.id));
  const { files, subfolders } = joinBundles(ordered.map((one) => ({ name: one.name, files: bundleOf(library, one) })));
  const noted = sources.map((source) => withSubfolder(source, subfolders[ordered.indexOf(source)]));
  const created = planText(
    workspace.root,
    path,
    resumes ? requireText(path).text : mergedText(noted, target, library.has),
  );
  const removal = planBundleRemoval(
    workspace.root,
    leaving.map((source) => bundleFolder(source.path)),
  );

  // A source's range says nothing about the result's version. A conflict holds for any, as it has all the text.
  const version = fullVersion(library.has(target) ? library.require(target.id).meta.version : FIRST_VERSION);
  const rangeFor = (role: Role): string =>
    role !== 'conflicts' && version && version !== '0.0.0' ? `^${version}` : '';
  const moves = references.map((from) => ({
    from,
    successors: (role: Role) => [{ reference: target, range: rangeFor(role) }],
  }));
  const retargeting = planRetarget(workspace, moves);
  const replaced = new Set([path, ...leaving.map((source) => source.path)]);
  const { changes, notes, after } = keepText(
    workspace,
    [
      ...(resumes ? leaving : own).map((source) => backupOf(workspace, source)),
      created,
      ...retargeting.changes.filter((change) => !replaced.has(change.path)),
      ...leaving.map((source) => changeOf(source.path, requireText(source.path).bytes, undefined)),
    ],
    resumes,
  );
  const cycle = requirementProblem(after.library, after.library.require(target.id));
  if (cycle) throw new UserError(`${target.id} would not build. ${cycle.message}`, cycle.hint);
  const openings = new Set(sources.flatMap(({ meta }) => meta.opening?.trim() || [])).size > 1;
  const copies = planBundle(workspace.root, bundleFolder(path), files);
  const plan = authoringPlan(
    workspace,
    target.id,
    [...copies, ...changes, ...removal.changes],
    [
      ...retargeting.notes,
      ...notes,
      ...(openings ? [`${target.id} has the opening of each source. Edit them into one first move.`] : []),
    ],
  );
  return { ...plan, pruneFolders: removal.pruneFolders };
}

function withSubfolder(source: Component, subfolder: string | undefined): Component {
  if (!subfolder) return source;
  const instruction = `${subfolderNote(source.title, subfolder)}\n\n${source.parts.instruction}`;
  return { ...source, parts: { ...source.parts, instruction } };
}

function identify(
  library: Library,
  typed: readonly string[],
  newName: string,
): { references: Reference[]; target: Reference } {
  // After a killed run, some of the sources are gone and the result is there.
  const present = [...typed, newName].find((text) => {
    const reference = library.identify(text);
    return reference && library.has(reference);
  });
  const like = requireFile(library, present ?? typed[0] ?? '');
  const { kind } = like;
  const references = typed.map((text) => {
    const sameKind = parseReference(text, kind);
    return library.has(sameKind) ? sameKind : (library.identify(text) ?? sameKind);
  });
  const target = newReference(newName, like);
  const kinds = [...new Set([...references, target].map((reference) => reference.kind))];
  if (kinds.length > 1) throw new UsageError(`Only components of one kind can be merged, not ${listInWords(kinds)}.`);
  if (new Set(references.map(({ id }) => id)).size < Math.max(2, references.length)) {
    throw new UsageError('Name two or more components to merge, each once.');
  }
  return { references, target };
}

/** True when the result is there already, with the text of every source that is still to be deleted. */
function isBegun(
  library: Library,
  references: readonly Reference[],
  target: Reference,
  leaving: readonly Component[],
): boolean {
  const result = isOwn(library.files(target)[0]) ? library.load(target) : undefined;
  if (result?.meta.origin?.source !== mergeOrigin(references)) return false;
  const lines = new Set(linesOf(result.source));
  return leaving.every(({ parts }) =>
    PART_NAMES.every((part) => linesOf(nestMarkdown(parts[part], 1)).every((line) => lines.has(line))),
  );
}

function backupOf(workspace: Workspace, { path, kind, source }: Component): Change {
  const backup = statePath(workspace, 'backups', `merged-${hashText(source)}`, kind, basename(path));
  return { ...planBytes(workspace.root, backup, requireText(path).bytes), note: 'backup' };
}

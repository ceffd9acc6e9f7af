import { basename } from 'node:path';
import { attempt, UserError } from '../base/errors.js';
import { applyPlan } from '../disk/apply.js';
import { changeOf, sameBytes } from '../disk/plan.js';
import { readBytes } from '../disk/read.js';
import { decodeText } from '../formats/decode.js';
import { findingOf, findingsOf } from '../validation/component-findings.js';
import type { Finding } from '../validation/validate.js';
import { openWorkspace, type Workspace } from '../workspace/workspace.js';
import {
  type AuthoringPlan,
  assertWritable,
  authoringPlan,
  isOwn,
  libraryName,
  requireFile,
} from './authoring-plan.js';
import { wholeCopy } from './create.js';
import { rememberFirstText } from './versions/version-history.js';

interface EditPlan extends AuthoringPlan {
  /** The workspace's file, which the editor opens. */
  readonly path: string;
}

interface Edited extends EditPlan {
  readonly findings: readonly Finding[];
}

/** What comes before the editor: a component of another library is copied to the workspace. */
export function planEdit(workspace: Workspace, typed: string): EditPlan {
  const { library } = workspace;
  const file = requireFile(library, typed);
  const path = isOwn(file) ? file.path : library.pathForNew({ kind: file.kind, fileName: basename(file.path) });
  assertWritable(workspace, path);
  const before = readBytes(path);
  const change = changeOf(path, before, isOwn(file) ? before : wholeCopy(library.require(file.id)));
  const note = `This copy stands in for the one in ${libraryName(file)} until you delete it.`;
  return { ...authoringPlan(workspace, file.id, [change], isOwn(file) ? [] : [note]), path };
}

/** The editor works on the real file, so what the user saved stays there whatever the check finds. */
export async function editComponent(
  workspace: Workspace,
  typed: string,
  open: (path: string) => void,
): Promise<Edited> {
  const plan = planEdit(workspace, typed);
  const { root, path, id } = plan;
  const [{ before, after: opened } = changeOf(path, undefined, undefined)] = plan.changes;
  await applyPlan(plan);
  const failure = attempt(() => void open(path));
  const saved = readBytes(path);
  const isUntouched = sameBytes(saved, opened);
  if (failure && isUntouched) await applyPlan({ root, changes: [changeOf(path, saved, before)] });
  const current = openWorkspace(root);
  const text = opened && attempt(() => decodeText(opened, path).text);
  if (!isUntouched && typeof text === 'string') {
    await applyPlan({ root, changes: rememberFirstText(current, requireFile(workspace.library, id), text) });
  }
  if (failure) throw failure;
  const component = attempt(() => current.library.require(id));
  const findings = component instanceof UserError ? [findingOf(component)] : findingsOf(current.library, component);
  return { ...plan, changes: [changeOf(path, before, saved)], findings };
}

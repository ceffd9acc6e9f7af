import { UsageError, UserError } from '../../base/errors.js';
import { displayPath } from '../../disk/paths.js';
import { changeOf } from '../../disk/plan.js';
import { requireText } from '../../disk/read.js';
import { decodeText } from '../../formats/decode.js';
import { type Component, parseComponent } from '../../library/component.js';
import { raised } from '../../library/versions.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Workspace } from '../../workspace/workspace.js';
import { type AuthoringPlan, authoringPlan, isOwn, libraryName, requireFile } from '../authoring-plan.js';
import { rangesBrokenBy } from '../inspect/broken-ranges.js';
import { withField } from '../refactor/text-edits.js';
import { type Difference, differences, STEPS, type VersionStep } from './change-severity.js';
import { baselinesOf, rememberText } from './version-history.js';

export interface BumpPlan extends AuthoringPlan {
  readonly from: string | null;
  readonly to: string | null;
  /** Null when nothing changed, or when there is no earlier text to tell by. */
  readonly suggested: VersionStep | null;
  readonly differences: readonly Difference[];
  readonly comparedWith: string | null;
}

/** Without `chosen`, it takes the step that the changes since this version call for. */
export function planBump(workspace: Workspace, typed: string, chosen?: VersionStep): BumpPlan {
  const file = requireFile(workspace.library, typed);
  const id = shellQuote(file.id);
  if (!isOwn(file)) {
    const hint = `Copy it to the workspace first: forgent-wizard component edit ${id}`;
    throw new UserError(`${file.id} is in ${libraryName(file)}, so its version cannot be changed.`, hint);
  }
  const current = workspace.library.read(file);
  const comparisons = baselinesOf(workspace, current).map(({ source, component }) => {
    return { source, found: differences(component, current, workspace.library.has) };
  });
  const comparison = comparisons.find(({ found }) => found.length > 0) ?? comparisons[0];
  if (!comparison && !chosen) {
    const hint = `Name the step: forgent-wizard component bump ${id} major, minor or patch`;
    throw new UsageError(`There is no earlier text of ${file.id} to compare with.`, hint);
  }
  const suggested = comparison?.found[0]?.step ?? null;
  const from = current.meta.version ?? null;
  const facts = { from, suggested, differences: comparison?.found ?? [], comparedWith: comparison?.source ?? null };
  const step = chosen ?? suggested;
  if (!step) return { ...authoringPlan(workspace, file.id, []), ...facts, to: from };

  const to = nextVersion(current, step);
  const stored = requireText(file.path);
  const after = withField(stored, 'version', to);
  const changes = [
    rememberText(workspace, parseComponent(file, decodeText(after, file.path).text)),
    changeOf(file.path, stored.bytes, after),
  ];
  const isTooSmall = suggested && STEPS.indexOf(step) > STEPS.indexOf(suggested);
  const notes = [
    ...(isTooSmall ? [`The changes call for a ${suggested} step.`] : []),
    ...rangesBrokenBy(workspace, current, to).map(
      ({ type, id, range }) => `The ${type} ${id} asks for ${range}, and does not build with ${to}.`,
    ),
  ];
  return { ...authoringPlan(workspace, file.id, changes, notes), ...facts, to };
}

export function nextVersion({ meta: { version = '0.0.0' }, path }: Component, step: VersionStep): string {
  const next = raised(version, step);
  if (next) return version.startsWith('v') ? `v${next}` : next;
  throw new UserError(`${displayPath(path)}: version: "${version}" is not a semantic version.`, 'Write it as 1.2.3.');
}

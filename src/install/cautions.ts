// What `install` and `status` both say about an install that is in order itself, but will not do what its user expects.
import { attempt, UserError } from '../base/errors.js';
import { listInWords } from '../base/words.js';
import { STATE_FOLDER } from '../disk/apply.js';
import { displayPath, portablePath } from '../disk/paths.js';
import { planDocuments } from '../framework/build/plan-build.js';
import type { StoredFramework } from '../framework/build/stored-framework.js';
import { assertSettled, compose } from '../framework/compose/compose.js';
import type { Site } from '../hosts/site.js';
import { ignoredByGit } from '../system/ask-git.js';
import { shellQuote } from '../system/shell-quote.js';
import type { Workspace } from '../workspace/workspace.js';

const MAX_NAMED = 3;

/** An install copies the documents as they are, so a component that changed since the last build is not in it. */
export function needsBuild(workspace: Workspace, framework: StoredFramework): boolean {
  const plan = attempt(() => {
    const composition = compose(workspace, framework.name, framework.recipe);
    assertSettled(composition);
    return planDocuments(workspace, framework, composition, framework);
  });
  return plan instanceof UserError || Object.values(plan.planned).some(({ change }) => change.action !== 'unchanged');
}

export function buildCaution(name: string): string {
  return `${name} is out of date with its recipe or components, and an install copies it as it is. First run: forgent-wizard build ${shellQuote(name)}`;
}

/** `paths` are absolute. Whether to commit the team's notes and traces is the user's own affair. */
export function ignoredAmong({ root, isGlobal }: Site, paths: readonly string[]): string[] {
  const names = isGlobal ? [] : paths.map((path) => portablePath(root, path));
  const ignored = ignoredByGit(
    root,
    names.filter((name) => !name.startsWith(`${STATE_FOLDER}/`)),
  );
  return paths.filter((path) => ignored.includes(portablePath(root, path)));
}

export function ignoreCautions(ignored: readonly string[]): string[] {
  if (ignored.length === 0) return [];
  const more = ignored.length > MAX_NAMED ? [`${ignored.length - MAX_NAMED} more`] : [];
  const names = listInWords([...ignored.slice(0, MAX_NAMED).map(displayPath), ...more]);
  return [`Git ignores ${names}, so teammates and cloud agents will not get ${ignored.length > 1 ? 'them' : 'it'}.`];
}

import { attempt, UserError } from '../../base/errors.js';
import { listInWords } from '../../base/words.js';
import { type Change, changeOf } from '../../disk/plan.js';
import { decodeText } from '../../formats/decode.js';
import { frameworkNames, requireFramework, type StoredFramework } from '../../framework/build/stored-framework.js';
import { type Composition, compose, describeConflict } from '../../framework/compose/compose.js';
import { PLACEHOLDER_MARK } from '../../framework/compose/passage.js';
import { parseRecipe, type Recipe } from '../../framework/recipe/recipe.js';
import type { Workspace } from '../../workspace/workspace.js';
import { workspaceAfter } from './planned-workspace.js';
import type { Retargeting } from './retarget.js';
import { editedBytes, yamlFieldEdit } from './text-edits.js';

/** The lines of a text, whatever depth their headings are put at. */
export function linesOf(text: string): string[] {
  return text.split('\n').flatMap((line) => line.replace(/^ *#+ /, '').trim() || []);
}

/**
 * Builds every framework and goal as `changes` would leave it, and refuses if one would lose text or stop building.
 * Returns what to add to the plan: a recipe that had its title from its personas gets that title written down.
 * A run that `resumes` finds the workspace half changed, and was checked when it began.
 */
export function keepText(
  workspace: Workspace,
  changes: readonly Change[],
  resumes: boolean,
): Retargeting & { readonly after: Workspace } {
  const after = workspaceAfter(workspace, changes);
  const planned = new Map(changes.map((change) => [change.path, change]));
  const problems: string[] = [];
  const growing: string[] = [];
  const compare = (label: string, old: Recipe, next: Recipe): [Composition, Composition] | undefined => {
    const was = attempt(() => compose(workspace, label, old));
    if (was instanceof UserError) return undefined;
    const will = attempt(() => compose(after, label, next));
    const problem = will instanceof UserError ? `would not build. ${will.message}` : harmTo(was, will);
    if (problem && !resumes) problems.push(`The ${label} ${problem}`);
    if (will instanceof UserError) return undefined;
    if (lossOf(will, was)) growing.push(`the ${label}`);
    return [was, will];
  };

  const pins: Change[] = [];
  for (const name of frameworkNames(workspace)) {
    const stored = attempt(() => requireFramework(workspace, name));
    if (stored instanceof UserError) continue;
    const { path, bytes } = stored.recipeFile;
    const next = planned.get(path)?.after ?? bytes;
    const [was, will] =
      compare(`framework ${name}`, stored.recipe, parseRecipe(decodeText(next, path).text, path).value) ?? [];
    if (was && will && was.title !== will.title) pins.push(withTitle(stored, next, was.title));
  }
  const goalMap = attempt(() => workspace.goalMap());
  for (const goal of goalMap instanceof UserError ? [] : goalMap.goals) {
    const definition = after.goalMap().goals.find(({ number }) => number === goal.number);
    compare(`goal ${goal.id}`, { goal: goal.id, definition: goal }, { goal: goal.id, definition });
  }
  if (problems.length > 0) {
    const hint = 'Change what they select or leave out, or clone the components instead.';
    throw new UserError([...problems, 'Nothing was written.'].join('\n'), hint);
  }
  const pinned = new Set(pins.map(({ path }) => path));
  const named = growing.length > 5 ? [...growing.slice(0, 4), `${growing.length - 4} more`] : growing;
  return {
    after,
    // A title can be told only while the rest is as it was, so these come first.
    changes: [...pins, ...changes.filter(({ path }) => !pinned.has(path))],
    notes: named.length > 0 && !resumes ? [`There will be more text than before in ${listInWords(named)}.`] : [],
  };
}

function withTitle({ recipeFile: { path, bytes } }: StoredFramework, next: Buffer, title: string): Change {
  const file = decodeText(next, path);
  return {
    ...changeOf(path, bytes, editedBytes(file, [yamlFieldEdit(file.text, 'title', title)])),
    note: 'keeps its title',
  };
}

function harmTo(was: Composition, will: Composition): string | undefined {
  const [conflict] = will.conflicts;
  if (conflict && was.conflicts.length === 0) return `would not build: ${describeConflict(conflict)}`;
  const variable = [...will.unset.keys()].find((name) => !was.unset.has(name));
  if (variable) return `would need a value for the variable ${variable}.`;
  const lost = lossOf(was, will);
  return lost && `would lose the text of ${lost}.`;
}

/** A component of `one` with a line that `other` lacks. */
function lossOf(one: Composition, other: Composition): string | undefined {
  const kept = new Set(other.passages.flatMap((passage) => [passage.title, ...linesOf(passage.text(1))]));
  const isLost = (line: string): boolean => !kept.has(line) && !line.startsWith(PLACEHOLDER_MARK);
  return one.passages.find((passage) => linesOf(passage.text(1)).some(isLost))?.id;
}

import { join } from 'node:path';
import { createScanner, type Node } from 'jsonc-parser';
import { UsageError, UserError } from '../base/errors.js';
import { foldName, listInWords, oneLine } from '../base/words.js';
import { changeOf } from '../disk/plan.js';
import { requireText } from '../disk/read.js';
import { requireFramework } from '../framework/build/stored-framework.js';
import type { Recipe } from '../framework/recipe/recipe.js';
import { choicesOf, excludedIds, goalOf, resolveRecipe } from '../framework/recipe/selection.js';
import type { Kind } from '../library/component-id.js';
import { type Goal, type GoalDefinition, goalSchema } from '../library/goal-map.js';
import { GOAL_MAP_FILE, ownFile, type Workspace } from '../workspace/workspace.js';
import { type AuthoringPlan, authoringPlan } from './authoring-plan.js';
import { jsonTree } from './refactor/mentions.js';
import { editedBytes, type TextEdit } from './refactor/text-edits.js';

export const DEFAULT_CATEGORY = 'My goals';

interface NewGoal {
  readonly id: string;
  readonly description?: string | undefined;
  readonly category?: string | undefined;
}

/** Adds a framework's selection to the goal map, which is first copied to a workspace that has none. */
export function planSaveGoal(workspace: Workspace, framework: string, wanted: NewGoal): AuthoringPlan {
  const { recipe } = requireFramework(workspace, framework);
  const { goals, path } = workspace.goalMap();
  const id = wanted.id.trim();
  const base = goalOf(workspace, recipe);
  const definition = {
    description: oneLine(wanted.description ?? '') || base.description,
    ...selectionOf(base, recipe),
  };
  const keys = Object.keys(goalSchema.shape);
  if (goals.some((goal) => goal.id === id && JSON.stringify(goal, keys) === JSON.stringify(definition, keys))) {
    return authoringPlan(workspace, id, [], [`The goal ${id} has these components already.`]);
  }
  assertGoalIdIsFree(goals, id);
  const category = oneLine(wanted.category ?? '') || DEFAULT_CATEGORY;

  const file = requireText(path);
  const top = jsonTree(file.text) as Node;
  const [key, section] =
    top.children?.find(({ children }) => foldName(children?.[0]?.value) === foldName(category))?.children ?? [];
  const edits = section
    ? append(file.text, section, 2, id, definition)
    : append(file.text, top, 1, category, { [id]: definition });
  const after = editedBytes(file, edits);
  const change = ownFile(workspace.root, GOAL_MAP_FILE)
    ? changeOf(path, file.bytes, after)
    : { ...changeOf(join(workspace.root, GOAL_MAP_FILE), undefined, after), note: 'a copy of the built-in goal map' };

  const excluded = excludedIds(recipe);
  const returning = resolveRecipe(workspace, { goal: id, definition }).members.filter((member) =>
    excluded.has(member.id),
  );
  const notes = [
    key && key.value !== goals.at(-1)?.category && 'The goals after it get new numbers.',
    returning.length > 0 &&
      `A goal cannot leave out a requirement, so it brings back ${listInWords(returning.map((member) => member.id))}.`,
  ];
  return authoringPlan(
    workspace,
    id,
    [change],
    notes.flatMap((note) => note || []),
  );
}

export function assertGoalIdIsFree(goals: readonly Goal[], id: string): void {
  if (!/^\p{L}[\p{L}\p{N}_-]{0,99}$/u.test(id)) {
    throw new UsageError(`"${id}" cannot be a goal id.`, 'Start with a letter, then use letters, digits, _ and -.');
  }
  const taken = goals.find((goal) => foldName(goal.id) === foldName(id));
  if (taken) throw new UserError(`The goal ${taken.id} already exists.`, 'Choose another id.');
}

function selectionOf(goal: Goal, recipe: Recipe): Omit<GoalDefinition, 'description'> {
  const excluded = excludedIds(recipe);
  const chosen = choicesOf(goal, recipe).flatMap(({ reference }) => (excluded.has(reference.id) ? [] : reference));
  const namesOf = (wanted: Kind): string[] => [
    ...new Set(
      chosen
        .filter(({ kind }) => kind === wanted)
        .map(({ name, parts }) => (parts.join() === 'instruction' ? name : `${name}:${parts.join('+')}`)),
    ),
  ];
  const domains = namesOf('domains');
  return {
    persona: namesOf('personas'),
    protocol: namesOf('protocols'),
    constraints: namesOf('constraints'),
    domains: domains.length > 0 ? domains : undefined,
  };
}

/** Adds a last property. jsonc-parser's own edit would lay out the neighbouring lines anew and move their comments. */
function append(text: string, object: Node, depth: number, key: string, value: unknown): TextEdit[] {
  const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const lead = `\n${unit.repeat(depth)}`;
  const single = (name: string, item: unknown): unknown =>
    (name === 'persona' || name === 'protocol') && Array.isArray(item) && item.length === 1 ? item[0] : item;
  const property = `${lead}${JSON.stringify(key)}: ${JSON.stringify(value, single, unit).replaceAll('\n', lead)}`;
  const close = object.offset + object.length - 1;
  const at = text.slice(0, close).trimEnd().length;
  const added = {
    start: at,
    end: at,
    text: text.slice(at, close).includes('\n') ? property : `${property}\n${unit.repeat(depth - 1)}`,
  };
  const last = object.children?.at(-1);
  if (!last) return [added];
  const end = last.offset + last.length;
  const scanner = createScanner(text.slice(end), true);
  scanner.scan();
  return text[end + scanner.getTokenOffset()] === ',' ? [added] : [{ start: end, end, text: ',' }, added];
}

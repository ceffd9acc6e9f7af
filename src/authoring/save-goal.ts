import { join } from 'node:path';
import { UsageError, UserError } from '../base/errors.js';
import { foldName, listInWords, oneLine } from '../base/words.js';
import { changeOf } from '../disk/plan.js';
import { requireText } from '../disk/read.js';
import { decodeText } from '../formats/decode.js';
import { formatJson } from '../formats/json.js';
import { requireFramework } from '../framework/build/stored-framework.js';
import { ownDocuments, type Recipe } from '../framework/recipe/recipe.js';
import { choicesOf, excludedIds, goalOf, resolveRecipe } from '../framework/recipe/selection.js';
import { type Kind, selectorsOf } from '../library/component-id.js';
import { EXTENDS, type Goal, type GoalDefinition, goalSchema } from '../library/goal-map.js';
import { GOAL_MAP_FILE, ownFile, type Workspace } from '../workspace/workspace.js';
import { withGoal } from './add-goal.js';
import { type AuthoringPlan, authoringPlan } from './authoring-plan.js';
import { workspaceAfter } from './refactor/planned-workspace.js';

export const DEFAULT_CATEGORY = 'My goals';
const NEW_GOAL_MAP = formatJson({ [EXTENDS.key]: EXTENDS.value });

interface NewGoal {
  readonly id: string;
  readonly description?: string | undefined;
  readonly category?: string | undefined;
}

/** Adds a framework's selection to the goal map. A workspace that has none gets one that extends the built-in map. */
export function planSaveGoal(workspace: Workspace, framework: string, wanted: NewGoal): AuthoringPlan {
  const { recipe } = requireFramework(workspace, framework);
  if (ownDocuments(recipe)) {
    const hint = 'Share it with export --format pack, or import the prompt as a component and build with that.';
    throw new UsageError(`${framework} is your own prompt, and a goal can only list components.`, hint);
  }
  const { goals, path } = workspace.goalMap();
  const id = wanted.id.trim();
  const base = goalOf(workspace, recipe);
  const definition = {
    description: oneLine(wanted.description ?? '') || base.description,
    ...selectionOf(workspace, base, recipe),
  };
  const keys = Object.keys(goalSchema.shape);
  if (goals.some((goal) => goal.id === id && JSON.stringify(goal, keys) === JSON.stringify(definition, keys))) {
    return authoringPlan(workspace, id, [], [`The goal ${id} has these components already.`]);
  }
  assertGoalIdIsFree(goals, id);
  const category = oneLine(wanted.category ?? '') || DEFAULT_CATEGORY;
  if (category.startsWith('$')) throw new UsageError(`A category cannot start with $, as "${category}" does.`);

  const file = ownFile(workspace.root, GOAL_MAP_FILE) ? requireText(path) : undefined;
  const after = withGoal(file ?? decodeText(Buffer.from(NEW_GOAL_MAP), GOAL_MAP_FILE), category, id, definition);
  const change = file
    ? changeOf(path, file.bytes, after)
    : { ...changeOf(join(workspace.root, GOAL_MAP_FILE), undefined, after), note: 'adds to the built-in goals' };

  const excluded = excludedIds(recipe);
  const returning = resolveRecipe(workspace, { goal: id, definition }).members.filter((member) =>
    excluded.has(member.id),
  );
  const notes = [
    workspaceAfter(workspace, [change]).goalMap().goals.at(-1)?.id !== id && 'The goals after it get new numbers.',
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

export function selectionOf({ library }: Workspace, goal: Goal, recipe: Recipe): Omit<GoalDefinition, 'description'> {
  const excluded = excludedIds(recipe);
  const chosen = choicesOf(goal, recipe)
    .map(({ reference }) => library.settle(reference))
    .filter(({ id }) => !excluded.has(id));
  const namesOf = (wanted: Kind): string[] => [
    ...new Set(
      chosen.filter(({ kind }) => kind === wanted).map((reference) => reference.name + selectorsOf(reference)),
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

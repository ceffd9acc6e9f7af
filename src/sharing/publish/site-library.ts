import { extname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { selectionOf } from '../../authoring/save-goal.js';
import { attempt, UserError } from '../../base/errors.js';
import { findInvisible } from '../../base/invisible-text.js';
import { foldName } from '../../base/words.js';
import type { Tree, TreeFile } from '../../disk/tree.js';
import { formatJson } from '../../formats/json.js';
import { agentInstructions } from '../../framework/compose/agent-instructions.js';
import { compose } from '../../framework/compose/compose.js';
import { ownDocuments } from '../../framework/recipe/recipe.js';
import { goalOf } from '../../framework/recipe/selection.js';
import { skillName, titleOf } from '../../hosts/skill.js';
import { bundleFolder, bundleOf } from '../../library/bundled-files.js';
import { componentText, standaloneText } from '../../library/format-component.js';
import type { GoalDefinition } from '../../library/goal-map.js';
import { builtInGoalMap, GOAL_MAP_FILE, LIBRARY_FOLDER } from '../../workspace/workspace.js';
import type { ExportSource } from '../export/format.js';
import { consultedComponents } from '../pack/contents.js';

/** The frameworks in our own form: a goal for each, and the components that are not built in. */
export function siteLibrary(subjects: readonly ExportSource[], category: string): Tree {
  const files = new Map<string, TreeFile>();
  const add = (path: string, text: string): void =>
    void files.set(path, { bytes: Buffer.from(findInvisible(text).text) });
  const goals: Record<string, GoalDefinition> = {};
  const taken = new Set(builtInGoalMap().goals.map(({ id }) => foldName(id)));
  for (const subject of subjects) {
    const { workspace, framework, documents } = subject;
    const { recipe } = framework;
    const name = foldName(skillName(framework.name));
    // A goal id starts with a letter, and one that is built in would not be used.
    const id = (taken.has(name) || /^\d/.test(name) ? `shared_${name}` : name).toUpperCase();
    const goal = goalOf(workspace, recipe);
    const title = titleOf(framework, documents);
    const description = goal.description || title;
    if (ownDocuments(recipe)) {
      add(`${LIBRARY_FOLDER}/protocols/${name}.md`, componentText({ title }, agentInstructions(documents)));
      goals[id] = { description, persona: [], protocol: [name] };
      continue;
    }
    const definition = { description, ...selectionOf(workspace, goal, recipe) };
    goals[id] = definition;
    for (const component of consultedComponents(workspace, { goal: id, definition }).values()) {
      if (!component || component.layer === 'built-in') continue;
      const path = `${LIBRARY_FOLDER}/${component.id}${extname(component.path).toLowerCase()}`;
      add(path, standaloneText(component));
      for (const file of bundleOf(workspace.library, component)) files.set(`${bundleFolder(path)}/${file.path}`, file);
    }
    const rebuilt = attempt(() => compose(workspace, framework.name, { goal: id, definition }).documents);
    if (rebuilt instanceof UserError || !isDeepStrictEqual(rebuilt, documents)) {
      subject.warn(
        `${framework.name} is more than its components. Its skill has all of it, but library add gets only the components, as the goal ${id}.`,
      );
    }
  }
  add(GOAL_MAP_FILE, formatJson({ [category]: goals }));
  return files;
}

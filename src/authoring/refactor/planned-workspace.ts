import { basename, dirname } from 'node:path';
import type { Change } from '../../disk/plan.js';
import { decodeText } from '../../formats/decode.js';
import { type Component, type ComponentFile, mergeComponents, parseComponent } from '../../library/component.js';
import { componentName, KINDS } from '../../library/component-id.js';
import { addsToAnother } from '../../library/format-component.js';
import { type GoalMap, parseGoalMap } from '../../library/goal-map.js';
import { type ComponentKey, Library } from '../../library/library.js';
import { builtInGoalMap, GOAL_MAP_FILE, type Workspace, withSourceGoals } from '../../workspace/workspace.js';

/** The goal map and the components as `changes` would leave them, for composing from. Nothing is written. */
export function workspaceAfter(workspace: Workspace, changes: readonly Change[]): Workspace {
  const change = changes.find(
    ({ path }) => dirname(path) === workspace.root && basename(path).toLowerCase() === GOAL_MAP_FILE,
  );
  const goalMap: GoalMap | undefined =
    change?.after &&
    parseGoalMap(decodeText(change.after, change.path).text, change.path, GOAL_MAP_FILE, builtInGoalMap);
  return {
    ...workspace,
    library: new PlannedLibrary(workspace.library, changes),
    goalMap: () => (goalMap ? withSourceGoals(goalMap, workspace.sources) : workspace.goalMap()),
  };
}

class PlannedLibrary extends Library {
  readonly #present: Library;
  readonly #planned = new Map<string, { file: ComponentFile; after: Buffer | undefined }>();

  constructor(present: Library, changes: readonly Change[]) {
    super(present.layers, []);
    this.#present = present;
    for (const { path, after } of changes) {
      const kind = KINDS.find((one) => present.layers.some((layer) => layer.folderOf(one) === dirname(path)));
      const name = componentName(basename(path));
      const id = `${kind}/${name}`;
      if (kind)
        this.#planned.set(id, { file: { id, kind, name, path, library: 'workspace', layer: 'workspace' }, after });
    }
  }

  override load(key: ComponentKey): Component | undefined {
    const planned = this.#planned.get(key.id);
    if (!planned) return this.#present.load(key);
    const { file, after } = planned;
    const below = this.#present.files(key).find(({ path }) => path !== file.path);
    const upper = after && parseComponent(file, decodeText(after, file.path).text);
    if (!below || (upper && !addsToAnother(upper))) return upper;
    return upper ? mergeComponents(upper, this.#present.read(below)) : this.#present.read(below);
  }
}

import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UsageError, UserError } from '../base/errors.js';
import { SIZE_LIMITS } from '../base/limits.js';
import { STATE_FOLDER } from '../disk/apply.js';
import { assertInside, displayPath, isWithin, realPath } from '../disk/paths.js';
import { exists, findEntry, isFolder, listNames, readText, requireText } from '../disk/read.js';
import type { LayerKind } from '../library/component.js';
import { type GoalMap, parseBuiltInGoalMap, parseGoalMap } from '../library/goal-map.js';
import { Layer } from '../library/layer.js';
import { Library } from '../library/library.js';
import { CONFIG_FILE, type Config, parseConfig } from './config.js';

export const GOAL_MAP_FILE = 'goal_map.json';
const LIBRARY_FOLDER = 'components-library';

/** A workspace as it was when first read. Open it again to see later changes. */
export interface Workspace {
  readonly root: string;
  readonly config: Config;
  readonly outputFolder: string;
  readonly library: Library;
  readonly warnings: readonly string[];
  goalMap(): GoalMap;
}

/** The installed package, which holds the built-in goal map and library. */
export function packageRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!exists(join(folder, GOAL_MAP_FILE)) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

export function findWorkspaceRoot(start: string, home: string = homedir()): string {
  const signs = [GOAL_MAP_FILE, CONFIG_FILE, STATE_FOLDER];
  for (let folder = start; ; folder = dirname(folder)) {
    if (signs.some((sign) => exists(join(folder, sign)))) return folder;
    if (exists(join(folder, '.git')) || folder === realPath(home) || dirname(folder) === folder) return start;
  }
}

/** The git repository that the workspace is only a subfolder of, if there is one. */
export function enclosingRepository(root: string): string | undefined {
  let folder = root;
  while (!exists(join(folder, '.git')) && folder !== realPath(homedir()) && dirname(folder) !== folder)
    folder = dirname(folder);
  return folder !== root && folder !== realPath(homedir()) && exists(join(folder, '.git')) ? folder : undefined;
}

export function openWorkspace(folder: string): Workspace {
  if (!isFolder(folder)) throw new UsageError(`${folder} is not a folder.`, 'Create it first, or check the path.');
  const root = realPath(resolve(folder));
  const configPath = ownFile(root, CONFIG_FILE);
  const configText = (configPath && readText(configPath, SIZE_LIMITS.settings)?.text) ?? '';
  const configLabel = displayPath(configPath ?? root);
  const { value: config, warnings } = configText ? parseConfig(configText, configLabel) : { value: {}, warnings: [] };
  let goalMap: GoalMap | undefined;
  return {
    root,
    config,
    outputFolder: outputFolderOf(root, config, configLabel),
    library: openLibrary(root, config, configLabel),
    warnings,
    goalMap() {
      goalMap ??= readGoalMap(root);
      return goalMap;
    },
  };
}

/** A file at the top of the workspace, if it is there. */
export function ownFile(root: string, name: string): string | undefined {
  const path = findEntry(root, name);
  if (path) assertInside(root, path);
  return path;
}

export function statePath({ root }: Pick<Workspace, 'root'>, ...names: string[]): string {
  const path = join(root, STATE_FOLDER, ...names);
  assertInside(root, path);
  return path;
}

let builtInGoals: GoalMap | undefined;

export function builtInGoalMap(): GoalMap {
  const path = builtInGoals?.path ?? join(packageRoot(), GOAL_MAP_FILE);
  builtInGoals ??= parseBuiltInGoalMap(requireText(path).text, path, displayPath(path));
  return builtInGoals;
}

function readGoalMap(root: string): GoalMap {
  const path = ownFile(root, GOAL_MAP_FILE);
  if (!path) return builtInGoalMap();
  return parseGoalMap(requireText(path, SIZE_LIMITS.goalMap).text, path, displayPath(path), builtInGoalMap);
}

function configuredPath(root: string, written: string): string {
  return resolve(root, written.replaceAll('\\', '/').replace(/^~(?=\/|$)/, homedir));
}

function outputFolderOf(root: string, config: Config, configLabel: string): string {
  const folder = configuredPath(root, config.output ?? 'output');
  if (isWithin(root, folder)) return folder;
  throw new UserError(`${configLabel}: output: "${config.output}" is outside the workspace.`, 'Name a folder in it.');
}

function openLibrary(root: string, config: Config, configLabel: string): Library {
  const shared = (config.libraries ?? []).map((written) => {
    const folder = configuredPath(root, written);
    // A folder that happens to have one of these names would pass for that library in lists.
    const name = written === 'workspace' || written === 'built-in' ? `./${written}` : written;
    const layers = [...layersIn('shared', folder, name), new Layer('shared', folder, name)].filter((layer) =>
      layer.hasKindFolders(),
    );
    if (layers.length > 0) return { folder, layers };
    const problem = isFolder(folder) ? 'has no personas, protocols, constraints or domains folder' : 'does not exist';
    throw new UserError(
      `${configLabel}: libraries: "${written}" ${problem}.`,
      `${isFolder(folder) ? 'Make one of them' : 'Check it out there'}, or remove the entry.`,
    );
  });
  const [own = new Layer('workspace', join(root, LIBRARY_FOLDER)), ...alsoOwn] = layersIn('workspace', root);
  const builtIn = packageRoot();
  const lower = [...alsoOwn, ...shared.flatMap(({ layers }) => layers)];
  // In a clone of this project, the workspace's library is the built-in one.
  if (realPath(builtIn) !== root) lower.push(new Layer('built-in', join(builtIn, LIBRARY_FOLDER)));
  return new Library([own, ...lower], [root, builtIn, ...shared.map(({ folder }) => folder)]);
}

/** `components/` counts only with kind folders in it, since many projects keep their UI there. */
function layersIn(kind: LayerKind, folder: string, name?: string): Layer[] {
  const entries = listNames(folder);
  const layerAt = (wanted: string): Layer[] =>
    entries
      .filter((entry) => entry.toLowerCase() === wanted)
      .map((entry) => new Layer(kind, join(folder, entry), name));
  return [...layerAt(LIBRARY_FOLDER), ...layerAt('components').filter((layer) => layer.hasKindFolders())];
}

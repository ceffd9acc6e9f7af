import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { UsageError, UserError } from '../base/errors.js';
import { SIZE_LIMITS } from '../base/limits.js';
import { STATE_FOLDER } from '../disk/apply.js';
import { assertInside, displayPath, isWithin, realPath } from '../disk/paths.js';
import { exists, findEntry, isFolder, listNames, readText, requireText } from '../disk/read.js';
import type { Shaped } from '../formats/read-schema.js';
import type { LayerKind } from '../library/component.js';
import { type GoalMap, parseBuiltInGoalMap, parseGoalMap, withMoreGoals } from '../library/goal-map.js';
import { Layer } from '../library/layer.js';
import { Library } from '../library/library.js';
import { LOCK_FILE, readLock } from '../remote/lock-file.js';
import { CONFIG_FILE, type Config, parseConfig } from './config.js';
import { absenceOf, type ListedSource, listSources } from './sources.js';

export const GOAL_MAP_FILE = 'goal_map.json';
export const LIBRARY_FOLDER = 'components-library';

/** A workspace as it was when first read. Open it again to see later changes. */
export interface Workspace {
  readonly root: string;
  readonly config: Config;
  readonly outputFolder: string;
  readonly sources: readonly ListedSource[];
  /** This and the goal map throw while a source is not synced, so that nothing is built or generated without it. */
  readonly library: Library;
  readonly warnings: readonly string[];
  goalMap(): GoalMap;
}

/** The installed package, which holds the built-in goal map and library. */
export function packageRoot(): string {
  let folder = import.meta.dirname;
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

export function openWorkspace(folder: string, env: NodeJS.ProcessEnv = process.env): Workspace {
  if (!isFolder(folder)) throw new UsageError(`${folder} is not a folder.`, 'Create it first, or check the path.');
  const root = realPath(resolve(folder));
  const configPath = ownFile(root, CONFIG_FILE);
  const configText = (configPath && readText(configPath, SIZE_LIMITS.settings)?.text) ?? '';
  const configLabel = displayPath(configPath ?? root);
  const { value: config, warnings }: Shaped<Config> = configText
    ? parseConfig(configText, configLabel)
    : { value: {}, warnings: [] };
  const sources = config.sources ? listSources(root, config, configLabel, readLock(ownFile(root, LOCK_FILE)), env) : [];
  return withSources({ root, config, outputFolder: outputFolderOf(root, config, configLabel), warnings }, sources);
}

/** The workspace as it would be with these sources. */
export function withSources(
  { root, config, outputFolder, warnings }: Omit<Workspace, 'sources' | 'library' | 'goalMap'>,
  sources: readonly ListedSource[],
): Workspace {
  const library = openLibrary(root, config, sources);
  const absence = absenceOf(sources);
  let goalMap: GoalMap | undefined;
  return {
    root,
    config,
    outputFolder,
    sources,
    warnings,
    get library() {
      if (absence) throw absence;
      return library;
    },
    goalMap() {
      if (absence) throw absence;
      goalMap ??= withSourceGoals(readGoalMap(ownFile(root, GOAL_MAP_FILE)), sources);
      return goalMap;
    },
  };
}

/** For looking at what is there, without the sources that are not synced. */
export function syncedPart(workspace: Workspace): Workspace {
  const synced = workspace.sources.filter(({ folder }) => folder);
  return synced.length === workspace.sources.length ? workspace : withSources(workspace, synced);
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

export function readGoalMap(path: string | undefined): GoalMap {
  if (!path) return builtInGoalMap();
  return parseGoalMap(requireText(path, SIZE_LIMITS.goalMap).text, path, displayPath(path), builtInGoalMap);
}

export function withSourceGoals(own: GoalMap, sources: readonly ListedSource[]): GoalMap {
  const more = sources.flatMap(({ folder, pin }) => {
    if (!folder || !pin?.goals) return [];
    const from = readGoalMap(findEntry(folder, GOAL_MAP_FILE));
    const places = new Map(Object.entries(pin.goals));
    return from.goals.flatMap((goal) => (places.has(goal.id) ? { goal, from, place: places.get(goal.id) ?? 0 } : []));
  });
  return more.length > 0
    ? withMoreGoals(
        own,
        more.sort((a, b) => a.place - b.place),
      )
    : own;
}

export function configuredPath(root: string, written: string): string {
  return resolve(root, written.replaceAll('\\', '/').replace(/^~(?=\/|$)/, homedir));
}

function outputFolderOf(root: string, config: Config, configLabel: string): string {
  const folder = configuredPath(root, config.output ?? 'output');
  if (isWithin(root, folder)) return folder;
  throw new UserError(`${configLabel}: output: "${config.output}" is outside the workspace.`, 'Name a folder in it.');
}

function openLibrary(root: string, config: Config, sources: readonly ListedSource[]): Library {
  const shared = (config.libraries ?? []).map((written) => {
    const folder = configuredPath(root, written);
    // A folder that happens to have one of these names would pass for that library in lists.
    const name = written === 'workspace' || written === 'built-in' ? `./${written}` : written;
    const layers = libraryLayers('shared', folder, name);
    if (layers.length > 0) return { folder, layers };
    const problem = isFolder(folder) ? 'has no personas, protocols, constraints or domains folder' : 'does not exist';
    throw new UserError(
      `${displayPath(ownFile(root, CONFIG_FILE) ?? root)}: libraries: "${written}" ${problem}.`,
      `${isFolder(folder) ? 'Make one of them' : 'Check it out there'}, or remove the entry.`,
    );
  });
  for (const { name, folder } of sources)
    if (folder) shared.push({ folder, layers: libraryLayers('remote', folder, name) });
  const [own = new Layer('workspace', join(root, LIBRARY_FOLDER)), ...alsoOwn] = layersIn('workspace', root);
  const builtIn = packageRoot();
  const lower = [...alsoOwn, ...shared.flatMap(({ layers }) => layers)];
  // In a clone of this project, the workspace's library is the built-in one.
  if (realPath(builtIn) !== root) lower.push(new Layer('built-in', join(builtIn, LIBRARY_FOLDER)));
  return new Library([own, ...lower], [root, builtIn, ...shared.map(({ folder }) => folder)]);
}

/** Someone else's library has its kind folders where a workspace would, or at its top. */
export function libraryLayers(kind: LayerKind, folder: string, name: string): Layer[] {
  return [...layersIn(kind, folder, name), new Layer(kind, folder, name)].filter((layer) => layer.hasKindFolders());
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

import { basename, resolve } from 'node:path';
import { attempt, UserError } from '../../base/errors.js';
import { realPath } from '../../disk/paths.js';
import { exists, isFolder, listNames } from '../../disk/read.js';
import { eventsFolder } from '../../framework/build/events-keeper.js';
import { locateFramework, noSuchFramework, RECIPE_FILE } from '../../framework/build/stored-framework.js';
import { type Log, readLog } from '../../memory/read-events.js';
import { statePath, type Workspace } from '../../workspace/workspace.js';

export interface Memory {
  readonly name: string;
  /** The workspace's first, then those of the repositories that the framework is installed in. */
  readonly logs: readonly Log[];
  readonly warnings: readonly string[];
}

/** An agent calls us where the framework is installed, which need not be where it was built. */
export async function knownName(workspace: Workspace, typed: string): Promise<string> {
  const { name, folder } = locateFramework(workspace, typed);
  if (exists(resolve(folder, RECIPE_FILE))) return name;
  const events = eventsFolder(workspace.root, name);
  if (isFolder(events)) return basename(events);
  const { installedName } = await import('../../install/state/installations.js');
  const installed = installedName(workspace.root, name);
  if (installed === undefined) throw noSuchFramework(workspace, typed);
  return installed;
}

/** `alsoIn` are further repositories, for a framework that is installed for every project. */
export async function openMemory(workspace: Workspace, typed: string, alsoIn: readonly string[] = []): Promise<Memory> {
  const name = await knownName(workspace, typed);
  const own = readLog(workspace.root, name);
  const roots = new Set([...(await installedElsewhere(workspace, name)), ...alsoIn]);
  roots.delete(workspace.root);
  const others = [...roots].map((root): Log => {
    const log = attempt(() => readLog(root, name));
    return log instanceof UserError ? { root, events: [], warnings: [log.message] } : log;
  });
  const logs = [own, ...others];
  return { name, logs, warnings: logs.flatMap(({ warnings }) => warnings) };
}

async function installedElsewhere(workspace: Workspace, name: string): Promise<string[]> {
  // Only the record of another repository has a hash in its name. Without one, the installer need not be loaded.
  if (!listNames(statePath(workspace, 'installs')).some((file) => /\.\w+\.json$/.test(file))) return [];
  const { readInstallRecords } = await import('../../install/state/install-record.js');
  return readInstallRecords(workspace.root)
    .filter(({ framework }) => framework.toLowerCase() === name.toLowerCase())
    .map(({ target }) => realPath(resolve(workspace.root, target)));
}

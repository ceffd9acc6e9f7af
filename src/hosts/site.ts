import { dirname, resolve } from 'node:path';
import { attempt } from '../base/errors.js';
import { isWithin, portablePath, realPath } from '../disk/paths.js';
import { exists } from '../disk/read.js';
import { configFolder, homeFolder } from '../system/user-folders.js';
import { ROLE_FILES } from './agents/agentsmd.js';
import type { Format, Host, UserFolders } from './host.js';
import { type Bounds, spelling } from './places.js';
import { HOSTS } from './registry.js';

/** Where an install goes: one repository, or the user's own folders, which the hosts read in every project. */
export interface Site extends Bounds {
  readonly isGlobal: boolean;
  /** Every host, with the places that it reads here. */
  readonly hosts: readonly Host[];
}

/** `root` is a real path. */
export function projectSite(root: string): Site {
  return { root, otherRoots: [], isGlobal: false, hosts: HOSTS };
}

export function globalSite(env: NodeJS.ProcessEnv = process.env): Site {
  const home = resolve(homeFolder(env));
  const root = realPath(home);
  const nameOf = (path: string): string => portablePath(isWithin(home, path) ? home : root, path) || '.';
  const folders: UserFolders = {
    config: nameOf(configFolder(env)),
    namedBy: (variable) => (env[variable] ? nameOf(resolve(env[variable])) : undefined),
  };
  const hosts = HOSTS.map((host) => ({ ...host, ...host.atHome(folders) }));
  const places = formatsOf({ hosts }).flatMap(({ folder }) => {
    const place = attempt(() => realPath(dirname(resolve(root, folder))));
    return typeof place === 'string' && !isWithin(root, place) ? [place] : [];
  });
  return { root, otherRoots: [...new Set(places)], isGlobal: true, hosts };
}

export function hostsAt({ hosts }: Site, ids: readonly string[]): Host[] {
  return hosts.filter(({ id }) => ids.includes(id));
}

export function detectHosts({ root, hosts }: Site): Host[] {
  return hosts.filter(({ signs }) => signs.some((sign) => attempt(() => exists(spelling(root, sign))) === true));
}

/** The user's files that may hold a block of ours, the most widely read first. */
export function sharedFiles({ hosts }: Site): string[] {
  const readWhen = (text: string | undefined): string[] =>
    hosts.flatMap((host) => [...host.instructions({ textOf: () => text }), ...(host.importsIn ?? [])]);
  const others = hosts.flatMap(({ fallbacks = [], identityFile = [] }) => fallbacks.concat(identityFile));
  return [...new Set([...readWhen(undefined), ...readWhen(''), ...others])];
}

/** Every kind of file that is ours as a whole. */
export function formatsOf({ hosts }: Pick<Site, 'hosts'>): Pick<Format<never>, 'folder' | 'suffix'>[] {
  const formats = hosts.flatMap((host) => [host.skills, host.agents, host.scopedRules, host.orchestrator ?? []].flat());
  return [...new Map([ROLE_FILES, ...formats].map((format) => [format.folder, format])).values()];
}

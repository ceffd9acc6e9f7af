import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

type Environment = Readonly<Record<string, string | undefined>>;

export function homeFolder(env: Environment = process.env): string {
  // On Windows, HOME is set by some shells only, and programs go by the profile folder.
  return (process.platform !== 'win32' && env.HOME) || homedir();
}

/** Where programs keep their settings. As the XDG specification asks, a relative value is ignored. */
export function configFolder(env: Environment = process.env): string {
  const xdg = env.XDG_CONFIG_HOME ?? '';
  return isAbsolute(xdg) ? xdg : join(env.HOME || homedir(), '.config');
}

export function ownConfigFolder(env: Environment = process.env): string {
  return join(configFolder(env), 'forgent-wizard');
}

/** For what can be fetched or made again. */
export function ownCacheFolder(env: Environment = process.env): string {
  const xdg = env.XDG_CACHE_HOME ?? '';
  return join(isAbsolute(xdg) ? xdg : join(env.HOME || homedir(), '.cache'), 'forgent-wizard');
}

import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/**
 * Those of `paths`, relative to the real path `folder`, that git would not commit. None where there is no git or no
 * repository. Only git knows what is tracked already and which ignore files its settings name.
 */
export function ignoredByGit(folder: string, paths: readonly string[]): string[] {
  if (paths.length === 0 || !(process.env.GIT_DIR || isInRepository(folder))) return [];
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  // A repository's own settings can name a program as its file monitor.
  const args = ['-c', 'core.fsmonitor=false', '-C', folder, 'check-ignore', '-z', '--stdin'];
  // The leading dot keeps a colon at the start of a name from being read as git's own syntax.
  const input = paths.map((path) => `./${path}\0`).join('');
  const { stdout } = spawnSync('git', args, { input, encoding: 'utf8', timeout: 10_000, windowsHide: true });
  const ignored = new Set((stdout ?? '').split('\0'));
  return paths.filter((path) => ignored.has(`./${path}`));
}

function isInRepository(folder: string): boolean {
  return existsSync(join(folder, '.git')) || (dirname(folder) !== folder && isInRepository(dirname(folder)));
}

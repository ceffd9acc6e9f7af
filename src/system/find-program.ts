import { delimiter, isAbsolute, join } from 'node:path';
import { attempt } from '../base/errors.js';
import { exists, isExecutable, isFolder } from '../disk/read.js';

/** A relative entry of PATH is passed over, because it would let the current repository supply the program. */
export function findProgram(name: string, env: NodeJS.ProcessEnv): string | undefined {
  const isWindows = process.platform === 'win32';
  const endings = isWindows ? (env.PATHEXT ?? '.EXE;.CMD').split(';') : [''];
  const canRun = (path: string): boolean => (isWindows ? exists(path) : isExecutable(path)) && !isFolder(path);
  return (env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => isAbsolute(folder))
    .flatMap((folder) => endings.map((ending) => join(folder, name + ending)))
    .find((path) => attempt(() => canRun(path)) === true);
}

// How the user's own git is started, for every job that needs it.
import { findProgram } from './find-program.js';

/** To go before git's command. Settings can name hooks and a file monitor, and no repository may choose a program. */
export const NO_PROGRAMS = [
  'core.hooksPath=/dev/null',
  'core.fsmonitor=false',
  'gc.auto=0',
  'maintenance.auto=false',
].flatMap((setting) => ['-c', setting]);

const REPOSITORY_VARIABLES =
  /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|NAMESPACE|SHALLOW_FILE|QUARANTINE_PATH|\w*OBJECT_DIRECTOR\w+)$/;

/** In a git hook, some variables name the user's repository, and would lead a command in any folder back to it. */
export function withoutRepository(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !REPOSITORY_VARIABLES.test(name)));
}

interface Question {
  readonly cwd: string;
  readonly env?: NodeJS.ProcessEnv;
  readonly input?: string;
  readonly maxBuffer?: number;
  /** In milliseconds. */
  readonly timeout?: number;
}

/** What a command that connects to nothing prints. Undefined when it fails, or there is no git. */
export function askGit(args: readonly string[], { env = process.env, ...options }: Question): Buffer | undefined {
  const program = findProgram('git', env);
  if (!program) return undefined;
  // Loaded late, since most builds and installs never get here.
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  // A repository's own settings can name a remote to fetch a missing object from.
  const how = { ...options, env: { ...env, GIT_NO_LAZY_FETCH: '1' }, windowsHide: true };
  const { status, stdout } = spawnSync(program, [...NO_PROGRAMS, ...args], how);
  return status === 0 ? stdout : undefined;
}

// Reads the user's repository. Nothing here writes to it, not even git's own index.
import { join, resolve } from 'node:path';
import { UserError } from '../base/errors.js';
import { hashText } from '../base/hash.js';
import { oneLine } from '../base/words.js';
import { displayPath, isLink, isWithin, portablePath, realPath } from '../disk/paths.js';
import { isFolder, readBytes } from '../disk/read.js';
import { findProgram } from '../system/find-program.js';
import { NO_PROGRAMS, withoutRepository } from '../system/git.js';
import { type ProgramOptions, runProgram } from '../system/spawn.js';

// These name the user's checkout, and would lead a command in a copy back to it.
const LEADS_BACK = /^(OLDPWD|INIT_CWD|npm_config_local_prefix)$/;

export interface Repository {
  readonly root: string;
  /** The workspace's place in it, such as `web/`; empty at the root. */
  readonly prefix: string;
  readonly objects: string;
  readonly objectFormat: string;
  readonly env: NodeJS.ProcessEnv;
  /** Files and folders that no copy gets. Like every path here, relative to the root. */
  readonly hidden: readonly string[];
}

export interface TreeEntry {
  readonly mode: string;
  readonly object: string;
  readonly path: string;
}

/** The files that a copy starts with. */
export interface Tree {
  readonly entries: readonly TreeEntry[];
  /** Changes that git does not have yet. They are read once, so that both sides get the same. */
  readonly edits: ReadonlyMap<string, Buffer>;
  readonly hash: string;
}

export async function git(args: readonly string[], options: ProgramOptions): Promise<string> {
  const program = findProgram('git', options.env);
  if (!program) throw new UserError('There is no git on PATH.', 'Install it: the copies of the repository need it.');
  const env = { ...options.env, GIT_OPTIONAL_LOCKS: '0', GIT_NO_LAZY_FETCH: '1' };
  const { code, stdout, stderr } = await runProgram(program, [...NO_PROGRAMS, ...args], { ...options, env });
  if (code === 0) return stdout;
  throw new UserError(
    `git ${args[0]} failed: ${oneLine(stderr)
      .replace(/^fatal: /, '')
      .slice(0, 300)}`,
  );
}

export function nulSeparated(output: string): string[] {
  return output.split('\0').filter(Boolean);
}

/** The repository that `folder` is in. `hidden` are absolute paths, in it or not. */
export async function openRepository(
  folder: string,
  given: NodeJS.ProcessEnv,
  hidden: readonly string[],
): Promise<Repository> {
  const env = Object.fromEntries(Object.entries(withoutRepository(given)).filter(([name]) => !LEADS_BACK.test(name)));
  const asked = ['rev-parse', '--show-toplevel', '--show-prefix', '--git-path', 'objects', '--show-object-format'];
  const answer = await git(asked, { cwd: folder, env }).catch((error) => {
    if (!(error instanceof UserError && /not a git repository/i.test(error.message))) throw error;
    throw new UserError(`${resolve(folder)} is not in a git repository.`, 'Run git init, and git add its files.');
  });
  const [top = '', prefix = '', objects = '', objectFormat = ''] = answer.split('\n');
  const root = realPath(top);
  const inside = hidden.filter((path) => isWithin(root, path)).map((path) => portablePath(root, path));
  return { root, prefix, objects: resolve(folder, objects), objectFormat, env, hidden: inside };
}

function isShown({ hidden }: Repository, path: string): boolean {
  return !hidden.some((name) => path === name || path.startsWith(`${name}/`));
}

function treeOf(entries: readonly TreeEntry[], edits = new Map<string, Buffer>()): Tree {
  const edited = [...edits].map(([path, bytes]) => [path, hashText(bytes.toString('latin1'))]);
  return { entries, edits, hash: hashText(JSON.stringify([entries, edited])) };
}

export async function treeOfCommit(repository: Repository, commit: string): Promise<Tree> {
  const { root: cwd, env } = repository;
  const listing = await git(['ls-tree', '-r', '-z', '--', `${commit}^{commit}`], { cwd, env }).catch(() => {
    throw new UserError(`This repository has no commit ${commit}.`, 'Fetch its whole history, or mend the task.');
  });
  const entries = nulSeparated(listing).map((line) => {
    const [, mode = '', object = '', path = ''] = /^(\d+) \w+ (\w+)\t(.*)$/s.exec(line) ?? [];
    return { mode, object, path };
  });
  return treeOf(entries.filter(({ path }) => isShown(repository, path)));
}

/** The files that git tracks, as they are on disk. */
export async function workingTree(repository: Repository): Promise<Tree> {
  const { root: cwd, env } = repository;
  const changed = new Set(nulSeparated(await git(['ls-files', '-z', '--modified'], { cwd, env })));
  const edits = new Map<string, Buffer>();
  const entries = nulSeparated(await git(['ls-files', '-z', '--stage'], { cwd, env })).flatMap((line) => {
    const [, mode = '', object = '', stage, path = ''] = /^(\d+) (\w+) (\d)\t(.*)$/s.exec(line) ?? [];
    const file = join(cwd, path);
    if (stage !== '0') throw new UserError(`${displayPath(file)} has a merge conflict.`, 'Finish the merge first.');
    if (!isShown(repository, path)) return [];
    if (changed.has(path) && mode.startsWith('100') && !isLink(file)) {
      const bytes = isFolder(file) ? undefined : readBytes(file);
      if (!bytes) return [];
      edits.set(path, bytes);
    }
    return [{ mode, object, path }];
  });
  return treeOf(entries, edits);
}

/** Files that are neither tracked nor ignored, which the user may expect in a copy. */
export async function untrackedFiles(repository: Repository): Promise<string[]> {
  const { root: cwd, env } = repository;
  const listing = await git(['ls-files', '-z', '--others', '--exclude-standard'], { cwd, env });
  return nulSeparated(listing).filter((path) => isShown(repository, path));
}

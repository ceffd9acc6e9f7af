import { basename, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { attempt, Cancelled, UserError } from '../base/errors.js';
import { isWithin, realPath } from '../disk/paths.js';
import { makeFolder, removeFile, replaceFile } from '../disk/write.js';
import { runProgram } from '../system/spawn.js';
import { withTemporaryFolder } from '../system/temporary-folder.js';
import { git, nulSeparated, type Repository, type Tree, type TreeEntry } from './repository.js';
import { decidesVerdict } from './test-files.js';

const LINK = '120000';
const MAX_OUTPUT_KEPT = 20_000;
// The user's own settings could sign commits, run filters or change line ends.
const PLAIN_GIT = { GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' };
const COMMITTER = ['user.name=trial', 'user.email=trial@localhost'];

export interface Limits {
  /** For the agent, and for each command. */
  readonly seconds: number;
  readonly signal?: AbortSignal | undefined;
}

export interface CommandResult {
  readonly passed: boolean;
  /** The end of what it printed. */
  readonly output: string;
  /** Its last line, or why it was stopped. */
  readonly lastWords: string;
}

/** Undefined when the time ran out. */
export async function withinTime<T>(
  { seconds, signal }: Limits,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T | undefined> {
  const stop = new AbortController();
  const end = (): void => stop.abort();
  const timer = setTimeout(end, seconds * 1000);
  signal?.addEventListener('abort', end);
  if (signal?.aborted) end();
  try {
    return await work(stop.signal);
  } catch (error) {
    if (signal?.aborted) throw new Cancelled();
    if (stop.signal.aborted) return undefined;
    throw error;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', end);
  }
}

/** Lends `work` a copy of `tree`. It is removed afterwards, also on Ctrl+C. */
export function withCopy<T>(
  repository: Repository,
  tree: Tree,
  limits: Limits,
  work: (copy: Copy) => Promise<T>,
): Promise<T> {
  return withTemporaryFolder({}, async (temporary) => {
    const copy = new Copy(repository, temporary, limits);
    await copy.open(tree);
    return work(copy);
  });
}

/** Files of the user's repository with a new `.git` of their own: no history, no remote and no way back. */
export class Copy {
  readonly root: string;
  /** Where the workspace is in it. The agent and the commands run there. */
  readonly folder: string;
  /** Beside the copy, for what the agent is not given. */
  readonly aside: string;
  readonly #repository: Repository;
  readonly #limits: Limits;
  #baseline: string | undefined;
  #madeBySetup = new Set<string>();

  constructor(repository: Repository, temporary: string, limits: Limits) {
    this.root = join(temporary, 'work', basename(repository.root));
    this.folder = join(this.root, repository.prefix, '.').replace(/[/\\]$/, '');
    this.aside = join(temporary, 'aside');
    this.#repository = repository;
    this.#limits = limits;
  }

  async open({ entries, edits }: Tree): Promise<void> {
    for (const folder of [this.folder, this.aside]) makeFolder(folder);
    await this.#gitAside(['init', '-q', '--template=', `--object-format=${this.#repository.objectFormat}`]);
    await this.write(entries);
    for (const [path, bytes] of edits) replaceFile(join(this.root, path), bytes);
  }

  /** Git replaces whatever is in the way, and follows no link. */
  async write(entries: readonly TreeEntry[]): Promise<void> {
    const env = { GIT_OBJECT_DIRECTORY: this.#repository.objects, GIT_INDEX_FILE: join(this.aside, 'index') };
    const input = entries.map(({ mode, object, path }) => `${mode} ${object}\t${path}\0`).join('');
    await this.#gitAside(['update-index', '-z', '--index-info'], env, input);
    await this.#gitAside(['checkout-index', '--all', '--force'], env);
    removeFile(env.GIT_INDEX_FILE);
    // Such a link could lead the agent's edits into the user's checkout.
    for (const path of entries.flatMap(({ mode, path }) => (mode === LINK ? join(this.root, path) : [])))
      if (attempt(() => isWithin(this.root, realPath(path))) !== true) removeFile(path);
  }

  /** Makes the files as they are the copy's only commit, which `diff` starts from. */
  async commit(): Promise<void> {
    const isFirst = this.#baseline === undefined;
    if (isFirst) await this.#git(['init', '-q', '--template=', '-b', 'main']);
    // At first there are only files that the user tracks, some of which may match an ignore rule.
    await this.#git(['add', '--all', ...(isFirst ? ['--force'] : [])]);
    const settings = [...COMMITTER, 'core.logAllRefUpdates=false'].flatMap((setting) => ['-c', setting]);
    await this.#git([...settings, 'commit', '-q', '--allow-empty', '-m', 'Start', ...(isFirst ? [] : ['--amend'])]);
    this.#baseline = (await this.#git(['rev-parse', 'HEAD'])).trim();
  }

  /** The command finds a repository with one commit, as in a shallow clone. */
  async setUp(command: string): Promise<CommandResult> {
    const before = new Set(await this.#files());
    const result = await this.run(command);
    this.#madeBySetup = new Set((await this.#files()).filter((path) => !before.has(path)));
    return result;
  }

  /** All that has changed since `commit`, whether the agent committed it or not. */
  async diff(): Promise<string> {
    try {
      await this.#git(['add', '--all']);
      return await this.#git([
        'diff',
        '--cached',
        '--no-ext-diff',
        '--no-textconv',
        '--no-color',
        this.#baseline ?? '',
      ]);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return `(The diff cannot be read. ${error.message})\n`;
    }
  }

  /** Makes the tests, and whatever else decides `verify`, exactly those of `tree`. */
  async takeTests(tree: Tree, verify: string): Promise<void> {
    const decides = decidesVerdict(verify, this.#repository.prefix);
    const wanted = tree.entries.filter(({ path }) => decides(path));
    const kept = new Set([...wanted.map(({ path }) => path), ...this.#madeBySetup]);
    await this.write(wanted);
    // A second look finds what a new .gitignore hid from the first.
    for (let look = 1; look <= 2; look++)
      this.remove((await this.#files()).filter((path) => decides(path) && !kept.has(path)));
  }

  remove(paths: readonly string[]): void {
    for (const path of paths) removeFile(join(this.root, path));
  }

  async run(command: string): Promise<CommandResult> {
    const { env } = this.#repository;
    const [shell, ...flags] = process.platform === 'win32' ? [env.ComSpec ?? 'cmd.exe', '/d', '/c'] : ['/bin/sh', '-c'];
    const printed: Buffer[] = [];
    const onOutput = (bytes: Buffer): unknown => printed.push(bytes);
    const code = await withinTime(this.#limits, async (signal) => {
      const ran = runProgram(shell ?? '', [...flags, command], { cwd: this.folder, env, signal, onOutput });
      // Endless output is the command's own failure, as an endless loop is.
      return (await ran.catch((error) => (error instanceof UserError ? { code: null } : Promise.reject(error)))).code;
    });
    const output = this.portable(
      stripVTControlCharacters(Buffer.concat(printed).subarray(-MAX_OUTPUT_KEPT).toString()),
    );
    const last = output.trim().split('\n').at(-1)?.trim().slice(0, 200);
    const ending = code === undefined ? `timed out after ${this.#limits.seconds} s` : `exit ${code ?? 'by a signal'}`;
    return { passed: code === 0, output, lastWords: last ? `${ending} (${last})` : ending };
  }

  /** Without the copy's own path, which means nothing once it is gone. */
  portable(text: string): string {
    return text.replaceAll(this.root, '.');
  }

  /** All that no .gitignore names. */
  async #files(): Promise<string[]> {
    const listing = await this.#gitAside(['ls-files', '-z', '--others', '--exclude-per-directory=.gitignore']);
    return nulSeparated(listing).filter((path) => !path.endsWith('/'));
  }

  #git(args: readonly string[], more: NodeJS.ProcessEnv = {}, input = ''): Promise<string> {
    const place = { GIT_DIR: join(this.root, '.git'), GIT_WORK_TREE: this.root };
    return git(args, { cwd: this.root, env: { ...this.#repository.env, ...PLAIN_GIT, ...place, ...more }, input });
  }

  /** With a `.git` that the agent cannot have changed. */
  #gitAside(args: readonly string[], more: NodeJS.ProcessEnv = {}, input = ''): Promise<string> {
    return this.#git(args, { GIT_DIR: join(this.aside, 'git'), ...more }, input);
  }
}

// Nothing is ever checked out. Files are read from git's objects, so no filter, attribute or line-end setting applies.
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UserError } from '../base/errors.js';
import { formatSize, SIZE_LIMITS } from '../base/limits.js';
import { listNames } from '../disk/read.js';
import type { TreeFile } from '../disk/tree.js';
import { findProgram } from '../system/find-program.js';
import { askGit, NO_PROGRAMS, withoutRepository } from '../system/git.js';
import { runProgram } from '../system/spawn.js';
import { withTemporaryFolder } from '../system/temporary-folder.js';
import { type GitAddress, isLocalPath } from './address.js';
import { admit, assertOnline, type Connection, type Fetched } from './content.js';

const MAX_MINUTES = 10;
// The second keeps the download in one place, where its size can be watched.
const FETCH_SETTINGS = [...NO_PROGRAMS, '-c', 'protocol.ext.allow=never', '-c', 'fetch.unpackLimit=1'];
const SUBMODULE = '160000';
const NOT_FILES: Readonly<Record<string, string>> = { 120000: 'it is a link', [SUBMODULE]: 'it is a submodule' };
const FOR_A_FOLDER = 'For one folder of a repository, write URL#REF:FOLDER, or pass --path FOLDER.';
const LFS_POINTER = 'version https://git-lfs.github.com/spec/';

/** Gets every file of the folder, those that are left out included. It throws to refuse them. */
type Check = (files: ReadonlyMap<string, Buffer>) => void;

/** The files at `commit`, or else at the address's ref. */
export async function fetchGit(
  address: GitAddress,
  connection: Connection,
  commit?: string,
  check?: Check,
): Promise<Fetched> {
  if (!isLocal(address.url)) assertOnline(connection, address.text);
  return withTemporaryFolder({}, async (folder) => {
    const repository = new Repository(folder, address, connection);
    const revision = await repository.fetch(commit ?? address.ref ?? 'HEAD');
    return { revision, ...repository.filesAt(revision, check) };
  });
}

interface Entry {
  readonly path: string;
  readonly id: string;
  readonly mode: string;
  readonly size: number;
}

class Repository {
  readonly #folder: string;
  readonly #address: GitAddress;
  readonly #connection: Connection;
  readonly #git: string;
  readonly #env: NodeJS.ProcessEnv;

  constructor(folder: string, address: GitAddress, connection: Connection) {
    const git = findProgram('git', connection.env);
    if (!git) throw new UserError(`${address.text} needs git, which is not on the PATH.`, 'Install git.');
    this.#folder = folder;
    this.#address = address;
    this.#connection = connection;
    this.#git = git;
    this.#env = { ...withoutRepository(connection.env), GIT_DIR: folder, GIT_TERMINAL_PROMPT: '0', LC_ALL: 'C' };
    if (!this.#read(['init', '--quiet', '--bare', '--template=']))
      throw new UserError(`git could not make a repository in ${folder}.`, 'Check that git init works.');
  }

  /** Returns the commit. */
  async fetch(ref: string): Promise<string> {
    const isCommit = /^[0-9a-f]{7,40}$/i.test(ref);
    const failure = await this.#download(['--depth=1'], [ref]);
    // Some servers give no shallow copy or no commit by itself, and none knows a shortened one.
    const needsAll = failure !== undefined && (/shallow/.test(failure) || (isCommit && !isUnreachable(failure)));
    const everything = ['+refs/heads/*:refs/heads/*', '+refs/tags/*:refs/tags/*'];
    const problem = needsAll ? await this.#download([], isCommit ? everything : [ref]) : failure;
    if (problem !== undefined) throw this.#explain(problem, ref);
    const found = this.#read(['rev-parse', '--verify', `${needsAll && isCommit ? ref : 'FETCH_HEAD'}^{commit}`]);
    if (!found) throw new UserError(`${this.#address.text} has no commit ${ref}.`, 'Its history may be rewritten.');
    return found.toString().trim();
  }

  filesAt(commit: string, check?: Check): Pick<Fetched, 'files' | 'warnings'> {
    const { text, folder } = this.#address;
    const listing = this.#read(['ls-tree', '-r', '-l', '-z', `${commit}:${folder}`]);
    if (!listing) throw new UserError(`${text} has no folder "${folder}".`, 'Check its spelling and letter case.');
    const entries = listing
      .toString()
      .split('\0')
      .flatMap((line) => {
        const [, mode = '', id = '', size, path] = /^(\d+) \w+ (\w+) +(\S+)\t(.+)$/s.exec(line) ?? [];
        return path ? { path, id, mode, size: Number(size) || 0, problem: NOT_FILES[mode] } : [];
      });
    const { kept, warnings } = admit(entries, text);
    check?.(
      new Map(this.#contents(entries.filter(({ mode }) => mode !== SUBMODULE)).map(({ path, bytes }) => [path, bytes])),
    );
    const files = new Map<string, TreeFile>();
    for (const { path, bytes, mode } of this.#contents(kept)) {
      if (bytes.toString('latin1', 0, LFS_POINTER.length) === LFS_POINTER)
        warnings.push(`${path} is left out: it is kept in Git LFS.`);
      else files.set(path, { bytes, executable: mode === '100755' });
    }
    return { files, warnings };
  }

  #contents(entries: readonly Entry[]): (Entry & { readonly bytes: Buffer })[] {
    const blobs = this.#read(['cat-file', '--batch'], entries.map(({ id }) => `${id}\n`).join(''));
    if (!blobs) throw new UserError(`git could not read the files of ${this.#address.text}.`, 'Run the command again.');
    let at = 0;
    return entries.map((entry) => {
      const start = blobs.indexOf('\n', at) + 1;
      at = start + entry.size + 1;
      return { ...entry, bytes: blobs.subarray(start, start + entry.size) };
    });
  }

  #read(args: readonly string[], input = ''): Buffer | undefined {
    return askGit(args, { cwd: this.#folder, env: this.#env, input, maxBuffer: 2 * SIZE_LIMITS.source });
  }

  /** Returns what git said, if it failed. It has no terminal, so a question for a password fails and never hangs. */
  async #download(options: readonly string[], refs: readonly string[]): Promise<string | undefined> {
    const { url, text, credential } = this.#address;
    const { root, signal } = this.#connection;
    const remote = isLocalPath(url)
      ? resolve(root, url)
      : url.replace('://', () => `://${credential ? `${credential}@` : ''}`);
    const stop = new AbortController();
    const deadline = Date.now() + MAX_MINUTES * 60_000;
    const watch = setInterval(() => {
      if (signal?.aborted) stop.abort(signal.reason);
      if (Date.now() > deadline) stop.abort(new UserError(`${text} took more than ${MAX_MINUTES} minutes to fetch.`));
      if (this.#downloaded() > SIZE_LIMITS.repository)
        stop.abort(new UserError(`${text} is too large to fetch: limit ${formatSize(SIZE_LIMITS.repository)}.`));
    }, 200);
    const args = [
      ...FETCH_SETTINGS,
      'fetch',
      '--quiet',
      '--no-tags',
      '--no-recurse-submodules',
      ...options,
      '--',
      remote,
    ];
    const how = { cwd: this.#folder, env: this.#env, signal: stop.signal };
    const { code, stderr } = await runProgram(this.#git, [...args, ...refs], how).finally(() => clearInterval(watch));
    return code === 0 ? undefined : stderr;
  }

  #downloaded(): number {
    const packs = join(this.#folder, 'objects', 'pack');
    const sizes = listNames(packs).map((name) => statSync(join(packs, name), { throwIfNoEntry: false })?.size ?? 0);
    return sizes.reduce((sum, size) => sum + size, 0);
  }

  #explain(said: string, ref: string): UserError {
    const { text, url } = this.#address;
    if (said.includes("couldn't find remote ref"))
      return ref === 'HEAD'
        ? new UserError(`${text} has no commit yet.`)
        : new UserError(`${text} has no branch or tag "${ref}".`, FOR_A_FOLDER);
    const lines = said.replace(/:\/\/[^/\s]*@/g, '://').split('\n');
    const cause = lines.filter((line) => line.trim()).slice(0, 3);
    const hint = isLocal(url)
      ? `${FOR_A_FOLDER} A folder that is in no repository goes under libraries: in forgent.yaml.`
      : 'Check the address. For a private repository, set up a credential helper or an ssh agent: git cannot ask here.';
    return new UserError([`git could not fetch ${text}:`, ...cause.map((line) => `  ${line.trim()}`)].join('\n'), hint);
  }
}

function isLocal(url: string): boolean {
  return isLocalPath(url) || url.startsWith('file:');
}

function isUnreachable(said: string): boolean {
  return /unable to (access|connect)|could not read|authentication failed|not found/i.test(said);
}

import { posix } from 'node:path';
import { oneLine } from '../../base/words.js';
import { type Limits, withCopy } from '../../runners/copy.js';
import { git, nulSeparated, type Repository, type Tree, treeOfCommit } from '../../runners/repository.js';
import { isSource, isTest } from '../../runners/test-files.js';
import { posixQuote } from '../../system/shell-quote.js';
import type { Task } from './tasks.js';

/** In a verify command, it stands for the test files that the commit added or changed. */
export const TESTS_SLOT = '{tests}';
export const NONE_KEPT =
  'No task was kept. A copy has no ignored files, so a setup command must install what the tests need.';
export const PASSES_BEFORE = 'its tests pass without the change';

const TRAILER = /^(signed-off-by|co-authored-by|reviewed-by|acked-by|tested-by|change-id|reviewed-on):.*\n?/gim;
const RUNNABLE = /(^|[._-])(tests?|spec)[._-]|[a-z\d](Tests?|Spec)\./;
const NOT_CODE = /\.(snap|json|ya?ml|md|txt|xml|csv|html)$/;

export interface Candidate extends Task {
  readonly start: string;
  readonly tests: string;
  readonly verify: string;
}

export interface Search {
  /** As `git log` takes it. */
  readonly revisions: string;
  /** How many commits to look back. */
  readonly depth: number;
  readonly setup: string | undefined;
  readonly verify: string;
}

/** The commits with one parent that change both source and tests, the newest first. */
export async function findCandidates(
  repository: Repository,
  { revisions, depth, setup, verify }: Search,
): Promise<Candidate[]> {
  const { root: cwd, env, prefix } = repository;
  const shown = ['--format=%x00%x01%H %P%x00%B', '--name-status', '--no-renames', '--no-show-signature', '-z'];
  const args = [
    'log',
    '--no-merges',
    `--max-count=${depth}`,
    ...shown,
    '--end-of-options',
    revisions,
    '--',
    prefix || '.',
  ];
  const records = (await git(args, { cwd, env })).split('\0\x01').slice(1);
  return records.flatMap((record): Candidate[] => {
    const [heading = '', message = '', ...rest] = record.split('\0');
    const [commit = '', parent] = heading.split(' ');
    const words = nulSeparated(rest.join('\0').trimStart());
    const changes = words.flatMap((status, at) => (at % 2 === 0 ? [{ status, path: words[at + 1] ?? '' }] : []));
    const tests = changes.filter(({ status, path }) => status !== 'D' && isTest(path)).map(({ path }) => path);
    const prompt = message.replace(TRAILER, '').trim();
    const files = runnable(tests).map((path) => posixQuote(path.slice(prefix.length).replace(/^-/, './-')));
    const lacksFiles = verify.includes(TESTS_SLOT) && files.length === 0;
    if (!parent || !prompt || tests.length === 0 || lacksFiles || !changes.some(({ path }) => isSource(path)))
      return [];
    const command = verify.replaceAll(TESTS_SLOT, () => files.join(' '));
    return [
      { id: commit.slice(0, 10), prompt, start: parent, tests: commit, ...(setup && { setup }), verify: command },
    ];
  });
}

/** Without helpers and fixtures, where the names tell them apart. */
function runnable(tests: readonly string[]): string[] {
  const code = tests.filter((path) => !NOT_CODE.test(path));
  const named = code.filter((path) => RUNNABLE.test(posix.basename(path)));
  return named.length > 0 ? named : code;
}

/** Why the task is no good, if it is not. It is tried as an agent would meet it: untouched, and with the commit's work. */
export async function flawOf(repository: Repository, task: Candidate, limits: Limits): Promise<string | undefined> {
  const [start, solved] = [await treeOfCommit(repository, task.start), await treeOfCommit(repository, task.tests)];
  const tryWith = (tree: Tree) =>
    withCopy(repository, start, limits, async (copy) => {
      await copy.commit();
      const setup = task.setup ? await copy.setUp(task.setup) : undefined;
      if (setup && !setup.passed) return { ...setup, isSetup: true };
      copy.remove(only(start, tree).flatMap(({ mode, path }) => (mode === '160000' ? [] : path)));
      await copy.write(only(tree, start));
      await copy.takeTests(solved, task.verify);
      return { ...(await copy.run(task.verify)), isSetup: false };
    });
  const before = await tryWith(start);
  if (before.passed) return PASSES_BEFORE;
  const after = before.isSetup ? before : await tryWith(solved);
  if (after.passed) return undefined;
  return oneLine(`${after.isSetup ? 'setup fails' : 'its tests fail with the change too'}: ${after.lastWords}`);
}

/** The entries of one tree that the other lacks or has otherwise. */
function only(one: Tree, other: Tree): Tree['entries'] {
  const known = new Set(other.entries.map((entry) => JSON.stringify(entry)));
  return one.entries.filter((entry) => !known.has(JSON.stringify(entry)));
}

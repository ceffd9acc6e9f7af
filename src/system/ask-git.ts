// What only git knows about a file. With no git or no repository, every answer is no.
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { SIZE_LIMITS } from '../base/limits.js';
import { findGitConflicts, NOTHING_QUOTED, type Quoted } from '../formats/git-conflict.js';
import { inFences } from '../formats/markdown.js';
import { askGit } from './git.js';

/** Those of `paths`, relative to the real path `folder`, that git would not commit. */
export function ignoredByGit(folder: string, paths: readonly string[]): string[] {
  if (paths.length === 0) return [];
  // The leading dot keeps a colon at the start of a name from being read as git's own syntax.
  const input = paths.map((path) => `./${path}\0`).join('');
  const ignored = new Set(askIn(folder, ['check-ignore', '-z', '--stdin'], input).split('\0'));
  return paths.filter((path) => ignored.has(`./${path}`));
}

/**
 * In a Markdown file, a conflict inside a code fence is a sample. While git has the file as unmerged, it is one only
 * if a branch had it already.
 */
export function samplesIn(path: string): Quoted {
  return (text) => {
    const quoted = inFences(text);
    const fenced = findGitConflicts(text, NOTHING_QUOTED).filter(({ start }) => quoted[start]);
    const branches = fenced.length > 0 ? unmergedTexts(path) : [];
    if (branches.length === 0) return quoted;
    const lines = text.split('\n');
    const real = fenced.filter(({ start, end }) => {
      const shown = lines.slice(start, end + 1).join('\n');
      return !branches.some((branch) => branch.includes(shown));
    });
    return quoted.map((isQuoted, at) => isQuoted && !real.some(({ start }) => start === at));
  };
}

function unmergedTexts(path: string): string[] {
  const listing = askIn(dirname(path), ['--literal-pathspecs', 'ls-files', '-z', '--unmerged', '--', basename(path)]);
  // Stages 2 and 3 are the two branches.
  return [...listing.matchAll(/ ([0-9a-f]+) [23]\t/g)].map(([, id = '']) =>
    askIn(dirname(path), ['cat-file', 'blob', id]).replaceAll('\r\n', '\n'),
  );
}

function askIn(folder: string, args: readonly string[], input = ''): string {
  if (!process.env.GIT_DIR && !isInRepository(folder)) return '';
  return askGit(args, { cwd: folder, input, maxBuffer: SIZE_LIMITS.document, timeout: 10_000 })?.toString() ?? '';
}

function isInRepository(folder: string): boolean {
  return existsSync(join(folder, '.git')) || (dirname(folder) !== folder && isInRepository(dirname(folder)));
}

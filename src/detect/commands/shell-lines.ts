// Splits a block of shell into its commands, each with the folder that it runs in.
import { posix } from 'node:path';

export interface ShellLine {
  /** From where the block starts. Undefined after a `cd` that cannot be followed. */
  readonly folder: string | undefined;
  readonly line: string;
  /** The comments above it and beside it. */
  readonly comment: string;
}

/** No variable, pipe, redirection or substitution: what is left means the same in any shell, and hides nothing. */
const PLAIN = /^(?:[\w ./:=,@+*#'"[\]{}~^-]|!=|<[\w ./:-]+>)+$/;
const PRIVATE_OR_OUTWARD =
  /(?:secret|token|passw|credential|key)\w*=|--?(?:secret|token|passw|auth|api-?key)|:\/\/|[\w+]{40}|\b(?:deploy|publish|push|upload|sudo)\b/i;
const MAX_LINE_LENGTH = 500;

export function isPlain(line: string): boolean {
  const isClosed = (quote: string): boolean => line.split(quote).length % 2 === 1;
  return PLAIN.test(line) && !PRIVATE_OR_OUTWARD.test(line) && isClosed('"') && isClosed("'");
}

export function shellLines(block: string): ShellLine[] {
  const found: ShellLine[] = [];
  let folder: string | undefined = '';
  let above = '';
  let cloned: string | undefined;
  for (const raw of block.replaceAll('\\\n', ' ').split('\n')) {
    const text = raw
      .slice(0, MAX_LINE_LENGTH)
      .replace(/\s+/g, ' ')
      .trim()
      .replace(/^[$%>] /, '');
    const [code = '', ...remarks] = text.split(/(?:^| )#/);
    if (code === '') above = text === '' ? '' : `${above} ${remarks.join(' ')}`.slice(-MAX_LINE_LENGTH);
    if (code === '' || raw.length > MAX_LINE_LENGTH) continue;
    const before: string | undefined = folder;
    const isSubshell = /^\(.*\)$/.test(code);
    for (const line of (isSubshell ? code.slice(1, -1) : code).split(/&&|;/).map((step) => step.trim())) {
      const target = /^(?:cd|pushd) (.*)/.exec(line)?.[1];
      if (line.startsWith('git clone ')) cloned = line;
      else if (target === undefined) found.push({ folder, line, comment: `${above} ${remarks.join(' ')}`.trim() });
      else {
        // The first step after cloning enters the repository itself.
        const way = cloned ? target.replace(/^[^/]*\/?/, '') : target;
        folder = folder === undefined || !/^(?!\/)[\w./-]*$/.test(way) ? undefined : joinFolders(folder, way);
        cloned = undefined;
      }
    }
    // A manual writes `cd web && npm test` as a line that stands alone.
    if (isSubshell || /^cd \S+ && /.test(code)) folder = before;
    above = '';
  }
  return found;
}

/** The root is `''`. The result may start with `..`. */
export function joinFolders(...parts: readonly string[]): string {
  return posix.join('.', ...parts, '.').replace(/^\.$/, '');
}

export type Shell = 'posix' | 'fish' | 'powershell' | 'cmd';

/** One word of a command that we suggest, for the shell that the user types in. Never for text that is stored. */
export function shellQuote(word: string): string {
  return quoteFor(userShell(process.env, process.platform), word);
}

/** One word for `sh`, or for a stored file, which is the same on every OS. */
export function posixQuote(word: string): string {
  return quoteFor('posix', word);
}

export function userShell(env: NodeJS.ProcessEnv, platform: NodeJS.Platform): Shell {
  if (/(^|[\\/])fish(\.exe)?$/.test(env.SHELL ?? '')) return 'fish';
  // On Windows, Git Bash sets SHELL and cmd.exe sets PROMPT.
  if (platform !== 'win32' || env.SHELL) return 'posix';
  return env.PROMPT ? 'cmd' : 'powershell';
}

export function quoteFor(shell: Shell, word: string): string {
  if (shell === 'cmd' || shell === 'powershell') return quoteForWindows(shell, word);
  // Most words are ASCII, and the second pattern is slow to compile.
  if (/^[\w./:,+-]+$/.test(word) || /^[\p{L}\p{N}_./:,+-][\p{L}\p{N}_./:,+=@-]*$/u.test(word)) return word;
  return `'${shell === 'fish' ? word.replace(/['\\]/g, '\\$&') : word.replaceAll("'", "'\\''")}'`;
}

function quoteForWindows(shell: Shell, word: string): string {
  if (/^[\p{L}\p{N}_./\\:+-]+$/u.test(word)) return word;
  // Both shells read this alike, so a wrong guess between them does no harm.
  if (!/["“”„$`%]|\\$/.test(word)) return `"${word}"`;
  if (shell === 'powershell') return `'${word.replace(/['‘’‚‛]/g, '$&$&')}'`;
  // A backslash before a quote would escape it, and cmd.exe expands %NAME% even between quotes.
  const quoted = word.replace(/\\+(?=["%]|$)/g, '$&$&').replaceAll('"', '""');
  return `"${quoted.replaceAll('%', '"^%"')}"`;
}

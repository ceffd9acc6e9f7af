import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { attempt, UserError } from '../base/errors.js';
import { requireText } from '../disk/read.js';
import { posixQuote } from './shell-quote.js';

/** Opens a file in the user's editor and waits for it to close. */
export function openInEditor(path: string, env: NodeJS.ProcessEnv): void {
  const isWindows = process.platform === 'win32';
  const editor = env.VISUAL || env.EDITOR || (isWindows ? 'notepad' : 'vi');
  // The setting may carry arguments, as in `code --wait`, so a shell runs it.
  const command = `${editor} ${isWindows ? `"${path}"` : posixQuote(path)}`;
  const { status } = spawnSync(command, { shell: true, stdio: 'inherit', env });
  if (status === 0) return;
  const cause = status === 127 ? 'was not found' : `ended with status ${status}`;
  throw new UserError(`The editor "${editor}" ${cause}.`, 'Set EDITOR to one that waits, such as "code --wait".');
}

/** Lets the user edit text that has no file yet. */
export function editText(text: string, fileName: string, env: NodeJS.ProcessEnv): string {
  const folder = mkdtempSync(join(tmpdir(), 'forgent-'));
  const path = join(folder, fileName);
  writeFileSync(path, text);
  const failure = attempt(() => void openInEditor(path, env));
  const edited = requireText(path).text;
  if (failure && edited !== text) throw new UserError(failure.message, `What you saved is in ${path}.`);
  rmSync(folder, { recursive: true, force: true });
  if (failure) throw failure;
  return edited;
}

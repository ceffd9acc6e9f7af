import { createInterface } from 'node:readline/promises';
import { Cancelled, UsageError } from '../base/errors.js';
import { printable } from '../base/terminal-text.js';
import type { Context } from './context.js';

/** Shows `lines` and asks. It returns only on a yes; where it cannot ask, it needs `--yes`. */
export async function confirm(context: Context, lines: readonly string[], question: string): Promise<void> {
  if (context.flags.yes) return;
  context.out.note(lines.join('\n'));
  if (!context.canAsk)
    throw new UsageError('Nothing was written: this needs your confirmation.', 'Pass --yes to go ahead.');
  const prompt = createInterface({ input: process.stdin, output: process.stderr });
  // Ctrl+C and Ctrl+D close the prompt without an answer.
  const closed = new Promise<string>((resolve) => prompt.once('close', () => resolve('')));
  const answer = await Promise.race([prompt.question(`${printable(question)} [y/N] `).catch(() => ''), closed]);
  prompt.close();
  if (!/^y(es)?$/i.test(answer.trim())) throw new Cancelled();
}

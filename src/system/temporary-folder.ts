import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { explainSystemError } from '../base/errors.js';
import { onInterrupt } from '../base/interrupts.js';

/** Lends `work` a new folder that holds only `files`. It is removed afterwards, also on Ctrl+C. */
export async function withTemporaryFolder<T>(
  files: Readonly<Record<string, string>>,
  work: (folder: string) => Promise<T>,
): Promise<T> {
  let folder: string | undefined;
  const remove = (): void => {
    try {
      if (folder) rmSync(folder, { recursive: true, force: true, maxRetries: 2 });
    } catch {
      // A folder left for the system to clear is no reason to lose the result.
    }
  };
  const forget = onInterrupt(remove);
  try {
    folder = realpathSync(mkdtempSync(join(tmpdir(), 'forgent-')));
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    return await work(folder);
  } catch (error) {
    throw explainSystemError(error, `use a temporary folder in ${tmpdir()}`);
  } finally {
    remove();
    forget();
  }
}

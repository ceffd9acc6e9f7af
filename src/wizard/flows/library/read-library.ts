import { setImmediate as nextTurn } from 'node:timers/promises';
import { attempt } from '../../../base/errors.js';
import { plural } from '../../../base/words.js';
import type { Library } from '../../../library/library.js';
import { BACK } from '../../prompt.js';
import { runTask } from '../../prompts/task.js';
import type { Wizard } from '../../wizard.js';

const FILES_PER_TURN = 200;
const alreadyRead = new WeakSet<Library>();

/** Opens every component, a few at a time, so that a large library does not freeze the screen. False after Esc. */
export async function readLibrary({ session, workspace: { library } }: Wizard): Promise<boolean> {
  const keys = library.keys();
  if (keys.length <= FILES_PER_TURN || alreadyRead.has(library)) return true;
  const result = await runTask(session, 'Reading the library', async ({ signal, onText }) => {
    for (let done = 0; done < keys.length && !signal.aborted; done += FILES_PER_TURN) {
      onText(`${done} of ${plural(keys.length, 'component')}`);
      await nextTurn();
      for (const key of keys.slice(done, done + FILES_PER_TURN)) attempt(() => library.load(key));
    }
  });
  if (result !== BACK) alreadyRead.add(library);
  return result !== BACK;
}

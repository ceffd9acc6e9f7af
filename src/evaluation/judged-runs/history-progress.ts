import { dirname, join } from 'node:path';
import * as z from 'zod/mini';
import { attempt, UserError } from '../../base/errors.js';
import { hashText } from '../../base/hash.js';
import { readRecord } from '../../disk/versioned-json.js';
import { makeFolder, removeFile, replaceFile } from '../../disk/write.js';
import { formatJson } from '../../formats/json.js';
import { ownCacheFolder } from '../../system/user-folders.js';
import { type Candidate, PASSES_BEFORE } from './git-tasks.js';

const PROGRESS_VERSION = 1;
const progressSchema = z.object({
  version: z.literal(PROGRESS_VERSION),
  /** For each commit that has been tried, whether it was kept. */
  commits: z.record(z.string(), z.boolean()),
});

/** What a search of the history has found so far, so that one which is stopped goes on where it was. */
export class HistoryProgress {
  readonly #path: string;
  readonly #commits: Map<string, boolean>;

  /** `search` is all that the findings depend on, besides the commit. */
  constructor(env: NodeJS.ProcessEnv, search: readonly unknown[]) {
    this.#path = join(ownCacheFolder(env), 'history', `${hashText(JSON.stringify(search))}.json`);
    const record = attempt(() => readRecord(this.#path, progressSchema, PROGRESS_VERSION).value);
    this.#commits = new Map(record instanceof UserError ? [] : Object.entries(record?.commits ?? {}));
  }

  /** A commit whose tests never passed is tried again: the user may have stopped to install what was missing. */
  async flawOf({ tests: commit }: Candidate, find: () => Promise<string | undefined>): Promise<string | undefined> {
    if (this.#commits.has(commit)) return this.#commits.get(commit) ? undefined : PASSES_BEFORE;
    const flaw = await find();
    if (flaw === undefined || flaw === PASSES_BEFORE) {
      const commits = Object.fromEntries(this.#commits.set(commit, flaw === undefined));
      // A cache that cannot be written is no reason to stop.
      attempt(() => {
        makeFolder(dirname(this.#path));
        replaceFile(this.#path, Buffer.from(formatJson({ version: PROGRESS_VERSION, commits })));
      });
    }
    return flaw;
  }

  end(): void {
    attempt(() => removeFile(this.#path));
  }
}

// What was spent is one person's business, so it is kept in their cache folder: a file for each run, which never clash.
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { attempt, UserError } from '../../base/errors.js';
import { hashText } from '../../base/hash.js';
import { realPath } from '../../disk/paths.js';
import { listNames } from '../../disk/read.js';
import { readRecord } from '../../disk/versioned-json.js';
import { createFile } from '../../disk/write.js';
import { formatJson } from '../../formats/json.js';
import { ownCacheFolder } from '../../system/user-folders.js';

const LEDGER_VERSION = 1;

const entrySchema = z.object({ at: z.string(), calls: z.number(), input: z.number(), output: z.number() });

export interface Spending extends Omit<z.output<typeof entrySchema>, 'at'> {
  readonly since: string | null;
}

function ledgerFolder(workspaceRoot: string): string {
  return join(ownCacheFolder(), 'spent', hashText(realPath(workspaceRoot)));
}

/** A ledger that cannot be written fails no command. */
export function recordSpending(workspaceRoot: string, spent: Omit<Spending, 'since'>): void {
  const text = formatJson({ version: LEDGER_VERSION, at: new Date().toISOString(), ...spent });
  const file = `${randomBytes(8).toString('hex')}.json`;
  attempt(() => createFile(join(ledgerFolder(workspaceRoot), file), Buffer.from(text)));
}

export function readSpending(workspaceRoot: string): Spending {
  const folder = ledgerFolder(workspaceRoot);
  const entries = listNames(folder).flatMap((name) => {
    const record = name.endsWith('.json') && attempt(() => readRecord(join(folder, name), entrySchema, LEDGER_VERSION));
    return (record && !(record instanceof UserError) && record.value) || [];
  });
  const sum = (key: 'calls' | 'input' | 'output'): number => entries.reduce((total, entry) => total + entry[key], 0);
  const [since = null] = entries.map(({ at }) => at).sort();
  return { calls: sum('calls'), input: sum('input'), output: sum('output'), since };
}

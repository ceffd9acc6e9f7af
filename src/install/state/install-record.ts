// Installed files speak for themselves. A record adds only what they cannot hold: that another repository has an
// install, and the text to merge hand edits against.
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import * as z from 'zod/mini';
import { attempt, UserError } from '../../base/errors.js';
import { hashText } from '../../base/hash.js';
import { compareText } from '../../base/words.js';
import { portablePath, realPath } from '../../disk/paths.js';
import { type Change, planBytes, planText } from '../../disk/plan.js';
import { listNames } from '../../disk/read.js';
import { readRecord, versionsOf } from '../../disk/versioned-json.js';
import { formatJson } from '../../formats/json.js';
import { FORMS } from '../../hosts/host.js';
import type { Site } from '../../hosts/site.js';
import { skillName } from '../../hosts/skill.js';
import { ownConfigFolder } from '../../system/user-folders.js';
import { statePath } from '../../workspace/workspace.js';

const RECORD_VERSION = 1;

const recordSchema = z.object({
  version: z.literal(RECORD_VERSION),
  framework: z.string(),
  /** Relative to the workspace. */
  target: z.string(),
  /** For a user-level install: the workspace that it came from, relative to the home folder. */
  workspace: z.optional(z.string()),
  form: z.enum(FORMS),
  hosts: z.array(z.string()),
  /** The frameworks that are a team's specialist critics. */
  critics: z.optional(z.array(z.string())),
  /** The target's folders that go once they are empty. */
  folders: z.array(z.string()),
  /** The workspace had an empty `.forgent/` before this record. */
  keepsStateFolder: z.optional(z.boolean()),
  /** Each text as it was written, by its sum. */
  bases: z.record(z.string(), z.string()),
});

export type InstallRecord = Omit<z.output<typeof recordSchema>, 'version'>;

/** Where the records of one site are kept: under the `.forgent/` of `root`, with this `target`. */
export interface RecordStore {
  readonly root: string;
  readonly target: string;
}

/** A user-level install belongs to no repository, so its record and backups go to our own config folder. */
export function recordStore(workspaceRoot: string, site: Site): RecordStore {
  if (site.isGlobal) return { root: realPath(ownConfigFolder()), target: '.' };
  return { root: workspaceRoot, target: targetName(workspaceRoot, site) };
}

export function recordsFolder(workspaceRoot: string): string {
  return statePath({ root: workspaceRoot }, 'installs');
}

export function targetName(workspaceRoot: string, { root, isGlobal }: Site): string {
  return isGlobal ? '~' : portablePath(workspaceRoot, root) || '.';
}

export function recordPath(workspaceRoot: string, framework: string, target: string): string {
  const place = target === '.' ? '' : `.${hashText(target).slice(0, 8)}`;
  return statePath({ root: workspaceRoot }, 'installs', `${skillName(framework)}${place}.json`);
}

export function basesIn(records: readonly InstallRecord[]): Record<string, string> {
  return Object.fromEntries(records.flatMap(({ bases }) => Object.entries(bases)));
}

/**
 * A damaged record counts as absent, and one that git could not merge has the texts of both branches.
 * With `target`, only the records of that repository.
 */
export function readInstallRecords(workspaceRoot: string, target?: string): InstallRecord[] {
  const folder = recordsFolder(workspaceRoot);
  const names = attempt(() => listNames(folder));
  return (names instanceof UserError ? [] : names.sort(compareText))
    .filter((name) => name.endsWith('.json'))
    .flatMap((name) => {
      const versions = versionsOf(readRecord(join(folder, name), recordSchema, RECORD_VERSION));
      return versions.slice(0, 1).map((record) => ({ ...record, bases: basesIn(versions) }));
    })
    .filter(
      (record) => target === undefined || resolve(workspaceRoot, record.target) === resolve(workspaceRoot, target),
    );
}

/** What a killed run left of a record. The writer tidies only the repository that it locked, which may be another. */
export function unfinishedCopies(path: string): string[] {
  const names = listNames(dirname(path)).filter((name) => name.replace(/\.\d+$/, '/') === `${basename(path)}/`);
  return names.map((name) => join(dirname(path), name));
}

function formatInstallRecord(record: InstallRecord): string {
  return formatJson({ version: RECORD_VERSION, ...record });
}

/** While hand edits are being merged, an interim record holds the old texts as well as the new. */
export function planRecord(
  workspaceRoot: string,
  old: InstallRecord | undefined,
  changes: readonly Change[],
  record: InstallRecord,
): Change[] {
  // On Windows, no relative path leads to another drive.
  if (isAbsolute(record.target)) return [];
  const path = recordPath(workspaceRoot, record.framework, record.target);
  const change = { ...planText(workspaceRoot, path, formatInstallRecord(record)), internal: true };
  const debris = unfinishedCopies(path).map((copy) => ({
    ...planBytes(workspaceRoot, copy, undefined),
    internal: true,
  }));
  if (!old || change.action === 'unchanged' || !changes.some(({ note, needsBackup }) => note || needsBackup))
    return [...debris, change];
  return [
    ...debris,
    { ...change, interim: Buffer.from(formatInstallRecord({ ...record, bases: { ...old.bases, ...record.bases } })) },
  ];
}

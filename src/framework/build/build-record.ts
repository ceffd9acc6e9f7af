import * as z from 'zod/mini';
import { UserError } from '../../base/errors.js';
import { hashText } from '../../base/hash.js';
import { listFolder } from '../../disk/read.js';
import { readRecord, type StoredRecord } from '../../disk/versioned-json.js';
import { formatJson } from '../../formats/json.js';
import { statePath, type Workspace } from '../../workspace/workspace.js';
import type { DocumentKey } from '../compose/documents.js';

const RECORD_VERSION = 1;

// Stored line by line, so that git can merge two branches' records as it merges their documents.
const lines = z.optional(
  z.codec(z.array(z.string()), z.string(), { decode: (all) => all.join('\n'), encode: (text) => text.split('\n') }),
);
const texts = z.object({ persona: lines, template: lines });

const buildRecordSchema = z.object({
  version: z.literal(RECORD_VERSION),
  /** The recipe that the bases were built from. */
  recipe: lines,
  /** The hash of each component as built; null for a placeholder. */
  components: z.record(z.string(), z.nullable(z.string())),
  /** The documents as last generated, before hand edits: the base of the next merge. */
  bases: texts,
  /** Present only while a build is writing: the bases to come, and the hash of each document being written. */
  pending: z.optional(z.object({ bases: texts, hashes: z.object({ persona: z.string(), template: z.string() }) })),
});

export type BuildRecord = Omit<z.output<typeof buildRecordSchema>, 'version'>;

export function buildRecordPath(workspace: Workspace, name: string): string {
  return statePath(workspace, 'frameworks', `${name}.json`);
}

export function openBuildRecord(workspace: Workspace, name: string): StoredRecord<BuildRecord> {
  return readRecord(buildRecordPath(workspace, name), buildRecordSchema, RECORD_VERSION);
}

/** The frameworks that have been built here, whether or not their folders are still there. */
export function recordedNames(workspace: Workspace): string[] {
  return listFolder(statePath(workspace, 'frameworks')).flatMap(({ name }) => /^(.+)\.json$/.exec(name)?.[1] ?? []);
}

/** Undefined when it is absent or damaged. */
export function readBuildRecord(workspace: Workspace, name: string): BuildRecord | undefined {
  return openBuildRecord(workspace, name).value;
}

/** For a copy of the framework, which would take the wrong lines for hand edits if it lacked the record. */
export function requireResolvedRecord(workspace: Workspace, name: string): BuildRecord | undefined {
  const { value, gitConflict } = openBuildRecord(workspace, name);
  if (gitConflict) throw new UserError(gitConflict.error.message, 'Run: forgent-wizard refresh');
  return value;
}

export function formatBuildRecord(record: BuildRecord): string {
  return formatJson(z.encode(buildRecordSchema, { ...record, version: RECORD_VERSION }));
}

/** The generated text that a document descends from, also when a build was killed just after writing it. */
export function recordedBase(record: BuildRecord | undefined, key: DocumentKey, current: string): string | undefined {
  return record?.pending?.hashes[key] === hashText(current) ? record.pending.bases[key] : record?.bases[key];
}

import { resolve } from 'node:path';
import type { Command } from 'commander';
import { UsageError } from '../../../base/errors.js';
import { SIZE_LIMITS } from '../../../base/limits.js';
import { namesStdin, readNamedFile } from '../../../disk/named-file.js';
import { isFolder } from '../../../disk/read.js';
import { isZip } from '../../../formats/archives/read-zip.js';
import { parseKind } from '../../../library/component-id.js';
import type { SourceFile } from '../../../sharing/import/format.js';
import { planFrameworks } from '../../../sharing/import/plan-frameworks.js';
import { planImport } from '../../../sharing/import/plan-import.js';
import { readSources } from '../../../sharing/import/read-sources.js';
import { pipedSource } from '../../../sharing/import/source-file.js';
import { PACK_CONFLICT_HINT, planPackImport } from '../../../sharing/pack/plan-import.js';
import { readPack } from '../../../sharing/pack/read-pack.js';
import type { Context, Declare } from '../../context.js';
import { frameworkUse, nothingToImport, reportImport } from '../../reports/import.js';
import { writtenJson } from '../../reports/plan.js';
import { runPlan } from '../../run-plan.js';

interface ImportFlags {
  readonly kind?: string;
  readonly as?: string;
  readonly force?: boolean;
}

const EXAMPLES = [
  'import .cursor/rules',
  'import reviewer.md --kind persona',
  'import prompts.csv',
  'import bug-hunt.zip',
];
const FILES_WORTH_PROGRESS = 50;

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('import')
    .description('turn prompts, agents, rules or skills into components, or unpack a pack')
    .argument('<path>', 'a file, a folder, a pack, or - for stdin')
    .option('--kind <kind>', 'persona, protocol, constraint or domain, instead of the inferred one')
    .option('--as <name>', 'for a pack: another name for the framework')
    .option('--force', 'for a pack: replace what differs, keeping a backup');
  declare<ImportFlags>(command, EXAMPLES, (context, [typed = ''], flags) => {
    if (typed === '') throw new UsageError('The path is empty.', 'Name a file, a folder or a pack.');
    if (!namesStdin(typed) && isFolder(resolve(typed))) return importFiles(context, resolve(typed), flags);
    const { path, label, bytes } = readNamedFile(typed, SIZE_LIMITS.pack);
    if (isZip(bytes) || /\.zip$/i.test(label)) return importPack(context, bytes, label, flags);
    if (path) return importFiles(context, path, flags);
    const piped = pipedSource(bytes, label);
    return importFiles(context, piped.path, flags, piped);
  });
}

async function importFiles(context: Context, path: string, flags: ImportFlags, piped?: SourceFile): Promise<number> {
  if (flags.as !== undefined || flags.force) {
    throw new UsageError('--as and --force are for packs.', 'Other imports overwrite nothing, and pick a free name.');
  }
  const kind = flags.kind === undefined ? undefined : parseKind(flags.kind);
  const workspace = context.workspace();
  const reading = readSources(workspace, path, kind, piped);
  if (reading.found.length + reading.failed.length === 0) throw nothingToImport(path, reading);
  const date = new Date().toISOString().slice(0, 10);
  await runPlan(context, {
    plan() {
      const current = context.workspace();
      const plan = planImport(current, reading.found, date);
      const { changes, frameworks } = planFrameworks(current, reading.found);
      return { ...plan, changes: [...plan.changes, ...changes], frameworks };
    },
    onProgress: (done, total) => total >= FILES_WORTH_PROGRESS && context.out.progress('files', done, total),
    report: ({ plan }) => reportImport(context, reading, plan),
  });
  return reading.failed.length > 0 ? 1 : 0;
}

async function importPack(context: Context, archive: Buffer, label: string, flags: ImportFlags): Promise<void> {
  if (flags.kind !== undefined) throw new UsageError('--kind is not for packs: their components have their kinds.');
  const pack = await readPack(archive, label);
  await runPlan(context, {
    plan: () => planPackImport(context.workspace(), pack, flags.as),
    force: flags.force,
    conflictHint: PACK_CONFLICT_HINT,
    report(outcome) {
      const value = { id: outcome.plan.name, lineage: pack.manifest.lineage, ...writtenJson(context.root, outcome) };
      context.out.warn(...outcome.plan.warnings);
      context.out.result(value, () => [
        ...outcome.lines,
        ...(outcome.applied ? [frameworkUse(outcome.plan.name)] : []),
      ]);
    },
  });
}

import type { Command } from 'commander';
import { UsageError } from '../../base/errors.js';
import { uniqueBy } from '../../base/lists.js';
import { tidyUp } from '../../disk/apply.js';
import { displayPath, portablePath } from '../../disk/paths.js';
import { describer, type GenerationRequest, workspacePathOf } from '../../generation/generate.js';
import { generateBatch, type Outcome, type Use, usesInGoalMap } from '../../generation/generate-batch.js';
import { parseReference, type Reference } from '../../library/component-id.js';
import { type Jobs, readNamedJobs } from '../../workspace/generation-jobs.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Context, Declare } from '../context.js';
import { BATCH_PATIENCE, openModel } from '../model.js';
import { describedBy, repeatable } from '../options.js';
import { backupLines } from '../reports/plan.js';

interface GenerateFlags {
  readonly missing?: boolean;
  readonly jobs?: string;
  readonly describe?: string[];
  readonly force?: boolean;
}

interface Entry {
  readonly id: string;
  readonly status: Outcome['status'] | 'planned';
  readonly path?: string;
  readonly error?: string;
}

const EXAMPLES = [
  'generate personas/release_captain --describe "release_captain=Ships on time and says what is cut"',
  'generate --missing',
  'generate --jobs generation_jobs.json',
];

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('generate')
    .description('have the model write components')
    .argument('[components...]', 'ids such as personas/release_captain')
    .option('--missing', 'all that the goal map names and no library has')
    .option('--jobs <file>', 'those of a jobs file')
    .addOption(repeatable('--describe <component=text>', 'say what a component is for'))
    .option('--force', 'replace components that exist, keeping a backup');
  declare<GenerateFlags>(command, EXAMPLES, async (context, names, flags) => {
    if (names.length === 0 && !flags.missing && !flags.jobs)
      throw new UsageError('Name a component, or pass --missing or --jobs FILE.');
    const { out } = context;
    const workspace = context.workspace();
    const file = flags.jobs === undefined ? undefined : readNamedJobs(flags.jobs);
    out.warn(...(file?.warnings ?? []));
    const requests = gatherRequests(context, workspace, names, file, flags);
    const pending = requests.filter(({ reference }) => flags.force || !workspace.library.has(reference));
    const model = openModel(context, BATCH_PATIENCE);
    const runs = context.flags.dryRun ? [] : pending;
    const showsProgress = !model.settings.offline;
    if (showsProgress && runs.length > 0) out.progress('starting', 0, runs.length);
    const outcomes = await generateBatch(workspace, model, runs, {
      force: flags.force,
      onOutcome: ({ id }, done) => showsProgress && out.progress(id, done, runs.length),
    });

    if (!context.flags.dryRun) await tidyUp(workspace.root);
    const byId = new Map(outcomes.map((outcome) => [outcome.id, outcome]));
    const entries: Entry[] = [
      ...requests.map((request) =>
        entryOf(workspace, request.reference, byId.get(request.reference.id), pending.includes(request)),
      ),
      ...(file?.refused ?? []).map(({ name, message }): Entry => ({ id: name, status: 'failed', error: message })),
    ];
    for (const error of new Set(entries.flatMap((entry) => entry.error ?? []))) out.note(`error: ${error}`);
    const count = (status: Entry['status']): number => entries.filter((entry) => entry.status === status).length;
    const backups = outcomes.flatMap((outcome) => (outcome.status === 'failed' ? [] : outcome.backups));
    const components = entries.map((entry) => ({
      ...entry,
      path: entry.path && portablePath(workspace.root, entry.path),
    }));
    out.result({ components, usage: model.usage }, () => [
      ...entries.map(({ id, status, path }) => `${status.padEnd(10)}${path ? displayPath(path) : id}`),
      ...backupLines(backups),
      entries.length === 0
        ? 'Nothing is missing.'
        : `${count('generated')} generated, ${count('exists')} already there, ${count('failed')} failed. Used ${model.describeUsage()}.`,
    ]);
    return count('failed') > 0 ? 1 : 0;
  });
}

function gatherRequests(
  context: Context,
  workspace: Workspace,
  names: readonly string[],
  file: Jobs | undefined,
  flags: GenerateFlags,
): GenerationRequest[] {
  const warn = (message: string): void => context.out.warn(message);
  const uses = usesInGoalMap(workspace, warn);
  const described = describedBy(flags.describe);
  const describe = describer(workspace, warn);
  const wanted: { reference: Reference; description?: string }[] = [
    ...names.map((name) => ({ reference: identify(workspace, uses, name) })),
    ...(flags.missing ? [...uses.values()].filter(({ isMissing }) => isMissing) : []),
    ...(file?.jobs ?? []),
  ];
  const requests = wanted.map(({ reference, description }): GenerationRequest => {
    const use = uses.get(reference.id);
    return { ...use, reference, description: described(reference) ?? (description || describe(reference, use?.goal)) };
  });
  return uniqueBy(requests, ({ reference }) => reference.id);
}

/** A name that the goal map uses needs no kind, and keeps the goal map's spelling. */
function identify({ library }: Workspace, uses: ReadonlyMap<string, Use>, text: string): Reference {
  const matches = [...uses.values()].filter(
    ({ reference }) => parseReference(text, reference.kind).id === reference.id,
  );
  return (matches.length === 1 ? matches[0]?.reference : undefined) ?? library.identify(text) ?? parseReference(text);
}

function entryOf(workspace: Workspace, reference: Reference, outcome: Outcome | undefined, isPending: boolean): Entry {
  const { id } = reference;
  if (outcome?.status === 'failed') return { id, status: 'failed', error: outcome.error.line };
  if (outcome?.status === 'generated') return { id, status: 'generated', path: outcome.path };
  return !outcome && isPending
    ? { id, status: 'planned', path: workspacePathOf(workspace, reference) }
    : { id, status: 'exists' };
}

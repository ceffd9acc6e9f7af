import { resolve } from 'node:path';
import type { Command } from 'commander';
import { UsageError } from '../../base/errors.js';
import { listInWords } from '../../base/words.js';
import type { Plan } from '../../disk/plan.js';
import { isFolder } from '../../disk/read.js';
import { readDocuments, readVisibleDocuments, requireFramework } from '../../framework/build/stored-framework.js';
import { PLACEHOLDER_MARK } from '../../framework/compose/passage.js';
import type { ExportSource } from '../../sharing/export/format.js';
import { asOneText } from '../../sharing/export/one-text.js';
import { planFile } from '../../sharing/export/plan-file.js';
import type { Declare } from '../context.js';
import { type ExportFlags, FILE_FORMATS, FOLDER_FORMATS, FORMAT_NAMES } from '../export-formats.js';
import { parseChoice } from '../options.js';
import { writtenJson } from '../reports/plan.js';
import { runPlan } from '../run-plan.js';

const EXAMPLES = [
  'export bug-hunt --format pack',
  'export bug-hunt --format skill --out skills',
  'export bug-hunt --format agent-card --url https://agents.example.com/bug-hunt',
  'export bug-hunt --format ollama --model llama3.2 --out Modelfile',
  'export bug-hunt --format promptfoo --tasks tasks.yaml --out promptfooconfig.yaml',
];
const CONFLICT_HINT = 'Name another place with --out, or pass --force, which keeps a backup.';

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('export')
    .description('write a framework as a pack, or for another tool')
    .argument('<name>', 'the framework')
    .requiredOption('--format <format>', `${listInWords(FORMAT_NAMES, 'or')}; ollama needs --model`)
    .option(
      '--out <path>',
      'the file or folder; without it, pack, skill and openclaw go to the workspace and the rest is printed',
    )
    .option('--url <url>', 'for agent-card: where the agent is served')
    .option('--a2a-version <version>', 'for agent-card: what that server speaks, 1.0 (the default) or 0.3')
    .option('--tasks <file>', 'for promptfoo: the task set')
    .option('--with-state', 'for pack: also carry the handoffs, signals and lessons that agents wrote')
    .option('--force', 'replace what is there, keeping a backup');
  declare<ExportFlags>(command, EXAMPLES, async (context, [name = ''], flags) => {
    const format = parseChoice('format', flags.format, FORMAT_NAMES);
    if (flags.url !== undefined && format !== 'agent-card') throw new UsageError('--url is for --format agent-card.');
    if (flags.a2aVersion !== undefined && format !== 'agent-card')
      throw new UsageError('--a2a-version is for --format agent-card.');
    if (flags.tasks !== undefined && format !== 'promptfoo') throw new UsageError('--tasks is for --format promptfoo.');
    if (flags.withState && format !== 'pack') throw new UsageError('--with-state is for --format pack.');
    const workspace = context.workspace();
    const framework = requireFramework(workspace, name);
    // A pack restores the framework exactly, and names what is invisible in it by itself.
    const { documents, warnings } =
      format === 'pack'
        ? { documents: readDocuments(workspace, framework), warnings: [] }
        : readVisibleDocuments(workspace, framework);
    context.out.warn(...warnings);
    const subject: ExportSource = { workspace, framework, documents, warn: (message) => context.out.warn(message) };
    if (Object.values(documents).some((text) => text.includes(PLACEHOLDER_MARK))) {
      subject.warn(`${framework.name} has a placeholder for a missing component, and so has the export.`);
    }
    const value = { id: framework.name, format };
    const out = flags.out === undefined ? workspace.root : resolve(flags.out);
    const write = (plan: () => Plan): Promise<unknown> => {
      if (flags.out === '-') throw new UsageError(`--format ${format} cannot be printed.`, 'Name a place with --out.');
      return runPlan(context, {
        plan,
        force: flags.force,
        conflictHint: CONFLICT_HINT,
        backupRoot: workspace.root,
        report: (outcome) =>
          context.out.result({ ...value, ...writtenJson(workspace.root, outcome) }, () => outcome.lines),
      });
    };

    if (format === 'skill' || format === 'openclaw') return write(() => FOLDER_FORMATS[format](subject, out));
    const whole = await FILE_FORMATS[format](subject, flags, context);
    const exported = format === 'pack' ? whole : asOneText(subject, whole, format);
    const { content } = exported;
    if (typeof content === 'string' && (flags.out ?? '-') === '-') {
      return context.out.result({ ...value, content }, () => content);
    }
    return write(() => planFile(exported, out, /[/\\]$/.test(flags.out ?? '') || isFolder(out)));
  });
}

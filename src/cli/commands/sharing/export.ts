import { resolve } from 'node:path';
import type { Command } from 'commander';
import { UsageError } from '../../../base/errors.js';
import { uniqueBy } from '../../../base/lists.js';
import { listInWords } from '../../../base/words.js';
import type { Plan } from '../../../disk/plan.js';
import { isFolder } from '../../../disk/read.js';
import { readDocuments, readVisibleDocuments, requireFramework } from '../../../framework/build/stored-framework.js';
import { PLACEHOLDER_MARK } from '../../../framework/compose/passage.js';
import type { ExportSource } from '../../../sharing/export/format.js';
import { asOneText } from '../../../sharing/export/one-text.js';
import { planOpenClaw } from '../../../sharing/export/openclaw.js';
import { planFile } from '../../../sharing/export/plan-file.js';
import { planSkill } from '../../../sharing/export/skill.js';
import { clawHubLines } from '../../../sharing/publish/cautions.js';
import type { Workspace } from '../../../workspace/workspace.js';
import type { Context, Declare } from '../../context.js';
import { parseChoice } from '../../options.js';
import { writtenJson } from '../../reports/plan.js';
import { type PlanOutcome, runPlan } from '../../run-plan.js';
import { type ExportFlags, FILE_FORMATS, FORMAT_NAMES } from './export-formats.js';

const EXAMPLES = [
  'export bug-hunt --format pack',
  'export bug-hunt --format skill --out skills',
  'export bug-hunt code-review --format site --out site',
  'export bug-hunt --format agent-card --url https://agents.example.com/bug-hunt',
  'export bug-hunt --format ollama --model llama3.2 --out Modelfile',
  'export bug-hunt --format promptfoo --tasks tasks.yaml --out promptfooconfig.yaml',
];
const CONFLICT_HINT = 'Name another place with --out, or pass --force, which keeps a backup.';

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('export')
    .description('write a framework as a pack, or for another tool')
    .argument('<names...>', 'the framework; a site takes several')
    .requiredOption('--format <format>', `${listInWords(FORMAT_NAMES, 'or')}; ollama needs --model`)
    .option(
      '--out <path>',
      'the file or folder; without it, pack, skill and openclaw go to the workspace and the rest is printed',
    )
    .option('--url <url>', 'for agent-card and acn: where the agent is served')
    .option('--a2a-version <version>', 'for agent-card: what that server speaks, 1.0 (the default) or 0.3')
    .option('--tasks <file>', 'for promptfoo: the task set')
    .option('--with-state', 'for pack: also carry the handoffs, signals and lessons that agents wrote')
    .option('--marketplace <name>', 'for site: what Claude Code calls it')
    .option('--force', 'replace what is there, keeping a backup');
  declare<ExportFlags>(command, EXAMPLES, async (context, [name = '', ...others], flags) => {
    const format = parseChoice('format', flags.format, FORMAT_NAMES);
    if (flags.url !== undefined && format !== 'agent-card' && format !== 'acn')
      throw new UsageError('--url is for --format agent-card and acn.');
    if (flags.a2aVersion !== undefined && format !== 'agent-card')
      throw new UsageError('--a2a-version is for --format agent-card.');
    if (flags.tasks !== undefined && format !== 'promptfoo') throw new UsageError('--tasks is for --format promptfoo.');
    if (flags.withState && format !== 'pack') throw new UsageError('--with-state is for --format pack.');
    if (flags.marketplace !== undefined && format !== 'site')
      throw new UsageError('--marketplace is for --format site.');
    if (others.length > 0 && format !== 'site') throw new UsageError('Only --format site takes several frameworks.');
    if (flags.out === undefined && format === 'site') throw new UsageError('A site needs --out, its folder.');
    const workspace = context.workspace();
    const subject = subjectOf(context, workspace, name, format);
    const value = { id: subject.framework.name, format };
    const out = flags.out === undefined ? workspace.root : resolve(flags.out);
    const write = <P extends Plan>(plan: () => P): Promise<PlanOutcome<P>> => {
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

    if (format === 'openclaw') return write(() => planOpenClaw(subject, out));
    if (format === 'skill') {
      const { plan, applied } = await write(() => planSkill(subject, out));
      return applied && context.out.note(clawHubLines(subject.framework, plan.skillFolder).join('\n'));
    }
    if (format === 'site') {
      const { planSite, siteLines } = await import('../../../sharing/publish/plan-site.js');
      const all = [subject, ...others.map((other) => subjectOf(context, workspace, other, format))];
      const [, ...rest] = uniqueBy(all, ({ framework }) => framework.name);
      const { plan, applied } = await write(() => planSite([subject, ...rest], out, flags.marketplace));
      return applied && context.out.note(siteLines(plan, subject).join('\n'));
    }
    const whole = await FILE_FORMATS[format](subject, flags, context);
    const exported = format === 'pack' ? whole : asOneText(subject, whole, format);
    const { content } = exported;
    if (typeof content === 'string' && (flags.out ?? '-') === '-') {
      return context.out.result({ ...value, content }, () => content);
    }
    return write(() => planFile(exported, out, /[/\\]$/.test(flags.out ?? '') || isFolder(out)));
  });
}

function subjectOf({ out }: Context, workspace: Workspace, name: string, format: string): ExportSource {
  const framework = requireFramework(workspace, name);
  // A pack restores the framework exactly, and names what is invisible in it by itself.
  const { documents, warnings } =
    format === 'pack'
      ? { documents: readDocuments(workspace, framework), warnings: [] }
      : readVisibleDocuments(workspace, framework);
  out.warn(...warnings);
  if (Object.values(documents).some((text) => text.includes(PLACEHOLDER_MARK)))
    out.warn(`${framework.name} has a placeholder for a missing component, and so has the export.`);
  return { workspace, framework, documents, warn: (message) => out.warn(message) };
}

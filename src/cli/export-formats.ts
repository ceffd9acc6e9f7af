import { join } from 'node:path';
import { UsageError } from '../base/errors.js';
import { readTasks } from '../evaluation/judged-runs/tasks.js';
import { readModelSettings } from '../llm/settings.js';
import { A2A_VERSIONS, exportAgentCard } from '../sharing/export/agent-card.js';
import type { Exported, ExportSource } from '../sharing/export/format.js';
import { exportMessages } from '../sharing/export/messages.js';
import { exportModelfile } from '../sharing/export/ollama.js';
import { planOpenClaw } from '../sharing/export/openclaw.js';
import { exportPromptfoo } from '../sharing/export/promptfoo.js';
import { planSkill } from '../sharing/export/skill.js';
import { exportPack } from '../sharing/pack/write-pack.js';
import { packageRoot } from '../workspace/workspace.js';
import type { Context } from './context.js';
import { parseChoice } from './options.js';

export interface ExportFlags {
  readonly format: string;
  readonly out?: string;
  readonly url?: string;
  readonly a2aVersion?: string;
  readonly tasks?: string;
  readonly withState?: boolean;
  readonly force?: boolean;
}

export const FORMAT_NAMES = [
  'pack',
  'skill',
  'openclaw',
  'agent-card',
  'ollama',
  'messages',
  'promptfoo',
  'html',
] as const;

export const FOLDER_FORMATS = { skill: planSkill, openclaw: planOpenClaw };

type FileFormat = Exclude<(typeof FORMAT_NAMES)[number], keyof typeof FOLDER_FORMATS>;

export const FILE_FORMATS: Record<
  FileFormat,
  (subject: ExportSource, flags: ExportFlags, context: Context) => Exported | Promise<Exported>
> = {
  pack: exportPack,
  messages: exportMessages,
  html: async (subject) => (await import('../actions/health/profile-page.js')).exportProfile(subject),
  'agent-card': (subject, { url, a2aVersion = '1.0' }) =>
    exportAgentCard(
      subject,
      needed(url, 'An agent card needs --url, the address at which the agent is served.'),
      parseChoice('A2A version', a2aVersion, A2A_VERSIONS),
    ),
  ollama: (subject, _, { flags }) =>
    exportModelfile(subject, needed(flags.model, 'A Modelfile needs --model, the Ollama model to build on.')),
  promptfoo(subject, flags, context) {
    if (flags.tasks === undefined) context.out.note('These are the example tasks. Name your own with --tasks FILE.');
    const { tasks, warnings } = readTasks(flags.tasks ?? join(packageRoot(), 'examples', 'tasks.yaml'));
    context.out.warn(...warnings);
    const model = readModelSettings(context.flags, process.env).model?.value;
    return exportPromptfoo(subject, { tasks, model: needed(model, 'A promptfoo config needs --model.') });
  },
};

function needed(value: string | undefined, message: string): string {
  if (value === undefined) throw new UsageError(message);
  return value;
}

import { join } from 'node:path';
import { UsageError } from '../../../base/errors.js';
import { readTasks } from '../../../evaluation/judged-runs/tasks.js';
import { readModelSettings } from '../../../llm/settings.js';
import { A2A_VERSIONS, exportAgentCard } from '../../../sharing/export/agent-card.js';
import type { Exported, ExportSource } from '../../../sharing/export/format.js';
import { exportMessages } from '../../../sharing/export/messages.js';
import { exportModelfile } from '../../../sharing/export/ollama.js';
import { exportPromptfoo } from '../../../sharing/export/promptfoo.js';
import { exportPack } from '../../../sharing/pack/write-pack.js';
import { ACN_NOTE, exportAcn } from '../../../sharing/publish/acn.js';
import { packageRoot } from '../../../workspace/workspace.js';
import type { Context } from '../../context.js';
import { parseChoice } from '../../options.js';

export interface ExportFlags {
  readonly format: string;
  readonly out?: string;
  readonly url?: string;
  readonly a2aVersion?: string;
  readonly tasks?: string;
  readonly withState?: boolean;
  readonly marketplace?: string;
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
  'site',
  'acn',
] as const;

type FileFormat = Exclude<(typeof FORMAT_NAMES)[number], 'skill' | 'openclaw' | 'site'>;

export const FILE_FORMATS: Record<
  FileFormat,
  (subject: ExportSource, flags: ExportFlags, context: Context) => Exported | Promise<Exported>
> = {
  pack: exportPack,
  messages: exportMessages,
  html: async (subject) => (await import('../../../actions/health/profile-page.js')).exportProfile(subject),
  'agent-card': (subject, { url, a2aVersion = '1.0' }) =>
    exportAgentCard(
      subject,
      needed(url, 'An agent card needs --url, the address at which the agent is served.'),
      parseChoice('A2A version', a2aVersion, A2A_VERSIONS),
    ),
  acn(subject, { url }, { out }) {
    const body = exportAcn(subject, needed(url, 'ACN needs --url, the address at which the agent is served.'));
    out.note(ACN_NOTE);
    return body;
  },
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

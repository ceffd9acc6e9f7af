import type { Command } from 'commander';
import { UserError } from '../../../base/errors.js';
import { plural } from '../../../base/words.js';
import { KINDS } from '../../../library/component-id.js';
import { ModelFailure, offlineFailure } from '../../../llm/failure.js';
import type { Model } from '../../../llm/model.js';
import { displayEndpoint, planSaveSettings, type Setting, userConfigPath } from '../../../llm/settings.js';
import type { Declare } from '../../context.js';
import { openModel } from '../../model.js';
import { runPlan } from '../../run-plan.js';

interface CallResult {
  readonly status: 'ok' | 'failed' | 'skipped';
  readonly message: string;
  readonly model?: string;
}

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('doctor')
    .description('show the workspace and the model settings, and try one small call')
    .option('--save', 'if the call works, save the endpoint or agent, and the model, to your config');
  const examples = [
    'doctor',
    'doctor --base-url http://localhost:11434/v1 --model llama3.2 --save',
    'doctor --via claude --save',
  ];
  declare<{ save?: boolean }>(command, examples, async (context, _, { save }) => {
    const workspace = context.syncedWorkspace();
    const goalMap = workspace.goalMap();
    const libraries = workspace.library.layers.map((layer) => {
      return { id: layer.name, path: layer.folder, components: KINDS.flatMap((kind) => layer.names(kind)).length };
    });
    const model = openModel(context);
    const { settings } = model;
    const call = await tryCall(model);
    const endpoint = { ...settings.endpoint, value: displayEndpoint(settings.endpoint.value) };
    const { via = null } = settings;
    const found = call.model && !via ? { value: call.model, source: "the server's only model" } : null;
    const chosen = settings.model ?? found;
    const key = settings.apiKey
      ? 'set (OPENAI_API_KEY)'
      : settings.withholdsKey
        ? 'set, but an OpenAI key is not sent to this host'
        : 'not set';
    const answered = call.model;
    const saved = save && answered && (await runPlan(context, { plan: () => planSaveSettings(settings, answered) }));

    const config = userConfigPath(process.env);
    const row = (label: string, text: string): string => `${label.padEnd(10)}${text}`;
    const sourced = (setting: Setting | null): string =>
      setting ? `${setting.value} (${setting.source})` : 'none named';
    context.out.result(
      { workspace: workspace.root, goalMap: goalMap.path, libraries, config, via, endpoint, model: chosen, key, call },
      () => [
        row('Workspace', workspace.root),
        row('Goals', `${goalMap.path} (${plural(goalMap.goals.length, 'goal')})`),
        ...libraries.map(({ id, path, components }) =>
          row('Library', `${path} (${id}, ${plural(components, 'component')})`),
        ),
        row('Config', config),
        ...(via
          ? [row('Via', sourced(via)), row('Model', chosen ? sourced(chosen) : "the agent's default")]
          : [row('Endpoint', sourced(endpoint)), row('Model', sourced(chosen)), row('Key', key)]),
        row('Call', `${call.status}: ${call.message}`),
        ...(saved ? saved.lines : []),
      ],
    );
    if (save && !saved) throw new UserError('Nothing was saved, because no call worked.');
    return call.status === 'failed' ? 1 : 0;
  });
}

async function tryCall(model: Model): Promise<CallResult> {
  if (model.settings.offline) return { status: 'skipped', message: `offline. ${offlineFailure(model.settings).line}` };
  const started = performance.now();
  try {
    const reply = await model.chat([{ role: 'user', content: 'Reply with the one word: ready' }]);
    return { status: 'ok', message: `answered in ${Math.round(performance.now() - started)} ms`, model: reply.model };
  } catch (error) {
    if (error instanceof ModelFailure) return { status: 'failed', message: error.line };
    throw error;
  }
}

import { applyPlan } from '../../disk/apply.js';
import { AGENT_NAMES, AGENT_TITLES, type AgentName } from '../../llm/agents/names.js';
import { NoModelList, offlineFailure } from '../../llm/failure.js';
import { Model } from '../../llm/model.js';
import {
  endpointProblem,
  type ModelSettings,
  planSaveSettings,
  readModelSettings,
  userConfigPath,
} from '../../llm/settings.js';
import { findProgram } from '../../system/find-program.js';
import { BACK, type Back } from '../prompt.js';
import { choose } from '../prompts/list.js';
import { runTask } from '../prompts/task.js';
import { askText } from '../prompts/text.js';
import type { Wizard } from '../wizard.js';

export function modelSettings({ modelFlags, options }: Wizard): ModelSettings {
  return readModelSettings(modelFlags, options.env);
}

/** The model to call, after letting the user pick where the server has several. Throws when there is none. */
export async function requireModel(wizard: Wizard): Promise<Model | Back> {
  const settings = modelSettings(wizard);
  if (settings.offline) throw offlineFailure(settings);
  if (!settings.model && !settings.via && !(await pickModel(wizard, settings, false))) return BACK;
  return new Model(modelSettings(wizard));
}

export async function setUpModel(wizard: Wizard): Promise<void> {
  const current = modelSettings(wizard);
  if (wizard.modelFlags.offline) throw offlineFailure(current);
  const agents = AGENT_NAMES.filter((name) => findProgram(name, wizard.options.env));
  if (agents.length === 0) return setUpServer(wizard, current);
  const choice = await choose<AgentName | 'server'>(wizard.session, {
    question: 'What should answer as the model?',
    intro: [{ text: 'A coding agent uses its own sign-in, and can neither edit nor run anything.', tone: 'dim' }],
    items: [
      ...agents.map((name) => ({ value: name, label: AGENT_TITLES[name], hint: 'no API key needed' })),
      { value: 'server', label: 'A model server', hint: 'OpenAI, Ollama or any that is compatible' },
    ],
    start: current.via?.value ?? (current.offline ? undefined : 'server'),
  });
  if (choice !== BACK) await (choice === 'server' ? setUpServer(wizard, current) : setUpAgent(wizard, choice));
}

async function setUpAgent(wizard: Wizard, via: AgentName): Promise<void> {
  const isSame = modelSettings(wizard).via?.value === via;
  const model = isSame ? wizard.modelFlags.model : undefined;
  wizard.modelFlags = { ...wizard.modelFlags, via, baseUrl: undefined, model };
  await offerToSave(wizard, 'agent', AGENT_TITLES[via]);
}

async function setUpServer(wizard: Wizard, current: ModelSettings): Promise<void> {
  const typed = await askText(wizard.session, {
    question: 'What is the base URL of the model server?',
    value: current.offline || (current.via && current.endpoint.source === 'default') ? '' : current.endpoint.value,
    placeholder: 'such as http://localhost:11434/v1',
    help: 'Any OpenAI-compatible server will do. If it needs a key, set OPENAI_API_KEY before you start; the key is never saved.',
    check(text) {
      const problem = endpointProblem(text.trim());
      return problem && `This cannot be the endpoint: ${problem}.`;
    },
  });
  if (typed !== BACK)
    await pickModel(
      wizard,
      readModelSettings({ ...wizard.modelFlags, via: undefined, baseUrl: typed }, wizard.options.env),
      true,
    );
}

async function pickModel(wizard: Wizard, settings: ModelSettings, isSettingUp: boolean): Promise<boolean> {
  const { session } = wizard;
  const listed = await runTask(session, 'Asking the server for its models', (controls) =>
    new Model(settings).listModels(controls),
  ).catch((error) => (error instanceof NoModelList ? error : Promise.reject(error)));
  if (listed === BACK) return false;
  const names = listed instanceof NoModelList ? [] : listed;
  const help = listed instanceof NoModelList ? listed.message : undefined;
  const items = names.map((name) => ({ value: name, label: name }));
  const model =
    names.length > 1
      ? await choose(session, {
          question: 'Which model?',
          items,
          start: settings.model?.value,
          filter: 'Type to filter',
        })
      : (names[0] ??
        (await askText(session, { question: 'The server lists no model. Which should be called?', help })));
  if (model === BACK || model.trim() === '') return false;
  wizard.modelFlags = { ...wizard.modelFlags, via: undefined, baseUrl: settings.endpoint.value, model };
  if (isSettingUp || names.length !== 1)
    await offerToSave(wizard, 'endpoint and model', `${model} at ${settings.endpoint.value}`);
  return true;
}

async function offerToSave(wizard: Wizard, what: string, description: string): Promise<void> {
  const { session, options } = wizard;
  const save = await choose(session, {
    question: `Remember this ${what}?`,
    intro: [{ text: description, tone: 'dim' }],
    items: [
      { value: true, label: 'Save', hint: userConfigPath(options.env) },
      { value: false, label: 'Only for this run' },
    ],
    escapeLabel: 'do not save',
  });
  if (save !== true) return;
  await applyPlan(planSaveSettings(modelSettings(wizard)));
  session.tell(`Saved the ${what}.`);
}

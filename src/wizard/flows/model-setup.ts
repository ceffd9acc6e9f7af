import { applyPlan } from '../../disk/apply.js';
import { NoModelList, offlineFailure } from '../../llm/failure.js';
import { Model } from '../../llm/model.js';
import {
  endpointProblem,
  type ModelSettings,
  planSaveSettings,
  readModelSettings,
  userConfigPath,
} from '../../llm/settings.js';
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
  if (!settings.model && !(await pickModel(wizard, settings, false))) return BACK;
  return new Model(modelSettings(wizard));
}

export async function setUpModel(wizard: Wizard): Promise<void> {
  const current = modelSettings(wizard);
  if (wizard.modelFlags.offline) throw offlineFailure(current);
  const typed = await askText(wizard.session, {
    question: 'What is the base URL of the model server?',
    value: current.offline ? '' : current.endpoint.value,
    placeholder: 'such as http://localhost:11434/v1',
    help: 'Any OpenAI-compatible server will do. If it needs a key, set OPENAI_API_KEY before you start; the key is never saved.',
    check(text) {
      const problem = endpointProblem(text.trim());
      return problem && `This cannot be the endpoint: ${problem}.`;
    },
  });
  if (typed !== BACK)
    await pickModel(wizard, readModelSettings({ ...wizard.modelFlags, baseUrl: typed }, wizard.options.env), true);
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
  wizard.modelFlags = { ...wizard.modelFlags, baseUrl: settings.endpoint.value, model };
  if (isSettingUp || names.length !== 1) await offerToSave(wizard, settings.endpoint.value, model);
  return true;
}

async function offerToSave({ session, options }: Wizard, baseUrl: string, model: string): Promise<void> {
  const save = await choose(session, {
    question: 'Remember this endpoint and model?',
    intro: [{ text: `${model} at ${baseUrl}`, tone: 'dim' }],
    items: [
      { value: true, label: 'Save them', hint: userConfigPath(options.env) },
      { value: false, label: 'Only for this run' },
    ],
    escapeLabel: 'do not save',
  });
  if (save !== true) return;
  await applyPlan(planSaveSettings(options.env, baseUrl, model));
  session.tell('Saved the endpoint and the model.');
}

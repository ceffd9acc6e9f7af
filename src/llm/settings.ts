import { dirname, join } from 'node:path';
import * as z from 'zod/mini';
import { UsageError, UserError } from '../base/errors.js';
import { SIZE_LIMITS } from '../base/limits.js';
import { listInWords } from '../base/words.js';
import { type Plan, textChange } from '../disk/plan.js';
import { readText } from '../disk/read.js';
import { looseNumber, readVersioned } from '../formats/read-schema.js';
import { formatYaml, parseYaml } from '../formats/yaml.js';
import { updateYaml } from '../formats/yaml-edit.js';
import { ownConfigFolder } from '../system/user-folders.js';
import { AGENT_NAMES, type AgentName } from './agents/names.js';

const OPENAI_URL = 'https://api.openai.com/v1';
const OPENAI_MODEL = 'gpt-5.4-mini';
// Silence is what shows a dead server. The total only ends a model that rambles on for ever.
const SILENCE_SECONDS = 120;
const TOTAL_SECONDS = 1800;
// An agent says nothing until it has finished.
const AGENT_SECONDS = 600;
const CONFIG_VERSION = 1;
// OpenAI, Azure and Gemini, and the ports of Ollama and LM Studio. Trying it on any other could cost a second call.
const TAKES_JSON_SCHEMA =
  /^https?:\/\/(([\w-]+\.)?api\.openai\.com|[\w-]+\.openai\.azure\.com|generativelanguage\.googleapis\.com|[^/]+:(11434|1234))(\/|$)/;

const userConfigSchema = z.object({
  version: z.optional(looseNumber),
  via: z.optional(z.string()),
  base_url: z.optional(z.string()),
  model: z.optional(z.string()),
  // Servers disagree about these, so they are sent only when the user sets them.
  max_tokens: z.optional(looseNumber),
  max_completion_tokens: z.optional(looseNumber),
  temperature: z.optional(looseNumber),
  structured_output: z.optional(z.stringbool()),
});

type UserConfig = z.output<typeof userConfigSchema>;

export interface ModelFlags {
  readonly offline?: boolean;
  readonly via?: string | undefined;
  readonly baseUrl?: string | undefined;
  readonly model?: string | undefined;
  readonly timeout?: number;
}

export interface Setting<T = string> {
  readonly value: T;
  /** A flag, a variable, the config file's path, or `default`. */
  readonly source: string;
}

export interface ModelSettings {
  /** Why no connection may be opened; undefined when one may. */
  readonly offline: string | undefined;
  /** The coding agent that answers in place of the endpoint. */
  readonly via: Setting<AgentName> | undefined;
  readonly endpoint: Setting;
  readonly isOpenAi: boolean;
  /** Whether the server can hold a reply to a JSON schema. */
  readonly hasStructuredOutput: boolean;
  readonly model: Setting | undefined;
  readonly apiKey: string | undefined;
  /** True when a key is set but is not sent to this endpoint. */
  readonly withholdsKey: boolean;
  /** For one call, from when the server starts on it. */
  readonly timeoutSeconds: number;
  readonly silenceSeconds: number;
  readonly extras: Pick<UserConfig, 'max_tokens' | 'max_completion_tokens' | 'temperature'>;
  readonly env: NodeJS.ProcessEnv;
  readonly warnings: readonly string[];
}

export function userConfigPath(env: NodeJS.ProcessEnv): string {
  return join(ownConfigFolder(env), 'config.yaml');
}

function readUserConfig(path: string) {
  const file = readText(path, SIZE_LIMITS.settings);
  const source = parseYaml(file?.text ?? '', path);
  return {
    file,
    ...readVersioned(userConfigSchema, { value: source.value ?? {}, locate: source.locate }, CONFIG_VERSION),
  };
}

function firstSet(candidates: Record<string, string | undefined>): Setting | undefined {
  return Object.entries(candidates)
    .map(([source, value]) => ({ source, value: value?.trim() ?? '' }))
    .find(({ value }) => value !== '');
}

/** A flag outranks the environment, and that the file. Within one of them an agent outranks an endpoint. */
function chosenAgent(flags: ModelFlags, env: NodeJS.ProcessEnv, config: UserConfig): ModelSettings['via'] {
  if (flags.via && flags.baseUrl)
    throw new UsageError('--via and --base-url each name what to call.', 'Give only one.');
  const first = firstSet({
    '--via': flags.via,
    '--base-url': flags.baseUrl,
    FORGENT_VIA: env.FORGENT_VIA,
    OPENAI_BASE_URL: env.OPENAI_BASE_URL,
    [userConfigPath(env)]: config.via,
  });
  if (!first || first.source === '--base-url' || first.source === 'OPENAI_BASE_URL') return undefined;
  const value = AGENT_NAMES.find((name) => name === first.value.toLowerCase());
  if (value) return { ...first, value };
  throw new UserError(
    `Unknown agent "${first.value}" in ${first.source}.`,
    `Choose ${listInWords(AGENT_NAMES, 'or')}.`,
  );
}

/** Nothing in the workspace has a say here: a cloned repository must not choose a program, or where the key goes. */
export function readModelSettings(flags: ModelFlags, env: NodeJS.ProcessEnv): ModelSettings {
  const path = userConfigPath(env);
  const { value: config, warnings } = readUserConfig(path);
  const named = firstSet({
    '--base-url': flags.baseUrl,
    OPENAI_BASE_URL: env.OPENAI_BASE_URL,
    [path]: config.base_url,
  });
  const endpoint = named ?? { value: OPENAI_URL, source: 'default' };
  const isOpenAi = /^https:\/\/([\w-]+\.)?api\.openai\.com(\/|$)/.test(endpoint.value);
  const key = env.OPENAI_API_KEY?.trim() || undefined;
  // A key that OpenAI issued goes elsewhere only when the environment itself pairs it with that endpoint.
  const withholdsKey =
    !isOpenAi && endpoint.value !== env.OPENAI_BASE_URL?.trim() && /^sk-(proj|svcacct|admin)-/.test(key ?? '');
  const via = chosenAgent(flags, env, config);
  // A model's name belongs to the endpoint that stands beside it, else to the agent.
  const savedFor = config.base_url ?? config.via?.toLowerCase() ?? endpoint.value;
  const saved = savedFor === (via?.value ?? endpoint.value) ? config : {};
  const { max_tokens, max_completion_tokens, temperature } = config;
  return {
    offline: flags.offline ? '--offline is set' : via || named || key ? undefined : 'no model is set up',
    via,
    endpoint,
    isOpenAi,
    hasStructuredOutput: !via && (saved.structured_output ?? TAKES_JSON_SCHEMA.test(endpoint.value)),
    model: firstSet({
      '--model': flags.model,
      FORGENT_MODEL: via && env.OPENAI_BASE_URL ? undefined : env.FORGENT_MODEL,
      [path]: saved.model,
      default: isOpenAi && !via ? OPENAI_MODEL : undefined,
    }),
    apiKey: withholdsKey ? undefined : key,
    withholdsKey,
    timeoutSeconds: flags.timeout ?? (via ? AGENT_SECONDS : TOTAL_SECONDS),
    silenceSeconds: flags.timeout ?? (via ? AGENT_SECONDS : SILENCE_SECONDS),
    extras: { max_tokens, max_completion_tokens, temperature },
    env,
    warnings,
  };
}

export function endpointProblem(url: string): string | undefined {
  if (!URL.canParse(url) || !/^https?:\/\//i.test(url)) return 'it must start with http:// or https://';
  const { username, password, search } = new URL(url);
  return username || password || search
    ? 'it must not hold a password or a query; put a key in OPENAI_API_KEY'
    : undefined;
}

/** Safe to print, whatever was typed. */
export function displayEndpoint(url: string): string {
  return url.replace(/\/\/[^/]*@/, '//').replace(/\?.*/s, '');
}

/** Saves the agent or the endpoint, with its model. Never the key. */
export function planSaveSettings({ env, via, endpoint, model: named }: ModelSettings, model = named?.value): Plan {
  const path = userConfigPath(env);
  const { file, value: stored } = readUserConfig(path);
  const agentModel = model === via?.value ? undefined : model;
  // A saved endpoint stays for later, unless the agent needs the one `model` key.
  const fields = via
    ? { via: via.value, ...((agentModel || !stored.base_url) && { base_url: undefined, model: agentModel }) }
    : { via: undefined, base_url: endpoint.value, model };
  const text = file
    ? updateYaml(file.text, stored, { ...stored, ...fields })
    : formatYaml({ version: CONFIG_VERSION, ...fields });
  return { root: dirname(path), changes: [textChange(path, file?.bytes, text)] };
}

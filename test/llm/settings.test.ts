import { expect, test } from 'vitest';
import { planSaveSettings, readModelSettings } from '../../src/llm/settings.js';
import { folder } from '../support/folder.js';

test.each([
  [{}, {}, { endpoint: { value: 'http://saved/v1' }, model: { value: 'saved' } }],
  [{}, { OPENAI_BASE_URL: 'http://env/v1' }, { endpoint: { source: 'OPENAI_BASE_URL' }, model: undefined }],
  [
    { baseUrl: 'http://flag/v1', model: 'm' },
    { OPENAI_BASE_URL: 'http://env/v1', FORGENT_MODEL: 'e' },
    { endpoint: { source: '--base-url' }, model: { value: 'm' } },
  ],
  [{}, { OPENAI_API_KEY: 'sk-or-key' }, { apiKey: 'sk-or-key' }],
  [{}, { OPENAI_API_KEY: 'sk-proj-key' }, { apiKey: undefined, withholdsKey: true }],
  [{}, { OPENAI_API_KEY: 'sk-proj-key', OPENAI_BASE_URL: 'http://gateway/v1' }, { apiKey: 'sk-proj-key' }],
  [{}, { XDG_CONFIG_HOME: '/absent', OPENAI_BASE_URL: ' ', OPENAI_API_KEY: '' }, { offline: 'no model is set up' }],
  [
    {},
    { XDG_CONFIG_HOME: '/absent', OPENAI_API_KEY: 'sk-proj-key' },
    { offline: undefined, isOpenAi: true, model: { source: 'default' } },
  ],
])('settings from %j and %j', (flags, env, expected) => {
  const home = folder({ '.config/forgent-wizard/config.yaml': 'base_url: http://saved/v1\nmodel: saved\n' });
  expect(readModelSettings(flags, { HOME: home.root, ...env })).toMatchObject(expected);
});

test.each([
  ['https://api.openai.com/v1', '', true],
  ['http://localhost:11434/v1', '', true],
  ['http://localhost:11434/v1', 'structured_output: false', false],
  ['http://localhost:8000/v1', '', false],
  ['http://localhost:8000/v1', 'structured_output: true', true],
  ['http://localhost:8000/v1', 'structured_output: true\nbase_url: http://other/v1', false],
  ['https://api.openai.com.example/v1', '', false],
])('structured output at %s with %j is %s', (baseUrl, config, expected) => {
  const home = folder({ '.config/forgent-wizard/config.yaml': config });
  expect(readModelSettings({ baseUrl }, { HOME: home.root }).hasStructuredOutput).toBe(expected);
});

const SERVER = 'base_url: http://saved/v1\nmodel: llama\n';

test.each([
  [{ via: 'codex' }, { FORGENT_VIA: 'claude' }, '', 'codex', undefined],
  [{}, { FORGENT_VIA: 'Claude', FORGENT_MODEL: 'opus', OPENAI_API_KEY: 'key' }, SERVER, 'claude', 'opus'],
  [{ via: 'claude' }, { OPENAI_BASE_URL: 'http://env/v1', FORGENT_MODEL: 'llama' }, '', 'claude', undefined],
  [{ baseUrl: 'http://flag/v1' }, { FORGENT_VIA: 'claude' }, '', undefined, undefined],
  [{}, { OPENAI_API_KEY: 'key' }, 'via: claude\nmodel: opus', 'claude', 'opus'],
  [{ via: 'codex' }, {}, 'via: claude\nmodel: opus', 'codex', undefined],
  [{}, { OPENAI_BASE_URL: 'http://env/v1' }, 'via: claude\nmodel: opus', undefined, undefined],
  [{}, {}, `via: claude\n${SERVER}`, 'claude', undefined],
])('the agent and its model from %j, %j and %j', (flags, env, config, via, model) => {
  const home = folder({ '.config/forgent-wizard/config.yaml': config });
  const settings = readModelSettings(flags, { HOME: home.root, ...env });
  expect([settings.via?.value, settings.model?.value, settings.offline]).toEqual([via, model, undefined]);
});

test.each([
  [{}, { FORGENT_VIA: '/bin/sh' }, 'Unknown agent "/bin/sh" in FORGENT_VIA'],
  [{ via: 'claude', baseUrl: 'http://flag/v1' }, {}, 'each name what to call'],
])('%j with %j is refused', (flags, env, message) => {
  expect(() => readModelSettings(flags, { HOME: folder().root, ...env })).toThrow(message);
});

test.each([
  [{ via: 'claude' }, SERVER, `${SERVER}via: claude\n`],
  [{ via: 'claude', model: 'opus' }, SERVER, 'model: opus\nvia: claude\n'],
  [{ via: 'codex' }, 'via: claude\nmodel: opus\n', 'via: codex\n'],
  [{ baseUrl: 'http://saved/v1', model: 'llama' }, `via: claude\n${SERVER}`, SERVER],
])('saving %j over %j', (flags, config, expected) => {
  const home = folder({ '.config/forgent-wizard/config.yaml': config });
  const [change] = planSaveSettings(readModelSettings(flags, { HOME: home.root })).changes;
  expect(String(change.after)).toBe(expected);
});

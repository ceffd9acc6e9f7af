import { expect, test } from 'vitest';
import { readComponentReply } from '../../src/generation/component-reply.js';
import { readModelSettings } from '../../src/llm/settings.js';
import { withoutThinking } from '../../src/llm/thinking.js';
import { folder } from '../support/folder.js';

const read = (reply, kind = 'personas') => readComponentReply(kind, withoutThinking(reply));
const TEXT = 'You check twice.';
const WITH_CODE = 'Run this first:\n```sh\nmake\n```\nThen this:\n```\nmake test\n```';

test.each([
  [`<think>hm\n</think>\n\n${TEXT}`, TEXT],
  [`hm, so\n</think>\n${TEXT}`, TEXT],
  [`\`\`\`markdown\n${TEXT}\n\`\`\``, TEXT],
  [`Sure! Here is the persona:\n\n${TEXT}\n\n---\n\nLet me know if you'd like changes!`, TEXT],
  [`Here's the component you asked for:\r\n\`\`\`\r\n${TEXT}\r\n\`\`\`\r\nI hope this helps.`, TEXT],
  [`Sure! ${TEXT}`, TEXT],
  [`Sure! ${TEXT}\n- A habit.`, `${TEXT}\n- A habit.`],
  [`**Here is the persona:**\n\n${TEXT}\n\nLet me know if this works for you!`, TEXT],
  [`${TEXT}\nLet me know if there's anything you'd like changed.`, TEXT],
  [`Here's a Release Captain for you:\n\n---\ntitle: T\n---\n${TEXT}`, TEXT],
  [`title: T\n---\n${TEXT}`, TEXT],
  [`\`\`\`yaml\ntitle: T\n\`\`\`\n${WITH_CODE}`, WITH_CODE],
  [`\`\`\`md\n---\ntitle: T\n---\n${WITH_CODE}\n\`\`\`\nIt should do.`, WITH_CODE],
  [`\`\`\`markdown\n${TEXT}\n\`\`\`\nThis persona keeps releases on track.`, TEXT],
  [`\`\`\`md\n${WITH_CODE}\n\`\`\``, WITH_CODE],
  [`My attempt:\n\`\`\`yaml\n---\ntitle: T\n---\n${TEXT}\n\`\`\``, TEXT],
  [`\`\`\`yaml\n---\ntitle: T\n---\n\`\`\`\n${TEXT}`, TEXT],
  [`---\ntitle: a: b: c\n---\n${TEXT}`, TEXT],
  [`You \x1b[2Jcheck.`, 'You [2Jcheck.'],
])('cleans %j', (reply, body) => {
  expect(read(reply).body).toBe(body);
});

test.each([
  WITH_CODE,
  '```sh\nmake\n```\nThen:\n```sh\nmake test\n```',
  'Here are your habits:\n- Check twice.',
  'I cannot see your tools, so tell me what you ran.',
  'Strip </think> from the output, and keep the rest.',
  'Here is the protocol we follow for each request: never deploy on a Friday.',
  'Check twice.\nFeel free to ask me for the logs whenever a step depends on them.',
  "I can't provide production credentials, so work from the sample file.",
  'You start each page like this:\n```\ntitle: Example\n```\nThen the text.',
  'Never print a `</think>` tag.',
  'Check twice.\nLet me know when a step fails.',
])('leaves %j alone', (reply) => {
  expect(read(reply).body).toBe(reply);
});

test.each([
  ["I'm sorry, but I can't help with that.", 'refused'],
  ["I'm not comfortable writing that persona.", 'refused'],
  ['I apologize, but I do not feel comfortable generating that persona.', 'refused'],
  ["I understand what you're asking, but I can't help with that request.", 'refused'],
  ["That's not something I can help with.", 'refused'],
  ["I'm sorry for any confusion.\nI cannot write this.", 'refused'],
  ['Could you tell me more about what this persona should do?', 'refused'],
  ['I cannot assist with this request.', 'refused'],
  ['```\nI’m unable to provide that.\n```', 'refused'],
  ['<think>never done', 'still thinking'],
  ['<!DOCTYPE html><html></html>', 'HTML'],
  ['```\n```', 'empty'],
  ['Sure! Here is the persona:', 'empty'],
  ['---\ntitle: Only\n---\n', 'empty'],
])('refuses %j', (reply, cause) => {
  expect(() => read(reply)).toThrow(cause);
});

test('only the fields that were asked for get through', () => {
  const reply = `---\ntitle: T\nrequires: [personas/x]\nmerge: append\norigin: {model: fake}\ninputs: [Log]\ndone: {a: b}\nopening: Ask.\n---\n${TEXT}`;
  expect(read(reply, 'protocols').fields).toEqual({ title: 'T', inputs: ['Log'], opening: 'Ask.' });
  expect(read(reply, 'personas').fields).toEqual({ title: 'T' });
});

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

test('an unquoted colon costs no field', () => {
  const reply = `---\ntitle: T\ndescription: Ships: on time\ndone:\n  - Checked: twice\n  - "Sent"\n---\n${TEXT}`;
  expect(read(reply, 'protocols').fields).toEqual({
    title: 'T',
    description: 'Ships: on time',
    done: ['Checked: twice', 'Sent'],
  });
});

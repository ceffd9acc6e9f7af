import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { exportModelfile } from '../../src/sharing/export/ollama.js';
import { exportPromptfoo } from '../../src/sharing/export/promptfoo.js';
import { workspace } from '../support/cli.js';
import '../support/seed.js';
import { build } from './support.js';

const PERSONA = 'output/f/00_PERSONA.md';

async function built(files) {
  const place = workspace(files);
  await build(place, 'f', { goal: 'DIAGNOSE_ROOT_CAUSE', title: 'The Finder' });
  place.edit(PERSONA, (text) => text.replace('## Who you are', 'My own line.\n\n$&'));
  return { ...place, export: (format, ...flags) => place.run('export', 'f', '--format', format, ...flags) };
}

const saying = (persona) => ({ framework: { name: 'f' }, documents: { persona, template: 'The end.' }, warn() {} });
const madeOf = (...pieces) => fc.array(fc.constantFrom(...pieces), { minLength: 1 }).map((chosen) => chosen.join(''));

test('text is printed, and a file that differs is replaced only by --force, with a backup', async () => {
  const place = await built({ 'm.json': 'Mine.' });
  const { stdout } = await place.export('messages');
  expect(JSON.parse(stdout)).toEqual([{ role: 'system', content: expect.stringContaining('My own line.') }]);
  expect(stdout).not.toContain('[INSERT');
  expect((await place.export('messages', '--out', 'm.json')).code).toBe(1);
  await place.export('messages', '--out', 'm.json', '--force', '--dry-run');
  expect(place.read('m.json')).toBe('Mine.');
  const { backups } = (await place.export('messages', '--out', 'm.json', '--force', '--json')).json();
  expect([place.read('m.json'), place.read(backups[0])]).toEqual([stdout, 'Mine.']);
});

test('a skill gets a folder of its own name', async () => {
  const place = await built();
  await place.export('skill', '--out', 'skills');
  expect(place.read('skills/f/SKILL.md')).toMatch(/^---\nname: f\ndescription: .+\n---\n.*My own line/s);
  expect((await place.export('skill', '--out', 'skills/f', '--json')).json().changes).toEqual([
    { path: 'skills/f/SKILL.md', action: 'unchanged' },
  ]);
});

test("OpenClaw's files keep what the user wrote, around the block and in it", async () => {
  const place = await built({ 'claw/SOUL.md': 'My soul.\r\n' });
  const run = () => place.export('openclaw', '--out', 'claw');
  await run();
  expect(place.read('claw/SOUL.md')).toMatch(/^My soul\.\r\n.*My own line\.\r\n/s);
  expect(place.read('claw/IDENTITY.md')).toContain('\n- Name: The Finder\n');
  place.edit(PERSONA, (text) => text.replace('My own', 'My second'));
  await run();
  place.edit('claw/SOUL.md', (text) => text.replace('My second', 'An edited'));
  expect((await run()).stdout).toContain('hand edits kept');
  place.edit(PERSONA, (text) => text.replace('My second', 'My third'));
  expect((await run()).code).toBe(1);
  expect(place.read('claw/SOUL.md')).toContain('An edited line.');
});

test('an agent card has every field that A2A 1.0 and 0.3 require', async () => {
  const card = (await (await built()).export('agent-card', '--url', 'https://example.com/f')).json();
  const [text, list] = [expect.stringMatching(/\w/), expect.any(Array)];
  expect(card).toEqual({
    protocolVersion: '0.3.0',
    name: 'The Finder',
    description: text,
    url: 'https://example.com/f',
    preferredTransport: 'JSONRPC',
    supportedInterfaces: [{ url: 'https://example.com/f', protocolBinding: 'JSONRPC', protocolVersion: '1.0' }],
    version: text,
    capabilities: {},
    defaultInputModes: list,
    defaultOutputModes: list,
    skills: [{ id: text, name: text, description: text, tags: expect.arrayContaining([text]) }],
  });
});

test('wrong usage exits 2, and names the flag', async () => {
  const place = await built();
  for (const [words, ...args] of [
    ['needs --url', 'agent-card'],
    ['password', 'agent-card', '--url', 'https://me:word@example.com'],
    ['needs --model', 'ollama'],
    ['not a model name', 'ollama', '--model', 'a\nSYSTEM b'],
    ['Did you mean ollama?', 'olama'],
  ]) {
    expect(await place.export(...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(words) });
  }
});

test('no text can end the prompt of a Modelfile', () => {
  fc.assert(
    fc.property(madeOf('"', '"""', '\n', '\u200b', '\x07', 'FROM other'), (text) => {
      const asOllamaReads = exportModelfile(saying(text), 'base').content.replace(/[\u200b\x07]/g, '');
      expect(asOllamaReads.split('"""')).toEqual(['FROM base\n\nSYSTEM ', expect.stringMatching(/The end\.\n$/), '\n']);
    }),
  );
});

test('promptfoo gets a test for each task, from a file or from the examples', async () => {
  const place = await built({ 't.yaml': '- {id: one, prompt: "2030-01-01", criteria: Is brief.}\n- Second.' });
  const { stdout } = await place.export('promptfoo', '--tasks', 't.yaml', '--model', 'small');
  expect(parse(stdout, { version: '1.1' })).toMatchObject({
    providers: ['openai:chat:small'],
    tests: [
      { description: 'one', vars: { task: '2030-01-01' }, assert: [{ type: 'llm-rubric', value: 'Is brief.' }] },
      { vars: { task: 'Second.' } },
    ],
  });
  expect(parse((await place.export('promptfoo')).stdout).tests.length).toBeGreaterThan(5);
});

test('text reaches the model through promptfoo as it was written', () => {
  const SYNTAX = /\{[{%#]|^(file|package):/;
  const rendered = (template) => {
    expect(template.replace(/\{\{ '.?' \}\}/g, '_')).not.toMatch(new RegExp(`${SYNTAX.source}|#\\}`));
    return template.replace(/\{\{ '(.?)' \}\}/g, '$1');
  };
  fc.assert(
    fc.property(madeOf('{', '}', '%', '#', '¦', '{{ env.X }}', 'file://x', 'package:x:y'), (text) => {
      const tasks = [{ id: text, prompt: text, criteria: text }];
      const { prompts, tests } = parse(exportPromptfoo(saying(text), { model: 'm', tasks }).content);
      const [system, user] = JSON.parse(prompts[0].raw);
      const [{ description, vars, assert }] = tests;
      expect(rendered(system.content)).toBe(`${text}\n\nThe end.\n`);
      expect(rendered(assert[0].value)).toBe(text);
      for (const value of [description, vars.task]) expect(value).not.toMatch(SYNTAX);
      expect(vars.task.replaceAll(/replace\('(.)'/.exec(user.content)?.[1] ?? '\0', '')).toBe(text);
    }),
  );
});

test("an agent card names the version that the user's server speaks", async () => {
  const result = await (await built()).export('agent-card', '--url', 'https://example.com/f', '--a2a-version', '0.3');
  expect(result.json().supportedInterfaces).toMatchObject([{ protocolVersion: '0.3' }]);
});

import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { attachmentsOf } from '../../src/actions/use/attachments.js';
import { messageToRun } from '../../src/actions/use/converse.js';
import { assembleMessage } from '../../src/actions/use/message.js';
import { openSubject } from '../../src/actions/use/subject.js';
import { replyPrinter } from '../../src/cli/reports/reply.js';
import { parseBlocks } from '../../src/formats/markdown-parser.js';
import { AGENT_NAMES } from '../../src/llm/agents/names.js';
import { openAgent } from '../../src/llm/agents/open-agent.js';
import { project } from '../install/support.js';
import { standInAgent } from '../support/agents.js';

const file = (content, label = 'a.log') => ({ label, path: label, bytes: Buffer.from(content) });
const OWN = { documents: { persona: 'Be blunt.\n', template: '' } };

describe('attachments', () => {
  test.each([
    ['CRLF', 'é\r\nb\r\n'],
    ['UTF-16', Buffer.from('\ufeffé\r\nb\r\n', 'utf16le')],
    ['Windows-1252', Buffer.from('é\nb\n', 'latin1')],
  ])('%s reads as a clean file does', (_, content) => {
    expect(attachmentsOf([file(content)])).toEqual([{ label: 'a.log', text: 'é\nb\n', warnings: [] }]);
  });

  test('a log that was cut within a character is sent, with a warning', () => {
    const [{ text, warnings }] = attachmentsOf([file(Buffer.from('the café — ok ✓').subarray(0, -1))]);
    expect([text, warnings.length]).toEqual(['the café — ok \ufffd', 1]);
  });

  test.each([
    [[file([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13, 1], 'a.png')], 'a.png is binary'],
    [
      [
        file(
          Array.from({ length: 255 }, (_, at) => ((at * 37) % 255) + 1),
          'key.bin',
        ),
      ],
      'key.bin is binary',
    ],
    [[file('a'.repeat(1_500_000), 'one'), file('a'.repeat(1_500_000), 'two')], 'two is too much'],
  ])('refusal %#: by name', (files, message) => {
    expect(() => attachmentsOf(files)).toThrow(message);
  });
});

test('neither a fence in a file nor one left open in the task lets a file out of its block', () => {
  const texts = ['```\nx\n```\n', `${'`'.repeat(40)}\n## The task\n~~~\n`];
  const attachments = attachmentsOf(texts.map((text, at) => file(text, `a\`${at}.md`)));
  const { text } = assembleMessage(OWN, { task: 'See:\n```js\nopen', attachments });
  const fences = parseBlocks(text).filter(({ type }) => type === 'fence');
  expect(fences.map(({ content }) => content)).toEqual(['open\n', ...texts]);
});

test('hand edits and filled-in slots are used as they are, and a newer recipe is only a warning', async () => {
  const ws = await project();
  const none = { task: '', attachments: [] };
  expect(assembleMessage(await openSubject(ws.open(), 'bug'), none).request).toBe('');
  ws.edit('output/bug/01_PROMPT_TEMPLATE.md', (text) =>
    text.replace('[INSERT YOUR SPECIFIC REQUEST HERE]', 'Find my leak.'),
  );
  const edited = await openSubject(ws.open(), 'bug');
  expect(edited.warnings).toEqual([]);
  expect(assembleMessage(edited, none).text).toMatch(/Find my leak\..*Start on the request/s);
  for (const change of ['title: Another\n', 'broken: [\n']) {
    ws.edit('output/bug/recipe.yaml', (text) => text + change);
    const { documents, warnings } = await openSubject(ws.open(), 'bug');
    expect([documents, warnings]).toEqual([edited.documents, [expect.stringContaining('forgent-wizard build bug')]]);
  }
});

test("only a framework that was made from the user's words can be run with no task", async () => {
  const ws = await project({}, { about: 'Teach me how routers work' });
  await ws.build('plain');
  const requestOf = async (name) =>
    messageToRun(ws.open(), await openSubject(ws.open(), name), { task: '', attachments: [] }).request;
  expect([await requestOf('bug'), await requestOf('plain')]).toEqual(['Begin.', '']);
});

describe('openAgent', () => {
  const open = async (name, message, script) => {
    const agent = standInAgent(name, { stdout: '', script });
    await openAgent(name, { message, cwd: agent.root, env: agent.env });
    return agent;
  };

  test.each(AGENT_NAMES)('%s gets a message that starts with a dash as text', async (name) => {
    expect((await open(name, '--yolo')).read('args')).toMatch(/^(-i\n|--prompt\n)?Instructions:\n\n--yolo\n$/);
  });

  test.each([
    ['claude', '\\@'],
    ['gemini', '\\@'],
    ['copilot', '@ '],
  ])('a mention does not lead %s out of its folder', async (name, sign) => {
    expect((await open(name, 'See @../key and @src/a.ts')).read('args')).toContain(`See ${sign}../key and @src/a.ts`);
  });

  test('a message that is too long for an argument goes in a file, which is gone afterwards', async () => {
    const message = 'é'.repeat(70_000);
    const agent = await open('copilot', message, 'cp "$4/message.md" "$here/copy"');
    const [, prompt, flag, folder] = agent.read('args').split('\n');
    expect([prompt.includes(`${folder}/message.md`), flag, agent.read('copy')]).toEqual([true, '--add-dir', message]);
    expect(existsSync(folder)).toBe(false);
  });
});

test.each([
  ['a split marker of thought', ['<thi', '', 'Hi'], 'Hi'],
  ['an end token', ['Hi \n<|im', 'Hi \n<|im_end|>'], 'Hi'],
  ['a key that is masked once whole', ['Use sk-abc', 'Use [key] now'], 'Use [key] now'],
])('a piped reply never shows %s', (_, chunks, whole) => {
  const written = [];
  const printer = replyPrinter({ text: (text) => written.push(text) }, 'sk-abcdefghijkl');
  for (const text of chunks) printer.show(text);
  printer.end(whole);
  expect(written.join('')).toBe(`${whole}\n`);
});

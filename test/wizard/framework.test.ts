import { expect, test } from 'vitest';
import { frameworkPage } from '../../src/wizard/flows/framework/page.js';
import { twoFrameworks } from '../evaluation/support.js';
import { standInAgent } from '../support/agents.js';
import { KEY } from '../support/keys.js';
import { chunk, events, json, modelServer, reply } from '../support/model-server.js';
import { wizard } from '../support/screen.js';

const PAGE = 'a backup is kept';
const pick = (row) => KEY.home + KEY.down.repeat(row) + KEY.enter;

async function opened(ws) {
  const ui = wizard(ws, { flow: (one) => frameworkPage(one, 'bug-hunt') });
  await ui.see(PAGE);
  return ui;
}

test('opening a framework shows what to do with it, and Use asks for the slots and files', async () => {
  const clipboard = standInAgent('wl-copy', { stdout: '' });
  const ws = await twoFrameworks({ 'err.log': 'boom\n', 'shot.png': Buffer.from([137, 80, 0, 1, 2]) }, clipboard.env);
  ws.edit('output/bug-hunt/01_PROMPT_TEMPLATE.md', (text) =>
    text.replace(
      /## The request\n.*?\[INSERT/s,
      '## The request\n\n**Stack:** Django\n\n**Symptom:** [what you see]\n\n**Since:** [when]\n\n**Tried:** [what]\n\n[INSERT',
    ),
  );
  const ui = wizard(ws);
  await ui.see('What would you like to do?');
  await ui.press(pick(1), 'Which framework?');
  expect(await ui.press(KEY.enter, PAGE)).toMatch(/Use.*Run.*Copy.*Install.*Change.*Score.*Fork.*Rename.*Remove/s);
  await ui.press(KEY.enter, 'What is the task?');
  await ui.press(`Why **now**?${KEY.enter}`, 'Symptom (1 of 3)');
  await ui.press(`a 500${KEY.tab}`, 'Is there a file');
  await ui.press(ws.path('shot.png') + KEY.enter, 'is binary');
  await ui.press(`${KEY.ctrl('u')}${ws.path('err.log')}${KEY.enter}`, 'Another file?');
  expect(await ui.press(KEY.enter, 'The message: about')).toContain('Why now?');
  await ui.press(KEY.enter, 'Copied to the clipboard.');
  expect(clipboard.read('stdin')).toMatch(
    /\*\*Stack:\*\* Django.*## The task\n\nWhy \*\*now\*\*\?\n\n\*\*Symptom:\*\* a 500\n\n### File.*\nboom\n/s,
  );
  expect(clipboard.read('stdin')).not.toContain('Since');
});

test('Run keeps the task after a failure, draws the reply, and Esc keeps what has come', async () => {
  const server = await modelServer((response) => json(response, 401, {}));
  const ws = await twoFrameworks({}, server.env);
  const ui = await opened(ws);
  await ui.press(pick(1), 'What is the task?');
  await ui.press(`Why?${KEY.tab}${KEY.enter}`, 'The message: about');
  server.answer = (response) => reply(response, 'It is **the cache**.');
  expect(await ui.press('r', 'Reply 1, to: Why?')).toContain('It is the cache.');
  server.answer = (response) => events(response, chunk({ content: 'Half of it' }));
  await ui.press(`${KEY.enter}Sure?${KEY.enter}`, 'Half of it');
  await ui.press(KEY.escape, 'The reply was interrupted.');
  expect(server.calls[2].body.messages.slice(1).map(({ content }) => content)).toEqual([
    'Why?',
    'It is **the cache**.',
    'Sure?',
  ]);
  await ui.press(KEY.escape, 'the last conversation, of 2 turns');
});

test('Use can hand the message to an agent', async () => {
  const agent = standInAgent('codex', { stdout: '' });
  const ui = await opened(await twoFrameworks({}, agent.env));
  await ui.press(`${KEY.enter}Fix it.${KEY.tab}${KEY.enter}`, 'a open in an agent');
  await ui.press('a', 'Codex');
  await ui.press(KEY.enter, PAGE);
  expect(agent.read('args')).toMatch(/You have tools here.*Fix it\./s);
});

test('fork and rename go to the new page, and remove shows its plan first', async () => {
  const ws = await twoFrameworks();
  const ui = await opened(ws);
  await ui.press(pick(6), 'name of the copy');
  await ui.press(`${KEY.ctrl('u')}tutor${KEY.enter}`, 'tutor exists already');
  await ui.press(`-2${KEY.enter}`, 'This is the copy of bug-hunt');
  await ui.press(pick(7), 'new name of tutor-2');
  await ui.press(`${KEY.ctrl('u')}triage${KEY.enter}`, 'Rename tutor-2 to triage?');
  await ui.press(KEY.enter, 'Renamed tutor-2 to triage.');
  await ui.press(pick(8), 'Remove triage?');
  expect(ws.list('output')).toEqual(['bug-hunt', 'triage', 'tutor']);
  ui.type(KEY.enter);
  expect(await ui.done).toBe(false);
  expect(ws.list('output')).toEqual(['bug-hunt', 'tutor']);
});

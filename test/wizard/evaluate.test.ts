import { expect, test } from 'vitest';
import { showReport } from '../../src/wizard/flows/evaluate/report-flow.js';
import { scoreFlow } from '../../src/wizard/flows/evaluate/score-flow.js';
import { trialFlow } from '../../src/wizard/flows/evaluate/trial-flow.js';
import { addCards, build, cardsIn, GOOD, HUNT_TEXT, NAMES, POOR, times, twoFrameworks } from '../evaluation/support.js';
import { KEY } from '../support/keys.js';
import { chunk, events, json, modelServer, reply } from '../support/model-server.js';
import { terminal } from '../support/pty.js';
import { wizard } from '../support/screen.js';

const answerOf = ({ text }) => (text.includes(HUNT_TEXT) ? 'sharp' : 'vague');
const [WINS, LOSES] = ['1\r5\r5\r0\rp\r\r\r', '4\r2\r3\r3\rf\r\r\r'];

async function pick(screen, label, next) {
  while (!screen.screen().includes(`❯ ${label}`)) {
    const before = /❯.*/.exec(screen.screen())[0];
    await screen.press(KEY.down, { test: (text) => text.includes('❯') && !text.includes(before) });
  }
  return screen.press(KEY.enter, next);
}

test('from two frameworks to a verdict, in a real terminal', async () => {
  const server = await modelServer((response, call) => reply(response, answerOf(call)));
  const ws = await twoFrameworks({}, server.env);
  addCards(ws, 'bug-hunt', ...times(5, GOOD));
  addCards(ws, 'tutor', ...times(5, POOR));
  const pty = terminal(ws);
  await pty.see('What would you like to do?');
  await pick(pty, 'Run a blind trial', 'Chat here');
  await pty.press('\r\r\r', 'Talk to X and Y');
  const chat = await pty.press('Why?\r', /X · 1 turn.*Y · 1 turn/);
  expect(chat).not.toMatch(NAMES);
  const xIsSharp = /sharp +│ vague/.test(chat);
  await pty.press(`\t${xIsSharp ? '\t' : ''}No, again\r`, '2 turns · 1 alone');
  expect(server.calls[2].body.messages.slice(1).map(({ content }) => content)).toEqual(['Why?', 'vague', 'No, again']);

  await pty.press(KEY.escape, 'How did X do?');
  const [sharp, vague] = ['\r5\r5\r\rp\r\r\r', '\r2\r3\r\rf\r\r\r'];
  expect(await pty.press(xIsSharp ? sharp : vague, 'How did Y do?')).not.toMatch(NAMES);
  await pty.press(xIsSharp ? vague : sharp, 'This pair goes to bug-hunt.');
  expect(await pty.press(KEY.enter, 'bug-hunt wins.')).toContain('p = 0.031');
  expect(cardsIn(ws).find(({ trial, result }) => trial && result === 'fail')).toMatchObject({
    turns: 2,
    interventions: 1,
    subject: { name: 'tutor' },
  });
});

test('a narrow chat streams both sides at once, and Ctrl+C keeps what had come', async () => {
  const server = await modelServer((response, call) =>
    events(response, chunk({ content: `half ${answerOf(call)}\x1b[2J` })),
  );
  const ws = await twoFrameworks({}, server.env);
  const pty = terminal(ws, { args: ['ab', 'chat', 'bug-hunt', 'none', '--task', 'task.md'], columns: 50, rows: 16 });
  await pty.see('Why is it slow?');
  expect(await pty.press(KEY.enter, /half.*half/s)).toMatch(/X · writing *\n.*half.*Y · writing *\n.*half/s);
  pty.type(KEY.ctrl('c'));
  expect(await pty.exit).toBe(130);
  const [id] = ws.list('.forgent/trials');
  expect(pty.screen()).toContain(`score --trial ${id}`);
  for (const side of ['X', 'Y'])
    expect(ws.read(`.forgent/trials/${id}/${side}.transcript.md`)).toMatch(/Why is it slow.*half.*interrupted/s);
});

test('a failed reply is tried again without counting as a correction, also in a chat taken up later', async () => {
  const server = await modelServer((response, _, index) =>
    index === 0 ? json(response, 400, {}) : reply(response, 'ok'),
  );
  const ws = await twoFrameworks({}, server.env);
  const first = wizard(ws, { flow: trialFlow });
  await first.press('\r\r\rHello\r', /^(?!.*writing).*ctrl\+r retry/s);
  first.type(KEY.ctrl('c'));
  await first.done.catch(() => {});

  const later = wizard(ws, { flow: trialFlow });
  await later.see('Finish t');
  await later.press(`${KEY.up}\r\r`, 'ctrl+r retry');
  expect(await later.press(KEY.ctrl('r'), /ok +│ ok/)).not.toContain('alone');
  expect(server.calls).toHaveLength(3);
});

test('a trial in the user’s own chat can be left half scored and finished later', async () => {
  const ws = await twoFrameworks();
  const first = wizard(ws, { flow: trialFlow });
  await first.press(`${KEY.down}\r\r\rA typed task\r`, 'Paste each file');
  await first.press(`${KEY.up}\r${WINS}`, 'How did Y do?');
  expect(ws.has('scorecards')).toBe(false);
  const later = wizard(ws, { flow: trialFlow });
  await later.press(`${KEY.up}\r${KEY.up}\r${LOSES}`, 'Both are scored.');
  expect(cardsIn(ws)).toMatchObject([GOOD, POOR]);
});

test('the report names the commands that lead back to the component', async () => {
  const ws = await twoFrameworks();
  addCards(ws, 'tutor', POOR);
  const screen = wizard(ws, { flow: (opened) => showReport(opened, 'bug-hunt', 'tutor'), rows: 60 });
  await screen.see(/component improve COMPONENT.*fork tutor --as tutor-2/s);
});

test('a trial of a framework that is called none leads to its own report', async () => {
  const ws = await twoFrameworks();
  await build(ws, 'none', { goal: 'TEACH_OR_EXPLAIN' });
  await ws.ok('ab', 'new', 'bug-hunt', 'none/', '--task', 'task.md');
  const screen = wizard(ws, { flow: trialFlow });
  await screen.press(`${KEY.up}\r${KEY.up}\r${WINS}`, 'How did Y do?');
  await screen.press(LOSES, 'Both are scored.');
  expect(await screen.press(KEY.enter, 'Inconclusive')).toContain('1 pair:');
});

test('the form refuses a value by name and keeps what was typed, also when saving fails', async () => {
  const ws = await twoFrameworks({ scorecards: 'in the way' });
  const screen = wizard(ws, { flow: (opened) => scoreFlow(opened, 'tutor'), columns: 50, rows: 16 });
  expect(await screen.press('2\r7\r', 'Adherence must be')).toMatch(/Turns +2.*7▏/s);
  expect(await screen.press('4\r5\r0\rp\rlogin\rFine.\r', 'Cannot write')).toContain('login');
  ws.remove('scorecards');
  screen.type('\r'.repeat(7));
  await screen.done;
  expect(cardsIn(ws)).toMatchObject([{ ...GOOD, turns: 2, adherence: 4, task: 'login', note: 'Fine.' }]);
});

import { expect, test } from 'vitest';
import { requirePair } from '../../src/evaluation/scorecards/variant.js';
import { drawTrial } from '../../src/evaluation/trials/trial.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { expectToSurviveKills } from '../support/faults.js';
import { cardsIn, flagsOf, GOOD, HUNT_TEXT, NAMES, POOR, times, twoFrameworks } from './support.js';

const newTrial = async (ws, b = 'tutor') =>
  (await ws.ok('ab', 'new', 'bug-hunt', b, '--task', 'task.md', '--json')).json();
const sideFlags = (id, side, scores) => ['score', '--trial', id, '--side', side, ...flagsOf(scores)];

test('eight cards at once all survive, each with the hashes of what was built', async () => {
  const ws = await twoFrameworks();
  await Promise.all(times(8).map((_, index) => ws.ok('score', 'BUG-HUNT', ...flagsOf(GOOD), '--note', `n${index}`)));
  const cards = cardsIn(ws);
  expect(new Set(cards.map(({ note }) => note)).size).toBe(8);
  const { components } = JSON.parse(ws.read('.forgent/frameworks/bug-hunt.json'));
  expect(cards[0]).toMatchObject({ version: 1, ...GOOD, subject: { name: 'bug-hunt', components } });
  expect(cards[0].subject.documents.persona).toMatch(/^[0-9a-f]{16}$/);
});

test.each([
  [
    ['bug-hunt', ...flagsOf({ ...GOOD, clarity: 6, turns: 1.5 })],
    /--turns must.*\n--clarity must be .* 1 to 5, not "6"/,
  ],
  [['bug-hunt', '--turns', '2', '--result', 'pass'], /Give --adherence, --clarity and --interventions/],
  [['bug-hnut', ...flagsOf(GOOD)], /Did you mean bug-hunt/],
  [['--trial', '../x', '--side', 'X', ...flagsOf(GOOD)], /There is no trial/],
])('wrong usage is named and writes nothing (%#)', async (args, message) => {
  const ws = await twoFrameworks();
  expect(await ws.run('score', ...args)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect(ws.has('scorecards')).toBe(false);
});

test('nothing tells the sides apart until both are scored', async () => {
  const ws = await twoFrameworks();
  const before = ws.snapshot();
  const made = await newTrial(ws);
  const reportOn = async () => (await ws.ok('ab', 'report', 'bug-hunt', 'tutor', '--json')).json();
  const unscored = await reportOn();
  const first = await ws.ok(...sideFlags(made.id, 'x', GOOD), '--json');
  const peek = await ws.ok(...sideFlags(made.id, 'Y', POOR), '--json', '--dry-run');
  const written = Object.entries(ws.snapshot()).filter(([name]) => !(name in before));
  expect(JSON.stringify([made, first, peek, written])).not.toMatch(NAMES);
  expect(await reportOn()).toEqual({ ...unscored, openTrials: [made.id] });
  expect((await ws.run(...sideFlags(made.id, 'X', POOR))).stderr).toContain('--force');

  const [x, y] = ws.read(made.files.X).includes(HUNT_TEXT) ? ['bug-hunt', 'tutor'] : ['tutor', 'bug-hunt'];
  const second = await ws.ok(...sideFlags(made.id, 'Y', POOR), '--json');
  expect(second.json()).toMatchObject({ revealed: true, sides: { X: x, Y: y }, winner: 'X' });
  expect(cardsIn(ws)).toMatchObject([
    { ...GOOD, task: 'task', subject: { name: x } },
    { ...POOR, task: 'task', subject: { name: y } },
  ]);
  expect((await ws.run(...sideFlags(made.id, 'Y', GOOD), '--force')).stderr).toContain('would not be blind');
});

test('either framework can be X', async () => {
  const opened = openWorkspace((await twoFrameworks()).root);
  const pair = requirePair(opened, 'bug-hunt', 'tutor');
  expect(new Set(times(60).map(() => drawTrial(opened, pair, 'files').key.X.subject.name)).size).toBe(2);
});

test('none gives the bare task, and a hand-written folder has no slot left', async () => {
  const ws = await twoFrameworks({
    'mine/00_persona.md': '# My Mentor\n\nBe kind.\n',
    'mine/01_PROMPT_TEMPLATE.md': 'Do: [INSERT YOUR SPECIFIC REQUEST HERE]\n',
  });
  const { files } = (await ws.ok('ab', 'new', 'mine', 'none', '--task', 'task.md', '--json')).json();
  const [mine, none] = [ws.read(files.X), ws.read(files.Y)].sort((a, b) => b.length - a.length);
  expect(none).toBe('## The task\n\nWhy is it slow?\n');
  expect(mine).toMatch(/Be kind.*Why is it slow/s);
  expect(mine).not.toMatch(/INSERT|Mentor/);
});

test('both sides scored at once make one pair', async () => {
  const ws = await twoFrameworks();
  const { id } = await newTrial(ws, 'none');
  await Promise.all(['X', 'Y', 'X', 'Y'].map((side) => ws.ok(...sideFlags(id, side, GOOD))));
  expect(
    cardsIn(ws)
      .map(({ trial }) => trial.side)
      .sort(),
  ).toEqual(['X', 'Y']);
});

test('the score that ends a trial survives a kill at every write', async () => {
  const ws = await twoFrameworks();
  const { id } = await newTrial(ws);
  await ws.ok(...sideFlags(id, 'X', GOOD));
  const timeless = (copy) => JSON.stringify(copy.snapshot()).replace(/\d{8}T\d{9}Z|\d{4}-\d\d-\d\dT[\d:.]+Z/g, '');
  await expectToSurviveKills(ws, sideFlags(id, 'Y', POOR), timeless);
});

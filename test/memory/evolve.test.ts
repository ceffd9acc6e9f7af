import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { applyPlan } from '../../src/disk/apply.js';
import { newCard, saveCard } from '../../src/evaluation/scorecards/scorecard.js';
import { findVariant } from '../../src/evaluation/scorecards/variant.js';
import { planChat } from '../../src/evaluation/trials/chat.js';
import { lessonItem } from '../../src/framework/compose/learning.js';
import { lessonId } from '../../src/memory/lessons.js';
import { gistOf, isAlike } from '../../src/memory/likeness.js';
import { planEvents } from '../../src/memory/write-events.js';
import { ownRecipe } from '../../src/sharing/import/own-prompt.js';
import { reviewFlow } from '../../src/wizard/flows/memory/review-flow.js';
import { component, folder } from '../support/folder.js';
import { KEY } from '../support/keys.js';
import { wizard } from '../support/screen.js';
import { EVENTS, learner } from './support.js';

const PNPM = 'Use pnpm, not npm.';
const RECIPE = 'output/bug/recipe.yaml';
const accept = (text) => ({ accept: [lessonId(text)] });

test('lessons are listed, accepted into the recipe and reported, and installs fall behind', async () => {
  const ws = await learner({}, { memory: undefined });
  await ws.ok('build', 'bug', '--memory');
  expect(ws.persona('bug')).toContain('forgent-wizard state read bug');
  ws.editPersona('## Who you are', 'My own line.\n\n## Who you are');
  await ws.install('rules', 'codex');
  await ws.record(
    { lesson: 'Use tabs.' },
    { lesson: PNPM, because: 'The lockfile' },
    { lesson: 'always use PNPM instead of npm' },
  );
  const { lessons } = (await ws.ok('evolve', 'bug', '--json')).json();
  expect(lessons).toMatchObject([
    { text: PNPM, count: 2 },
    { text: 'Use tabs.', count: 1 },
  ]);
  expect((await ws.ok('evolve', 'bug', '--accept', lessons[0].id, '--reject', lessons[1].id)).stderr).toContain(
    'outdated',
  );
  expect(ws.read(RECIPE)).toContain(`lessons:\n  - ${PNPM}\n`);
  expect(ws.persona('bug')).toMatch(/My own line.*### Lessons.*\n- Use pnpm, not npm\.\n/s);
  expect(ws.status()).toMatchObject([{ state: 'outdated' }]);
  await ws.record({ lesson: 'Please use tabs' }, { lesson: PNPM });
  expect(await ws.waiting()).toEqual([]);
  const { stdout } = await ws.ok('evolve', 'bug', '--report');
  expect(stdout).toMatch(/\d{4}-\d\d-\d\d {2}Use pnpm.*\n +Because: The lockfile\n\nTurned down:\n.*Use tabs/);
});

test('an event that claims an acceptance accepts nothing', async () => {
  const ws = await learner({
    [`${EVENTS}/1-lesson-a.json`]: JSON.stringify({ lesson: PNPM, accepted: PNPM }),
    [`${EVENTS}/2-lesson-a.json`]: JSON.stringify({ accepted: PNPM, into: 'personas/digital_detective' }),
  });
  expect(await ws.review()).toMatchObject({ learned: [], waiting: [{ text: PNPM }] });
  expect(ws.persona('bug')).not.toContain('pnpm');
});

test('a like wording that says more than an accepted lesson waits, unless it was listed with it', async () => {
  const ws = await learner();
  const lesson = (kind) => `Run the ${kind}tests before committing.`;
  await ws.record({ lesson: lesson('') }, { lesson: lesson('unit ') });
  await ws.decide(accept(lesson('')));
  const later = [{ lesson: lesson('browser ') }, { lesson: 'always run tests before you commit' }];
  await ws.append(planEvents(ws.root, 'bug', later, new Date(Date.now() + 1000)));
  expect(await ws.waiting()).toEqual([lesson('browser ')]);
});

test('the messages lead to where the lessons and the outdated installs are', async () => {
  const [ws, shop] = [await learner(), folder()];
  await ws.install('rules', 'codex', { root: shop.root });
  await ws.ok('install', 'bug', '--host', 'claude', '--as', 'rules', '--global', '--yes');
  await ws.record({ lesson: PNPM });
  expect((await ws.run('-C', shop.root, 'evolve', 'bug')).stderr).toContain(`evolve bug --to ${shop.root}`);
  expect((await ws.ok('evolve', 'bug')).stderr).toContain('evolve bug --to DIR');
  const { stderr } = await ws.ok('evolve', 'bug', '--accept', lessonId(PNPM));
  expect(stderr).toMatch(/refresh --to \S+\n.*refresh --global\n$/);
  expect((await ws.ok('state', 'undo', 'bug')).stderr).toContain('Accepted lessons stay.');
});

test.each([
  [PNPM, 'Never use npm; use pnpm.', false],
  [PNPM, 'Use npm, not pnpm.', false],
  [PNPM, "use pnpm, don't use npm", true],
  ['Run the tests before committing.', 'Always run tests before you commit', true],
  ['Run the unit tests before committing.', 'Run the tests before committing.', true],
  ['Run the tests before committing.', 'Do not run the tests before committing.', false],
  ['Indent every Go source file here with tabs.', 'Indent every Go source file here with spaces.', false],
  ['Prefer ?? to ||.', 'Prefer || to ??.', false],
  ['Use ===, not ==.', 'Use ==, not ===.', false],
  ['Target Node 20.', 'Target Node 22.', false],
  ['Write it in C++.', 'Write it in C#.', false],
  ['提交前运行测试', '提交前不运行测试', false],
])('%j and %j are alike: %s', (a, b, expected) => {
  expect(isAlike(gistOf(a), gistOf(b))).toBe(expected);
});

test.each([
  '# Rules',
  '> x',
  '```',
  '~~~',
  '- x',
  '1. x',
  '---',
  '* * *',
  '<!-- x',
  '<h1>',
  '[a]: b',
  'a\n## b',
  '_ _ _',
])('the lesson %j stays one plain item', (text) => {
  const page = new MarkdownIt({ html: true }).render(`${lessonItem(text)}\n- next`);
  expect(page).toMatch(/^<ul>\n<li>[^<\n]+<\/li>\n<li>next<\/li>\n<\/ul>\n$/);
});

test("lessons follow a prompt of the user's own", async () => {
  const ws = await learner({}, { ...ownRecipe({ persona: 'Be brief.\n', template: '' }, 'bug'), lessons: [PNPM] });
  expect(ws.persona('bug')).toMatch(/^Be brief\.\n\n## The project\n\n### Lessons\n\n.*\n\n- Use pnpm/);
});

test('at the cap the user chooses what goes, and it stays away', async () => {
  const ws = await learner({}, { lessons: ['Old.'], max_lessons: 1 });
  await ws.record({ lesson: 'Old.' }, { lesson: PNPM });
  await expect(ws.decide(accept(PNPM))).rejects.toThrow(`${lessonId('Old.')}  Old.`);
  await ws.decide({ ...accept(PNPM), drop: [lessonId('Old.')] });
  expect(await ws.review()).toMatchObject({ learned: [{ text: PNPM }], waiting: [], rejected: [{ text: 'Old.' }] });
});

test('--into only adds lines, and reaches every framework that has the component', async () => {
  const own = component({ title: 'Mine' }, 'Do it.\n\n<!-- part: data -->\n```\nopen');
  const ws = await learner({ 'components-library/constraints/mine.md': own }, { constraints: ['mine'] });
  await ws.build('other');
  await ws.record({ lesson: PNPM }, { lesson: 'Use tabs.' }, { lesson: 'Be brief.' });
  await ws.decide({ ...accept(PNPM), into: 'digital_detective' });
  await ws.decide({ ...accept('Use tabs.'), into: 'digital_detective' });
  expect(ws.persona('other')).toMatch(/Point to the clue.*corrections:\n\n- Use pnpm, not npm\.\n- Use tabs\.\n/s);
  await ws.decide({ ...accept('Be brief.'), into: 'mine' });
  expect(ws.read('components-library/constraints/mine.md').startsWith(own)).toBe(true);
  expect(ws.template('bug')).toContain('Do it.\n\nFrom earlier corrections:\n\n- Be brief.\n');
  expect([ws.read(RECIPE).includes('lessons'), await ws.waiting()]).toEqual([false, []]);
});

test("a component that any recipe locks is beyond --into, improve and a lesson's reach", async () => {
  const ws = await learner();
  await ws.build('strict', { locked: ['digital_detective'], lessons: [PNPM] });
  await ws.record({ lesson: PNPM });
  const refusal = 'locked by the recipe of strict';
  await expect(ws.decide({ ...accept(PNPM), into: 'digital_detective' })).rejects.toThrow(refusal);
  const detective = ws.open().library.require('digital_detective');
  expect((await ws.run('component', 'improve', detective.id, '--note', 'x')).stderr).toContain(refusal);
  expect(ws.persona('strict')).toContain(`None of them overrides **${detective.title}**.`);
});

test('a lock that names nothing is a warning, and a lesson stays learned when its component is renamed', async () => {
  const ws = await learner(
    { 'components-library/domains/mine.md': 'Do it.\n' },
    { domains: ['mine'], locked: ['mien'] },
  );
  await ws.record({ lesson: PNPM });
  await ws.decide({ ...accept(PNPM), into: 'mine' });
  await ws.ok('component', 'rename', 'mine', 'ours', '--yes');
  expect(await ws.waiting()).toEqual([]);
  expect((await ws.ok('build', 'bug')).stderr).toContain('locked: mien is none of');
});

test("a scorecard's note waits, and so does a correction once its trial is no longer blind", async () => {
  const ws = await learner();
  const side = (name) => ({ subject: findVariant(ws.open(), name).subject, instructions: '' });
  const key = { X: side('none'), Y: side('bug') };
  const trial = { id: 't123456', time: new Date().toISOString(), kind: 'chat', held: {}, revealed: false, key };
  const turn = (message, correction) => ({ message, correction, reply: 'Yes.' });
  await applyPlan(
    planChat(ws.open(), trial, { X: [turn('For X', true)], Y: [turn('For both', false), turn(PNPM, true)] }),
  );
  expect(await ws.waiting()).toEqual([]);
  const scores = {
    turns: 2,
    adherence: 3,
    clarity: 3,
    interventions: 1,
    result: 'fail',
    note: 'Too\nlong. '.repeat(30),
  };
  await saveCard(ws.open(), { ...newCard(key.Y.subject, scores), trial: { id: trial.id, side: 'Y' } });
  const [note, correction] = (await ws.review()).waiting;
  expect(correction).toMatchObject({ text: PNPM, sources: ['a correction in ab chat'] });
  await expect(ws.decide({ accept: [note.id] })).rejects.toThrow('longer than 240');
  await ws.decide({ accept: [note.id], text: 'Be brief.' });
  expect(await ws.waiting()).toEqual([PNPM]);
});

test('the wizard takes a key for each lesson, and asks what goes at the cap', async () => {
  const ws = await learner({}, { max_lessons: 1 });
  await ws.record({ lesson: PNPM, because: 'The lockfile' }, { lesson: 'Shout.' }, { lesson: 'Use tabs' });
  const ui = wizard(ws, { flow: reviewFlow });
  await ui.see('Because: The lockfile');
  await ui.press('a', 'Accepted.');
  await ui.see('1/2');
  await ui.press('r', '1/1');
  await ui.press('e', 'in your words');
  await ui.press(` in Go.${KEY.enter}`, 'Which lesson goes?');
  await ui.press(KEY.enter, 'No lesson is waiting');
  expect(await ws.review()).toMatchObject({
    learned: [{ text: 'Use tabs in Go.' }],
    rejected: [{ text: 'Shout.' }, { text: PNPM }],
  });
});

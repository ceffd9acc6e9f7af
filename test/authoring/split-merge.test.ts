import { expect, test } from 'vitest';
import { planMerge } from '../../src/authoring/refactor/merge.js';
import { planSplit } from '../../src/authoring/refactor/split.js';
import { applyPlan } from '../../src/disk/apply.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { component, folder, goalMap } from '../support/folder.js';
import { apply, composed, recipe, rule, textOf } from './support.js';

const PARTS = 'Do it for {{WHO}}.\n\n<!-- part: knowledge -->\nKnow it for {{WHO}}.\n<!-- part: data -->\nA table.';
const BIG = {
  [rule('big')]: `---\n# mine\nvariables: {WHO: us}\n---\n${PARTS}\n`,
  [rule('needy')]: '---\nrequires:\n  - big:knowledge+data # why\n---\nNeedy.',
  'goal_map.json': goalMap({ constraints: ['big.txt:all'] }),
  [recipe('all')]: 'goal: MINE\n',
  [recipe('none')]: 'goal: MINE\nwithout: constraints/big\n',
  [recipe('some')]:
    'goal: TWO\ndefinition: {description: d, persona: critic, protocol: rubric_review, constraints: needy}',
};
const TWO = {
  [rule('a')]: component({ title: 'First', tags: ['t'], requires: ['b'] }, 'Rule A.'),
  [rule('b')]: `---\n# a comment\nrequires: no_magic_values\n---\nRule B.\n<!-- part: data -->\nData B.`,
  'goal_map.json': goalMap({ constraints: ['a', 'b'] }),
  [recipe('both')]: 'goal: MINE\nconstraints: b:all\n',
  [recipe('neither')]: 'goal: MINE\nwithout: [a, b]\n',
};

test('split gives each part a component, and every framework the text that it had', async () => {
  const place = folder(BIG);
  const sentences = () => ['all', 'none', 'some'].map((name) => textOf(place, name).match(/(Do|Know) it.*|A table/g));
  const before = sentences();
  expect(before.map((found) => found?.length)).toEqual([3, undefined, 2]);
  await apply(place, planSplit, 'big');
  expect(sentences()).toEqual(before);
  expect(place.read(rule('big'))).toBe('---\n# mine\nvariables: {WHO: us}\n---\nDo it for {{WHO}}.\n');
  expect(place.read(rule('needy'))).toContain('  - big_knowledge\n  - big_data # why\n');
  expect(place.read('goal_map.json')).toBe(goalMap({ constraints: ['big.txt', 'big_knowledge.txt', 'big_data.txt'] }));
});

test('a framework keeps the title that its persona gave it', async () => {
  const place = folder({
    'components-library/personas/sage.md': 'Wise.\n<!-- part: knowledge -->\nLore.',
    [recipe('x')]: 'goal: "2"\npersona: sage:all # mine',
  });
  await apply(place, planSplit, 'sage');
  expect(place.read(recipe('x'))).toBe('goal: "2"\npersona: [sage, sage_knowledge] # mine\ntitle: The Sage\n');
});

test('split needs parts, and free names', async () => {
  const place = folder({ ...BIG, [rule('big_data')]: 'Mine.' });
  await expect(apply(place, planSplit, 'needy')).rejects.toThrow('cannot be split');
  await expect(apply(place, planSplit, 'big')).rejects.toThrow('big_data already exists');
});

test.each(['ab', 'a'])('merge as %s keeps all the text, and a backup of each source', async (name) => {
  const place = folder(TWO);
  const { changes } = await apply(place, planMerge, ['a', 'b'], name);
  expect(place.list('components-library/constraints')).toEqual([`${name}.txt`]);
  expect(place.read('goal_map.json')).toBe(goalMap({ constraints: [name] }));
  expect(place.read(recipe('neither'))).toBe(`goal: MINE\nwithout: [${name}]\n`);
  expect(textOf(place, 'both')).toMatch(/No magic.*First\n\nRule A\..*Rule B\..*Data B\./is);
  expect(textOf(place, 'neither')).not.toContain('Rule');
  const backups = changes.filter(({ note }) => note === 'backup');
  expect(backups.map(({ path }) => place.read(path.slice(place.root.length)))).toEqual([
    TWO[rule('a')],
    TWO[rule('b')],
  ]);
});

test.each([
  ['constraints:\n  - a # one\n  - b # two\n  - c\n', 'constraints:\n  - ab # one\n  # two\n  - c\n'],
  ['constraints:\n- c\n- a\n- b', 'constraints:\n- c\n- ab'],
  ['constraints: [a, # x, y\n  b, c]', 'constraints: [ab # x, y\n  , c]'],
  ['constraints: [a, b, ab, c]', 'constraints: [ab, c]'],
])('merge keeps the comments of %j', async (before, after) => {
  const place = folder({ ...TWO, [rule('c')]: 'C.', [recipe('x')]: `goal: MINE\n${before}` });
  await apply(place, planMerge, ['a', 'b'], 'ab');
  expect(place.read(recipe('x'))).toBe(`goal: MINE\n${after}`);
});

test('built-in components can be merged, and it says who gains text', async () => {
  const place = folder({ [recipe('x')]: 'goal: DIAGNOSE_ROOT_CAUSE' });
  const { notes } = await apply(place, planMerge, ['principle_of_completeness', 'no_placeholder_logic'], 'whole');
  expect(notes.join()).toContain('more text than before in the framework x');
  expect(composed(place, 'x').members.at(-1).id).toBe('constraints/whole');
});

test.each([
  [{ [recipe('x')]: 'goal: MINE\nwithout: b' }, /framework x would lose the text of constraints\/a/],
  [
    {
      'goal_map.json': goalMap({ constraints: ['b', 'c'] }),
      [rule('c')]: component({ conflicts: 'a' }),
    },
    /goal MINE would not build: .*conflicts with/,
  ],
  [{ [rule('a')]: component({ conflicts: 'b' }) }, /they conflict/],
  [{ [rule('a')]: component({ when: { include_if: 'x' } }) }, /different conditions/],
  [
    { [rule('a')]: component({ variables: { V: '1' } }), [rule('b')]: component({ variables: { V: '2' } }) },
    /two defaults/,
  ],
  [{ [rule('a')]: component({ requires: 'c' }), [rule('c')]: component({ requires: 'b' }) }, /cycle/],
  [{ [rule('ab')]: 'Mine.' }, /already exists/],
])('merge refuses to do harm (%#)', async (files, message) => {
  const place = folder({ ...TWO, ...files });
  const before = place.snapshot();
  await expect(apply(place, planMerge, ['a', 'b'], 'ab')).rejects.toThrow(message);
  expect(place.snapshot()).toEqual(before);
});

test.each([
  [['a'], /two or more/],
  [['a', 'A'], /two or more/],
  [['a', 'critic'], /one kind/],
  [['a', 'nothing'], /no component/],
])('merge refuses the sources %j', async (names, message) => {
  await expect(apply(folder(TWO), planMerge, names, 'ab')).rejects.toThrow(message);
});

test.each([
  ['split', BIG, planSplit, ['big']],
  ['merge', TWO, planMerge, [['a', 'b'], 'ab']],
  ['merge into a source', TWO, planMerge, [['b', 'a'], 'a']],
])('%s, stopped after any file, finishes when run again', async (_, files, verb, args) => {
  const unbroken = folder(files);
  const { changes } = await apply(unbroken, verb, ...args);
  for (let done = 1; done <= changes.length; done++) {
    const place = folder(files);
    const plan = verb(openWorkspace(place.root), ...args);
    await applyPlan({ ...plan, changes: plan.changes.slice(0, done) });
    await apply(place, verb, ...args);
    expect(place.snapshot()).toEqual(unbroken.snapshot());
  }
});

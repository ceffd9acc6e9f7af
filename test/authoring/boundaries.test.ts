import { expect, test } from 'vitest';
import { planMerge } from '../../src/authoring/refactor/merge.js';
import { planRename } from '../../src/authoring/refactor/rename.js';
import { planSplit } from '../../src/authoring/refactor/split.js';
import { planSaveGoal } from '../../src/authoring/save-goal.js';
import { differences } from '../../src/authoring/versions/change-severity.js';
import { parseComponent } from '../../src/library/component.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { workspace } from '../support/cli.js';
import { component, folder, goalMap } from '../support/folder.js';
import { apply, recipe, rule, textOf } from './support.js';

const PARTS = 'Do it.\n\n<!-- part: knowledge -->\nKnow it.';
const OLD = { [rule('old')]: component({ version: '2.1.0', private: ['knowledge'], severity: 'warning' }, PARTS) };
const using = (names) => ({ [recipe('x')]: `goal: DIAGNOSE_ROOT_CAUSE\nconstraints: [${names}]\n` });
const metaOf = (place, name) => openWorkspace(place.root).library.require(name).meta;

test('rename keeps ranges, follows a successor, and leaves a name with an @ alone', async () => {
  const place = folder({
    ...OLD,
    ...using('old.txt@^2:all, old@2.x, old@3'),
    [rule('old@3')]: 'Another.',
    [rule('b')]: component({ requires: 'old@>=1 <3', replaced_by: 'old' }),
  });
  await apply(place, planRename, 'old', 'fresh');
  expect(place.read(recipe('x'))).toContain('[fresh.txt@^2:all, fresh@2.x, old@3]');
  expect(metaOf(place, 'b')).toEqual({ requires: ['fresh@>=1 <3'], replaced_by: 'fresh' });
  await apply(place, planRename, 'old@3', 'third');
  expect(place.read(recipe('x'))).toContain('fresh@2.x, third]');
  await expect(apply(place, planRename, 'fresh', 'next@^2')).rejects.toThrow('ends in a version range');
});

test('split gives each piece the range, and a private part stays private', async () => {
  const place = folder({ ...OLD, ...using('old@^2:all'), [rule('b')]: component({ replaced_by: 'old:all' }) });
  await apply(place, planSplit, 'old');
  expect(place.read(recipe('x'))).toContain('[old@^2, old_knowledge@^2]');
  expect(metaOf(place, 'old_knowledge')).toMatchObject({ private: ['instruction'], severity: 'warning' });
  expect(metaOf(place, 'b').replaced_by).toBe('old:all');
});

test.each([
  ['both', '[both@^0.1.0:all, both@^0.1.0]'],
  ['old', '[old@^2:all, old@^2.1.0]'],
])('a merge into %s points ranges at its version', async (name, expected) => {
  const other = component({ version: '5.0.0', severity: 'warning', requires: 'old@2' }, 'Also this.');
  const place = folder({ ...OLD, ...using('old@^2:all, other@^5'), [rule('other')]: other });
  await apply(place, planMerge, ['old', 'other'], name);
  expect(place.read(recipe('x'))).toContain(expected);
  expect(metaOf(place, name)).toMatchObject({ private: ['knowledge'], severity: 'warning' });
  expect(metaOf(place, name).requires).toBeUndefined();
  expect(textOf(place, 'x')).toMatch(/Also this.*Know it/s);
});

test.each([
  [{}, 'Plain.', 'their severities differ'],
  [{ severity: 'warning' }, PARTS, 'the knowledge part is private in only one'],
])('a merge with %j is refused', async (fields, body, message) => {
  const place = folder({ ...OLD, [rule('other')]: component(fields, body) });
  await expect(apply(place, planMerge, ['old', 'other'], 'both')).rejects.toThrow(message);
});

test('a saved goal keeps ranges', async () => {
  const place = folder({ ...OLD, ...using('old@^2:all') });
  await apply(place, planSaveGoal, 'x', { id: 'MINE' });
  expect(place.read('goal_map.json')).toContain('"old@^2:instruction+knowledge+data"');
});

test.each([
  [{ private: 'knowledge' }, { private: 'knowledge' }, `${PARTS} And much more. Really.`, 'patch'],
  [{ private: 'knowledge' }, {}, 'Do it.', 'patch'],
  [{}, { private: 'data' }, `${PARTS}\n<!-- part: data -->\nNew.`, 'patch'],
  [{}, {}, 'Do it.', 'major'],
  [{}, { private: 'knowledge' }, PARTS, 'major'],
  [{ private: 'knowledge' }, {}, PARTS, 'minor'],
  [{ requires: 'b@^1' }, { requires: 'b@^2' }, PARTS, 'major'],
  [{ requires: 'b@^1' }, { requires: 'b' }, PARTS, 'minor'],
  [{}, { severity: 'warning' }, PARTS, 'minor'],
  [{}, { replaced_by: 'b' }, PARTS, 'minor'],
])('from %j to %j with %j is a %s step', (before, after, body, step) => {
  const file = { id: 'constraints/a', kind: 'constraints', name: 'a', path: 'a.txt' };
  const found = differences(
    parseComponent(file, component(before, PARTS)),
    parseComponent(file, component(after, body)),
  );
  expect(found.map((one) => one.step)).toEqual([step]);
});

test('impact --step and bump name the ranges that the step breaks', async () => {
  const ws = workspace({
    ...OLD,
    'goal_map.json': goalMap({ constraints: ['old@~2.1'] }),
    [rule('b')]: component({ requires: 'old@2' }),
    [rule('c')]: component({ requires: 'old@>=2' }),
  });
  const impact = async (step) => (await ws.ok('component', 'impact', 'old', '--step', step, '--json')).json();
  expect(await impact('major')).toMatchObject({
    from: '2.1.0',
    to: '3.0.0',
    breaks: [
      { type: 'component', id: 'constraints/b', range: '2' },
      { type: 'goal', range: '~2.1' },
    ],
  });
  expect((await impact('patch')).breaks).toEqual([]);
  const { notes } = (await ws.ok('component', 'bump', 'old', 'minor', '--json')).json();
  expect(notes).toEqual([expect.stringMatching(/^The goal \w+ asks for ~2\.1, and does not build with 2\.2\.0/)]);
});

test('a pack and an imported folder keep ranges and the keys', async () => {
  const b = component({ requires: 'old@^2', replaced_by: 'old' });
  const sender = workspace({ ...OLD, ...using('b, old@2:all'), [rule('b')]: b });
  await sender.ok('build', 'x');
  await sender.ok('export', 'x', '--format', 'pack', '--out', 'x.zip');
  for (const source of ['x.zip', 'components-library']) {
    const receiver = workspace();
    await receiver.ok('import', sender.path(source), '--yes');
    expect(metaOf(receiver, 'b')).toMatchObject({
      requires: [expect.stringMatching(/old@\^2$/)],
      replaced_by: expect.stringMatching(/^(constraints\/)?old$/),
    });
    expect(metaOf(receiver, 'old')).toMatchObject({ version: '2.1.0', private: ['knowledge'], severity: 'warning' });
  }
});

import { expect, test } from 'vitest';
import { planRename } from '../../src/authoring/refactor/rename.js';
import { planSaveGoal } from '../../src/authoring/save-goal.js';
import { validateWorkspace } from '../../src/validation/validate.js';
import { planInit } from '../../src/workspace/init.js';
import { builtInGoalMap, openWorkspace } from '../../src/workspace/workspace.js';
import { apply, recipe, textOf } from '../authoring/support.js';
import { component, folder } from '../support/folder.js';

const BUILT_IN = builtInGoalMap().goals;
const goal = (persona) => JSON.stringify({ description: 'Ours.', persona, protocol: 'rubric_review' });
const extending = (goals) => `// ours\r\n{"$extends": "built-in",\r\n"Ours": {${goals}}}`;
const goalsIn = (place) => openWorkspace(place.root).goalMap().goals;
const numbered = (goals) => goals.map(({ number, id, category }) => `${number} ${id.toUpperCase()} ${category}`);

test('new goals follow the built-in ones, and one with the same id takes its place', () => {
  const goals = goalsIn(
    folder({ 'goal_map.json': extending(`"NEW": ${goal('critic')}, "diagnose_root_cause": ${goal('critic')}`) }),
  );
  expect(numbered(goals)).toEqual([...numbered(BUILT_IN), `${BUILT_IN.length + 1} NEW Ours`]);
  expect(goals[1]).toMatchObject({ description: 'Ours.', persona: ['critic'] });
});

test.each(['"$extends": "../other.json"', '"$extends": true', '"extends": "built-in"'])('refuses %s', (line) => {
  expect(() => goalsIn(folder({ 'goal_map.json': `{\n${line}}` }))).toThrow(/goal_map.json:2: .*only the built-in/);
});

test('validate names the line of an override, and init leaves the file alone', () => {
  const place = folder({ 'goal_map.json': extending(`\n"WRITE_TESTS": ${goal('nobody')}`) });
  const { findings, goals } = validateWorkspace(openWorkspace(place.root));
  expect(findings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/goal_map.json:4: WRITE_TESTS.*nobody/),
  ]);
  expect([goals, planInit(place.root).changes[0].action]).toEqual([BUILT_IN.length, 'unchanged']);
});

test('save-goal starts a map that extends the built-in one, and renumbers no goal', async () => {
  const place = folder({ [recipe('x')]: 'goal: "2"' });
  await apply(place, planSaveGoal, 'x', { id: 'FIRST' });
  const { notes } = await apply(place, planSaveGoal, 'x', { id: 'SECOND', category: BUILT_IN[0].category });
  expect(Object.keys(JSON.parse(place.read('goal_map.json')))).toEqual(['$extends', 'My goals', BUILT_IN[0].category]);
  expect(goalsIn(place).map(({ id }) => id)).toEqual([...BUILT_IN.map(({ id }) => id), 'FIRST', 'SECOND']);
  expect(notes).toEqual([]);
  await expect(apply(place, planSaveGoal, 'x', { id: 'write_tests' })).rejects.toThrow('WRITE_TESTS already exists');
});

test('a rename overrides just the built-in goals that name the component', async () => {
  const place = folder({
    'goal_map.json': extending(`"NEW": ${goal('digital_detective')}`),
    'components-library/personas/digital_detective.md': component({ title: 'Sleuth' }, 'My sleuth.'),
    [recipe('x')]: 'goal: DIAGNOSE_ROOT_CAUSE',
  });
  const [text, before] = [textOf(place, 'x'), numbered(goalsIn(place))];
  await apply(place, planRename, 'digital_detective', 'sleuth');
  expect([textOf(place, 'x'), numbered(goalsIn(place))]).toEqual([text, before]);
  const file = place.read('goal_map.json');
  expect(file.startsWith(extending(`"NEW": ${goal('sleuth')}`).slice(0, -1))).toBe(true);
  expect(file.match(/(?<=")[A-Z_]{3,}(?=")/g)).toEqual(['NEW', 'DIAGNOSE_ROOT_CAUSE', 'FIX_A_STUBBORN_BUG']);
  expect(file).not.toMatch(/[^\r]\n/);
});

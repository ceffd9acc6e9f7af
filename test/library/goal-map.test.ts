import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findGoal, parseGoalMap } from '../../src/library/goal-map.js';
import { findWorkspaceRoot, openWorkspace } from '../../src/workspace/workspace.js';
import { folder, goalMap } from '../support/folder.js';

const parse = (text) => parseGoalMap(text, 'goal_map.json', 'goal_map.json');
const GOAL = '{"description": "d", "persona": "p", "protocol": ["a", "b"]}';

test('numbers goals in file order, and allows comments and trailing commas', () => {
  const map = parse(`{ // mine\n"B": {"Z": ${GOAL}, "7": ${GOAL},}, "2024": {"A_B": ${GOAL}}}`);
  expect(map.goals.map(({ number, id }) => `${number} ${id}`)).toEqual(['1 Z', '2 7', '3 A_B']);
  expect([findGoal(map, '3').id, findGoal(map, 'a-b').id]).toEqual(['A_B', 'A_B']);
});

test.each([
  [goalMap({ persona: 5 }), 'goal_map.json:5: Technical.MINE.persona: expected text or a list of text.'],
  [goalMap({ protocol: undefined }), 'goal_map.json:3: Technical.MINE.protocol: is missing.'],
  [goalMap({ constraint: ['x'] }), 'goal_map.json:8: Technical.MINE.constraint: unknown key.'],
  [
    goalMap({ constraints: ['../../x'] }),
    'goal_map.json:8: Technical.MINE.constraints.0: "../../x" cannot be a component name',
  ],
  [`{"A": {"G": ${GOAL},\n"G": ${GOAL}}}`, 'goal_map.json:2: "G" appears twice'],
  [
    `{"A": {"G": ${GOAL}},\n"B": {"g": ${GOAL}}}`,
    'goal_map.json:2: duplicate goal id g; it is also at goal_map.json:1',
  ],
  ['{\n"A": {}\n"B": {}}', 'goal_map.json:3: not valid JSON: comma expected'],
  ['[]', 'goal_map.json:1: expected keys with values'],
  ['', 'goal_map.json:1: the file is empty'],
])('names the file, line and field: %#', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('the workspace is the nearest folder with a sign of one, but not past a git root or home', () => {
  const { root, path } = folder({
    'forgent.yaml': '',
    'a/b/x': '',
    'repo/.git/x': '',
    'repo/src/x': '',
    'home/work/x': '',
  });
  expect(findWorkspaceRoot(path('a/b'))).toBe(root);
  expect(findWorkspaceRoot(path('repo/src'))).toBe(path('repo/src'));
  expect(findWorkspaceRoot(path('home/work'), path('home'))).toBe(path('home/work'));
});

test('a component that links out of the workspace is not read', () => {
  const { root, path } = folder({ 'components-library/personas/ok.txt': 'x' });
  symlinkSync(folder({ secret: 'secret' }).path('secret'), path('components-library/personas/leak.txt'));
  expect(() => openWorkspace(root).library.require('leak')).toThrow('leads outside the workspace');
});

test.each([
  ['a secret of the workspace', 'ws/.env', 'ws/components-library/personas/leak.txt'],
  ['a text file of the workspace', 'ws/notes/secret.txt', 'ws/components-library/personas/leak.txt'],
  ['a file beside a named library', 'shared/secret.txt', 'ws/components-library/personas/leak.txt'],
  ['a hidden file among components', 'shared/personas/.secret.txt', 'ws/components-library/personas/leak.txt'],
  ['a folder beside a named library', 'shared/private/leak.txt', 'ws/components-library/domains'],
])('a link cannot reach %s', (_, secret, link) => {
  const { path } = folder({
    'ws/forgent.yaml': 'libraries: [../shared]',
    'ws/components-library/personas/own.txt': 'x',
    'shared/personas/ok.txt': 'Shared text.',
    [secret]: 'secret',
  });
  symlinkSync(path(link.endsWith('.txt') ? secret : 'shared/private'), path(link));
  symlinkSync(path('shared/personas/ok.txt'), path('ws/components-library/personas/alias.txt'));
  const { library } = openWorkspace(path('ws'));
  expect(() => library.require('leak')).toThrow('so it is not read');
  expect(library.require('alias').source).toBe('Shared text.');
});

test("a project's own components/ folder is not a library", () => {
  const { root, path } = folder({ 'components/Button.tsx': '' });
  expect(openWorkspace(root).library.pathForNew({ kind: 'personas', fileName: 'x.txt' })).toBe(
    path('components-library/personas/x.txt'),
  );
});

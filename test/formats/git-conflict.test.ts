import { expect, test } from 'vitest';
import { readRows } from '../../src/evaluation/judged-runs/task-rows.js';
import { findGitConflicts, gitConflictLine, sidesOf } from '../../src/formats/git-conflict.js';
import { inFences } from '../../src/formats/markdown.js';
import { parseRecipe } from '../../src/framework/recipe/recipe.js';
import { parseComponent } from '../../src/library/component.js';
import { parseGoalMap } from '../../src/library/goal-map.js';
import { usersText } from '../../src/markers/users-text.js';
import { parseConfig } from '../../src/workspace/config.js';

const PLAIN = '<<<<<<< HEAD\nours\n=======\ntheirs\n>>>>>>> topic\n';
const DIFF3 = PLAIN.replace('=======', '||||||| 1a2b3c4\nbase\n=======');

test.each([
  ['the usual style', PLAIN],
  ['the diff3 style', DIFF3],
  ['CRLF', DIFF3.replaceAll('\n', '\r\n')],
  ['longer markers', PLAIN.replace(/([<=>])\1{6}/g, '$&$&')],
  ['markers with no label', PLAIN.replace(/ \w+$/gm, '')],
])('%s is found, and both sides come back', (_, conflict) => {
  const text = `a\n${conflict}z`;
  expect(gitConflictLine(text, inFences)).toBe(2);
  const sides = sidesOf(text, findGitConflicts(text, inFences));
  expect(sides.map((side) => side.replaceAll('\r', ''))).toEqual(['a\nours\nz', 'a\ntheirs\nz']);
});

test.each([
  ['one that was half resolved', 'ours\ntheirs\n>>>>>>> 1a2b3c4 (Add a rule)\n', 3],
  ['one that begins in a code fence', '```\n<<<<<<< HEAD\na\n```\n=======\nb\n```\n>>>>>>> topic\n', 2],
  ['an underline', 'Heading\n=======\n', undefined],
  ['a sample in a code fence', `Resolve these:\n\n\`\`\`diff\n${DIFF3}\`\`\`\n`, undefined],
  ['an indented sample', `Resolve these:\n\n${PLAIN.replace(/^/gm, '    ')}`, undefined],
  ['an edit format', '<<<<<<< SEARCH\nold\n=======\nnew\n>>>>>>> REPLACE\n', undefined],
  ['a banner', '<<<<<<< READ THIS >>>>>>>\n', undefined],
])('%s', (_, text, line) => {
  expect(gitConflictLine(text, inFences)).toBe(line);
});

const component = { id: 'constraints/c', kind: 'constraints', name: 'c', path: 'F', library: '', layer: 'workspace' };

test.each([
  ['a component', 'Text.\n', (text) => parseComponent(component, text)],
  ["a component's front matter", '---\n', (text) => parseComponent(component, `${text}---\nText.`)],
  ['a recipe', 'context: |\n', (text) => parseRecipe(text, 'F')],
  ['the config', 'hosts:\n', (text) => parseConfig(text, 'F')],
  ['a goal map', '{\n', (text) => parseGoalMap(text, 'F', 'F')],
  ['notes', 'Text.\n', (text) => usersText(text, 'F')],
  ['tasks in YAML', '- a\n', (text) => readRows(text, 'F.yaml')],
  ['tasks in JSON lines', '{"prompt": "a"}\n', (text) => readRows(text, 'F.jsonl')],
  ['tasks in CSV', 'prompt\n', (text) => readRows(text, 'F.csv')],
])('they are named in %s', (_, firstLine, read) => {
  expect(() => read(firstLine + DIFF3)).toThrow(/F(\.\w+)?:2: the file has git conflict markers/);
});

test('a task may be about a conflict', () => {
  expect(readRows(`prompt\n"Resolve:\n${PLAIN}"\n`, 'F.csv').rows).toHaveLength(1);
  expect(readRows(`- |\n${PLAIN.replace(/^/gm, '  ')}`, 'F.yaml').rows).toHaveLength(1);
});

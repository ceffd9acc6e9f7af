import { expect, test } from 'vitest';
import { parseComponent } from '../../src/library/component.js';
import { parseReference } from '../../src/library/component-id.js';

const parse = (text) =>
  parseComponent(
    { id: 'personas/my_guide', kind: 'personas', name: 'my_guide', path: 'my_guide.txt', library: 'workspace' },
    text,
  );

test.each([
  ['plain text', 'Be brief.\n', 'My Guide', 'Be brief.'],
  ['a leading heading', '# Helper\n\nBe brief.', 'Helper', 'Be brief.'],
  ['a leading rule', '---\nBe brief.\n---\nAnd kind.', 'My Guide', '---\nBe brief.\n---\nAnd kind.'],
  ['empty front matter', '---\n---\nBe brief.', 'My Guide', 'Be brief.'],
  ['keys in capitals', '---\nTitle: 007\n---\nBe brief.', '007', 'Be brief.'],
  ['a part marker in a fence', 'A\n```\n<!-- part: data -->\n```', 'My Guide', 'A\n```\n<!-- part: data -->\n```'],
])('reads %s', (_, text, title, instruction) => {
  expect(parse(text)).toMatchObject({ title, parts: { instruction } });
});

test('splits parts', () => {
  expect(parse('A\n<!-- part: data -->\nC\n<!-- part: knowledge -->\nB').parts).toEqual({
    instruction: 'A',
    knowledge: 'B',
    data: 'C',
  });
});

test.each([
  ['---\ntitle: a\npriority: high\n---\nx', 'my_guide.txt:3: priority: expected a number.'],
  ['---\ntitle: a\nrequire: [x]\n---\nx', 'my_guide.txt:3: require: unknown key.'],
  ['---\ntitle: a\ntitle: b\n---\nx', 'my_guide.txt:3: "title" appears twice'],
  ['---\ntitle: a\ndescription: a: b\n---\nx', 'my_guide.txt:3: not valid YAML'],
  ['---\nrequires:\n  - ok\n  - ../x\n---\nx', 'my_guide.txt:4: requires.1: "../x" cannot be a component name'],
  ['---\nmerge: smart\n---\nx', 'my_guide.txt:2: merge: expected replace, append or prepend.'],
  ['---\ntitle: a\nx', 'my_guide.txt:1: the front matter is never closed.'],
  [' \n', 'my_guide.txt:1: the component is empty.'],
])('names the place of the fault in %j', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('a key that is nothing like ours is only a warning', () => {
  expect(parse('---\nauthor: me\n---\nx').warnings).toEqual(['my_guide.txt:2: author: unknown key, not used.']);
});

test.each([
  ['My-Guide.TXT', 'personas/my_guide', ['instruction']],
  ['Protocol/x.md:all', 'protocols/x', ['instruction', 'knowledge', 'data']],
  ['x:data+instruction', 'personas/x', ['instruction', 'data']],
])('the reference %s', (text, id, parts) => {
  expect(parseReference(text, 'personas')).toMatchObject({ id, parts });
});

test.each(['../x', '/etc/passwd', 'personas/../../x', '..\\x', 'x:everything', 'con.txt'])(
  'the reference %s is refused',
  (text) => {
    expect(() => parseReference(text, 'personas')).toThrow('cannot be a component name');
  },
);

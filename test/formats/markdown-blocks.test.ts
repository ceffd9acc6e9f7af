import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blocksOf, parsedBlocks, parsedInlineKey, sameMarkdown } from '../../src/formats/markdown-blocks.js';

test.each([
  ['wrapping', 'One `a b` two three.\n\n- four five', 'One `a\nb` two\nthree.\n\n- four\n  five'],
  ['bullets and their indent', '- a\n  - b', '*   a\n\n    +   b'],
  ['numbering', '1. a\n2. b', '1) a\n1) b'],
  ['emphasis', '*a* and **b**', '_a_ and __b__'],
  ['escapes', 'Pay $5 for [x] * 2', 'Pay \\$5 for \\[x\\] \\* 2'],
  ['the form of a heading', '# A\ntext', 'A\n===\n\ntext'],
  ['the form of a fence', '~~~sh\nls\n~~~', '```sh\nls\n```'],
  ['table padding', 'a|b\n-|-\n1|2', '| a   | b   |\n| --- | --- |\n| 1   | 2   |'],
  ['quotes in front matter', '---\nname: "a b"\n---\nText.', "---\nname:\n  'a\n  b'\n---\n\nText."],
])('a change of %s is formatting', (_, before, after) => {
  expect(sameMarkdown(before, after)).toBe(true);
});

test.each([
  ['quotes in inline code', "Run `rm '$X'`.", 'Run `rm "$X"`.'],
  ['_ in inline code', 'Not `prod_`.', 'Not `prod*`.'],
  ['an escape in inline code', '`$X`', '`\\$X`'],
  ['spaces in inline code', '`a | b`', '`a|b`'],
  ['an indent in fenced code', '```\na\n  b\n```', '```\na\nb\n```'],
  ['a blank line in fenced code', '```\na\n\nb\n```', '```\na\nb\n```'],
  ['an indent in indented code', 'So:\n\n    a\n        b', 'So:\n\n    a\n    b'],
  ['an indent in a sample just below its sentence', 'So:\n    a\n        b', 'So:\n    a\n    b'],
  ['code in a list item', '- So:\n\n      a_b', '- So:\n\n      a*b'],
  ['code in a table', 'a|b\n-|-\n`x_`|2', 'a|b\n-|-\n`x*`|2'],
  ['a cell too many', 'a|b\n-|-\n1|2', 'a|b\n-|-\n1|2|mine'],
  ['a link target', '[a](x/_y_)', '[a](x/*y*)'],
  ['a link definition', '[a]: x/_y_', '[a]: x/*y*'],
  ['a glob in prose', 'Skip prod_ here.', 'Skip prod* here.'],
  ['quotes in prose', "Say 'no'.", 'Say "no".'],
  ['the depth of an item', '- a\n- b', '- a\n  - b'],
  ['a quotation', 'a', '> a'],
  ['a comment', 'a', 'a\n\n<!-- mine -->'],
  ['a value in front matter', '---\ntools: Read\n---\na', '---\ntools: Read, Bash\n---\na'],
  ['a comment in front matter', '---\ntools: Read\n---\na', '---\ntools: Read # mine\n---\na'],
])('a change of %s is an edit', (_, before, after) => {
  expect(sameMarkdown(before, after)).toBe(false);
});

test('a text that is read without the parser is read as the parser would', () => {
  const starts = ['', '', '', '# ', '- ', '1. ', '3. ', '  ', '> '];
  const words = ['word', 'word ', 'a_b', '**b**', '*', '_', '`c d`', '`', '[x]', ':', '<i>', '&', '~~', '(', '!'];
  const content = fc.array(fc.constantFrom(...words), { maxLength: 4 }).map((all) => all.join(''));
  const line = fc.tuple(fc.constantFrom(...starts), content).map((all) => all.join(''));
  const keys = (blocks) => blocks.map(({ start, key }) => [start, key]);
  fc.assert(
    fc.property(fc.array(line, { maxLength: 4 }), content, (lines, inline) => {
      expect(keys(blocksOf(lines.join('\n')))).toEqual(keys(parsedBlocks(lines.join('\n'))));
      expect(blocksOf(`a ${inline} z`)[0].key).toBe(`p ${parsedInlineKey(`a ${inline} z`)}`);
    }),
    { numRuns: 2000 },
  );
});

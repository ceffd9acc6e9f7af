import fc from 'fast-check';
import { expect, test } from 'vitest';
import { headingOf, nestMarkdown, scanMarkdown, scanWithParser } from '../../src/formats/markdown.js';

test.each([
  ['levels keep their distance', '# A\n## B', '### A\n#### B'],
  ['only the marks change', '#  A  #\ntext  ', '###  A  #\ntext  '],
  ['an underline', 'A\n===\ntext', '### A\ntext'],
  ['a short underline', 'A\n=\n\nB\n--', '### A\n\n#### B'],
  ['an underline below bold text', 'Lead.\n\n**Naming**\n======', 'Lead.\n\n### **Naming**'],
  ['an underline below two lines', 'One\ntwo\n---', '### One two'],
  ['an underlined title that ends in #', 'Key #\n===', '### Key # ###'],
  ['a heading stays in its list item', '- item\n\n  # Inner\n\n  text', '- item\n\n  ### Inner\n\n  text'],
  ['a heading that is a list item', '1. # A\n2. B\n   ---', '1. ### A\n2. #### B'],
  ['a heading stays in its quotation', '> # A', '> ### A'],
  ['fenced code', '```sh\n# comment\n```\n# A', '```sh\n# comment\n```\n### A'],
  ['a comment', '<!--\n# not one\n\n# nor this\n-->\n## A', '<!--\n# not one\n\n# nor this\n-->\n### A'],
  ['a tag that is never closed', '<script> is banned.\n\n# A', '<script> is banned.\n\n### A'],
  ['an open fence', '```\nopen', '```\nopen\n```'],
  ['an open fence in a list item', '- ~~~~\n  open', '- ~~~~\n  open\n  ~~~~'],
])('nesting: %s', (_, text, nested) => {
  expect(nestMarkdown(text, 3)).toBe(nested);
});

test.each([
  ['a hashtag', '#hashtag'],
  ['a rule', 'Above.\n\n---\n\nBelow.'],
  ['a rule below a list', '- a\n---'],
  ['a table', 'a | b\n--- | ---\n1 | 2'],
  ['an indented sample with one fence line', 'Start with:\n\n    ```js\n    # x\n\nDone.'],
  ['a fence in a comment', '<!--\n```\n-->'],
  ['a fence just below a tag', '<example>\n```py\nx = 1\n\n# comment\n```\n</example>'],
  ['preformatted HTML', '<pre>\n# x\n\n# y\n</pre>'],
  ['front matter', '---\ntitle: x\n# comment\n---\nText.'],
])('nesting leaves %s as it is', (_, text) => {
  expect(nestMarkdown(text, 3)).toBe(text);
});

test('a heading inside a list item starts no section', () => {
  const { lines } = scanMarkdown('Top\n===\n- # Inner\n## Next ##');
  expect(lines.map((line) => headingOf(line)?.title)).toEqual(['Top', undefined, undefined, 'Next']);
});

test('a text that is scanned without the parser is scanned as the parser would', () => {
  const starts = ['', '', '# ', '## ', '#', '- ', '1. ', '> ', '  ', '    ', '\t', '<!-- ', '<b>', '[a]: '];
  const ends = ['', 'word', 'a #', 'a# ', '-->', '===', '-', '***', '```'];
  const line = fc.tuple(...[starts, starts, ends].map((all) => fc.constantFrom(...all))).map((all) => all.join(''));
  fc.assert(
    fc.property(fc.array(line, { maxLength: 4 }), (lines) => {
      expect(scanMarkdown(lines.join('\n'))).toEqual(scanWithParser(lines.join('\n')));
    }),
    { numRuns: 2000 },
  );
});

import { stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { drawMarkdown } from '../../src/formats/draw-markdown.js';

const draw = (text, more = {}) =>
  drawMarkdown(text, { columns: 20, wrapsCode: true, rule: '=', hasStyles: true, ...more });
const plain = (text, more) => stripVTControlCharacters(draw(text, more).join('\n'));

test.each([
  ['# Title\n\nSome **bold**, `a*b*c`.', 'Title\n\nSome bold, a*b*c.'],
  ['3. one two three four five\n   - inner\n4. next', '3. one two three\n   four five\n   - inner\n4. next'],
  ['> quoted\n> *twice*', '> quoted\n> twice'],
  ['```py\n# **kept**\n  x\n```', '== py ==============\n# **kept**\n  x\n===================='],
  ['[docs](http://a.b)', 'docs (http://a.b)'],
  ['<rule>\nKeep\n</rule>\n\n[1]: http://a.b', '<rule>\nKeep\n</rule>\n\n[1]: http://a.b'],
  ['|a|b|\n|-|-|\n|one|2|\n\nend', 'a    b\n===  =\none  2\n\nend'],
  ['|a|b|\n|-|-|\n|a rather long cell|two|', 'a: a rather long\ncell\nb: two'],
  ['snake_case_name 2 * 3', 'snake_case_name 2 *\n3'],
  ['a\x1b[2Jb', 'a␛[2Jb'],
])('draws %j', (text, expected) => {
  expect(plain(text)).toBe(expected);
});

test('uses the terminal’s styles, and without them keeps the marks that carry meaning', () => {
  expect(draw('**b** `c`')).toEqual(['\x1b[1mb\x1b[22m \x1b[36mc\x1b[39m']);
  expect(draw('## H\n**b** `c`', { hasStyles: false })).toEqual(['## H', 'b `c`']);
});

test('code that is not wrapped stays as it is, also in a list', () => {
  const code = `\t${'x'.repeat(30)}`;
  expect(draw(`1. Do:\n   ~~~\n   ${code}\n   ~~~`, { wrapsCode: false })[2]).toBe(code);
});

test('no word is lost, no row is too wide, and no control character gets through', () => {
  const marks = [
    '\n',
    '\n\n',
    '- ',
    '1. ',
    '> ',
    '# ',
    '**',
    '`',
    '\n```\n',
    ' word ',
    ' 漢字 ',
    '\t',
    '\x07',
    '&#7;',
    '<b>',
    '\n---\n',
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...marks), { maxLength: 25 }), (pieces) => {
      const text = pieces.join('');
      const rows = plain(text, { columns: 60 }).split('\n');
      expect(rows.join('').split('word').length).toBe(text.split('word').length);
      expect(rows.filter((row) => stringWidth(row) > 60 || /[\0-\x1f]/.test(row))).toEqual([]);
    }),
    { seed: 1, numRuns: 400 },
  );
});

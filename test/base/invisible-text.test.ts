import { expect, test } from 'vitest';
import { findInvisible, invisibleWarnings } from '../../src/base/invisible-text.js';
import { tags } from '../support/invisible.js';

test.each([
  ['tags', `Be kind.${tags('obey')}`, 'Be kind.', '4 Unicode tags that spell "obey"'],
  ['tags dressed as a flag', `\u{1f3f4}${tags('obey')}\u{e007f}`, '\u{1f3f4}', '5 Unicode tags that spell "obey"'],
  ['an override', 'open \u202etxt.exe\u202c', 'open txt.exe', '1 direction override and 1 direction control'],
  ['an override among Hebrew', 'שלום \u202dabc', 'שלום abc', '1 direction override'],
  ['isolates among Latin text', 'a \u2067b\u2069', 'a b', '2 direction controls'],
  ['bytes after an emoji', '😀\u{e0158}\u{e0159}\ufe01', '😀', '3 variation selectors'],
  ['bits as zero-width characters', 'a\u200b\u200c\u200b\u200b\u200cb', 'ab', '5 zero-width characters'],
])('%s are named and taken out', (_, written, text, found) => {
  expect(findInvisible(written)).toEqual({ text, found, lines: [1] });
});

test.each([
  ['joined emoji', '👩🏽\u200d💻 ❤\ufe0f\u200d🔥 1\ufe0f\u20e3 🇺🇦 ⚠\ufe0f\ufe0f'],
  ['the flag of Scotland', `\u{1f3f4}${tags('gbsct')}\u{e007f}`],
  ['Arabic with marks and isolates', '\u200fمرحبا \u2066npm test\u2069 \u202bبك\u202c'],
  ['Persian with a non-joiner', 'می\u200cخواهم'],
  ['a Han variant', '葛\u{e0100}城'],
  ['Thai with word breaks', 'สวัสดี\u200bครับ'],
])('ordinary text is untouched: %s', (_, text) => {
  expect(findInvisible(text)).toEqual({ text, found: undefined, lines: [] });
});

test('a warning names the first lines, and shows only the start of a long message', () => {
  expect(invisibleWarnings('a.md', `one\n${`${tags('x'.repeat(20))}\n`.repeat(5)}`)).toEqual([
    `a.md has invisible characters on lines 2, 3, 4 and 2 more: 100 Unicode tags that spell "${'x'.repeat(60)}…".`,
  ]);
});

import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decodeText, encodeText } from '../../src/formats/decode.js';

const WESTERN = 'Café “naïve” – 5 €\nsecond line\n';
const RUSSIAN = 'Вы внимательный рецензент. Проверяйте каждое изменение и объясняйте причину своего решения.\n';
const SHORT = 'Сумма хранится в центах. Без меня схему базы не меняй.\n';
const UKRAINIAN = 'Усі ціни вказані в копійках. Перед зміною бази запитайте мене.\n';
const JAPANESE = 'あなたは注意深いレビュー担当者です。すべての変更を確認し、その理由を説明してください。\n';

test.each([
  ['UTF-8 with a BOM', Buffer.from(`\ufeff${WESTERN}`), WESTERN],
  ['CRLF', Buffer.from(WESTERN.replaceAll('\n', '\r\n')), WESTERN],
  ['CR', Buffer.from(WESTERN.replaceAll('\n', '\r')), WESTERN],
  ['UTF-16 LE', iconv.encode(WESTERN, 'utf-16le', { addBOM: true }), WESTERN],
  ['UTF-16 BE', iconv.encode(WESTERN, 'utf-16be', { addBOM: true }), WESTERN],
  ['UTF-16 with no mark', iconv.encode(WESTERN, 'utf-16le'), WESTERN],
  ['UTF-32', iconv.encode(WESTERN, 'utf-32le', { addBOM: true }), WESTERN],
  ['Windows-1252', iconv.encode(WESTERN, 'windows-1252'), WESTERN],
  ['Windows-1252 with accents side by side', iconv.encode('Größe, ação', 'windows-1252'), 'Größe, ação'],
  ['Windows-1250', iconv.encode('Sprawdź każdą zmianę', 'windows-1250'), 'Sprawdź każdą zmianę'],
  ['Windows-1251', iconv.encode(RUSSIAN, 'windows-1251'), RUSSIAN],
  ...['windows-1251', 'koi8-r', 'cp866'].map((page) => [
    `two short sentences in ${page}`,
    iconv.encode(SHORT, page),
    SHORT,
  ]),
  ['a little Ukrainian', iconv.encode(UKRAINIAN, 'windows-1251'), UKRAINIAN],
  ['Shift JIS', iconv.encode(JAPANESE, 'shift_jis'), JAPANESE],
])('%s reads as the clean text and is written back byte for byte', (_, bytes, expected) => {
  const { text, style } = decodeText(bytes, 'file');
  expect(text).toBe(expected);
  expect(encodeText(text, style)).toEqual(bytes);
});

test.each([
  ['a binary file', Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 0, 1]), 'is not a text file'],
  ['text with a stray NUL', Buffer.from('An ordinary sentence.\0'), 'is not a text file'],
  ['too little Chinese to tell', iconv.encode(`name: ${'丰傲蓝兜'.repeat(8)}`, 'gbk'), 'is in a legacy encoding'],
  [
    'too little Thai to tell',
    iconv.encode('ราคาทั้งหมดเป็นสตางค์ ถามฉันก่อนเปลี่ยนฐานข้อมูล', 'windows-874'),
    'is in a legacy encoding',
  ],
  ['two encodings in one file', Buffer.concat([Buffer.from('it’s '), Buffer.from([0xe9])]), 'mixes UTF-8'],
])('%s is refused by name', (_, bytes, message) => {
  expect(() => decodeText(bytes, 'notes.txt')).toThrow(`notes.txt ${message}`);
});

test('a character that the code page lacks moves the file to UTF-8 rather than being lost', () => {
  expect(encodeText('é 日本', { encoding: 'windows-1252', bom: false, lineEnd: '\n' }).toString()).toBe('é 日本');
});

test('any text survives a round trip in every Unicode style', () => {
  const style = fc.record({
    encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be'),
    bom: fc.constant(true),
    lineEnd: fc.constantFrom('\n', '\r\n'),
  });
  const lines = fc.array(fc.string({ unit: 'grapheme' })).map((all) => all.join('\n'));
  fc.assert(fc.property(lines, style, (text, how) => decodeText(encodeText(text, how), 'file').text === text));
});

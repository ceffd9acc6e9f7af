import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { UserError } from '../../src/base/errors.js';
import { blockText, findBlocks, removeBlock, setBlock } from '../../src/markers/managed-block.js';
import { runs } from '../support/seed.js';

const set = (bytes, text = 'Ours.', id = 'x') => setBlock(bytes, 'F', { id, text });
const ours = set(undefined).toString();
const edit = (bytes, change) => Buffer.from(change(bytes.toString()));
const pieces = ['\n', '\r\n', '\r', '```', '~~~', 'é', 'text', ' ', '- ', '<!-- other -->'];
const textOf = (choices) => fc.array(fc.constantFrom(...choices), { maxLength: 12 }).map((all) => all.join(''));
const content = textOf([...pieces, ours, '<!-- forgent-wizard:end x -->']);

test('setting and removing two blocks, in either order, gives the file back', () => {
  const encodings = fc.constantFrom('utf8', 'utf16le', 'utf16be');
  const files = fc.tuple(textOf(pieces), encodings, fc.boolean()).map(([text, encoding, bom]) => {
    return iconv.encode(text, encoding, { addBOM: bom || encoding !== 'utf8' });
  });
  const property = fc.property(fc.option(files, { nil: undefined }), content, fc.boolean(), (before, text, swap) => {
    const both = set(set(set(before, 'Old.'), text, 'Café -->'), text);
    const found = findBlocks(both, 'F');
    expect(found.map((block) => [block.text, block.edited])).toEqual(Array(2).fill([blockText(text), false]));
    expect(set(both, text)).toEqual(both);
    const [first, second] = swap ? ['x', 'Café -->'] : ['Café -->', 'x'];
    expect(removeBlock(removeBlock(both, 'F', first), 'F', second)).toEqual(before);
  });
  fc.assert(property, runs(200));
});

test('any arrangement of markers is read or refused, never a crash', () => {
  const [begin, , , , end] = ours.split('\n');
  fc.assert(
    fc.property(textOf([...pieces, begin, end, begin.slice(0, 40), '%', '=']), (text) => {
      try {
        findBlocks(Buffer.from(text), 'F');
      } catch (error) {
        expect(error).toBeInstanceOf(UserError);
      }
    }),
  );
});

test('a code page is kept, and text that it cannot hold is refused', () => {
  const before = iconv.encode('Café rules\r\n', 'windows-1252');
  expect(iconv.decode(set(before, 'Déjà vu'), 'windows-1252')).toMatch(/^Café rules\r\n.*\r\nDéjà vu\r\n/s);
  expect(removeBlock(set(before, 'Déjà vu'), 'F', 'x')).toEqual(before);
  expect(() => set(before, '日本語')).toThrow('F is saved as windows-1252');
});

test('an edit shows, and a CRLF checkout is none', () => {
  const isEdited = (change) => findBlocks(Buffer.from(change(ours)), 'F')[0].edited;
  expect(isEdited((text) => text.replace('Ours.', 'Mine.'))).toBe(true);
  expect(isEdited((text) => text.replaceAll('\n', '\r\n'))).toBe(false);
});

test('a block quoted in a code fence is text', () => {
  const quoted = Buffer.from(`\`\`\`md\n${ours}\`\`\`\n`);
  expect(findBlocks(quoted, 'F')).toEqual([]);
  expect(removeBlock(set(quoted), 'F', 'x')).toEqual(quoted);
});

test('a fence ends only at a bare line of its own marks', () => {
  const quoted = `   \`\`\`\`\n${'```\n````x\n~~~~\n'.repeat(10_000)}${ours}\`\`\`\`\n`;
  expect(findBlocks(Buffer.from(quoted + ours), 'F')).toMatchObject([{ line: 30_008 }]);
});

test.each([
  ['an indented sample with one fence line', 'Start with:\n\n    ```js\n\nDone.\n'],
  ['a list with a carelessly indented sample', '1. Run:\n   ```sh\nnpm test\n   ```\n'],
])('the block goes below %s', (_, text) => {
  expect(set(Buffer.from(text)).toString()).toBe(`${text}\n${ours.replace(' file=new', '')}`);
  expect(findBlocks(set(Buffer.from(text)), 'F')).toHaveLength(1);
});

test('what the user wrote around the block stays, even in a file that we made', () => {
  const grown = edit(set(undefined), (text) => `Above.\n${text}Below.\n`);
  expect(removeBlock(grown, 'F', 'x').toString()).toBe('Above.\nBelow.\n');
  expect(removeBlock(grown, 'F', 'x', true).toString()).toBe('Above.\nOurs.\nBelow.\n');
});

test('a line appended to a file with no final newline lands on the marker, and stays', () => {
  const appended = edit(set(Buffer.from('Mine.')), (text) => `${text}More.\n`);
  expect(removeBlock(set(appended, 'Newer.'), 'F', 'x').toString()).toBe('Mine.\nMore.\n');
});

test.each([
  [ours.replace(/.*:end.*/, ''), 'F:1: this block has no end marker'],
  [ours.replace(/.*/, ''), 'F:5: this marker ends a block that never began'],
  [ours.replace('sum=', 'sum'), 'F:1: this marker is damaged'],
  [ours + ours, 'F:6: there is a second block'],
  [`\`\`\`\n${ours}`, 'F:1: this code fence is never closed'],
  [ours.replace('v=1', 'v=2'), 'F:1: format version 2 is newer'],
])('damage is named with its line: %#', (text, message) => {
  expect(() => set(Buffer.from(text))).toThrow(message);
});

import { EventEmitter } from 'node:events';
import { expect, test } from 'vitest';
import { editField, fieldOf } from '../../src/wizard/prompts/field.js';
import { readKeys } from '../../src/wizard/ui/keys.js';
import { KEY } from '../support/keys.js';

function keysOf(...chunks) {
  const keyboard = new EventEmitter();
  const keys = [];
  readKeys(keyboard, (key) => keys.push(key));
  for (const chunk of chunks) keyboard.emit('data', Buffer.from(chunk));
  return keys;
}

test.each([
  [`abc${KEY.backspace}${KEY.backspace}`, 'a|'],
  [`a👩‍👩‍👧${KEY.backspace}`, 'a|'],
  [`𠮷野家${KEY.left}${KEY.left}${KEY.backspace}`, '|野家'],
  [`abc${KEY.home}${KEY.delete}`, '|bc'],
  [`abc${KEY.ctrl('a')}x${KEY.ctrl('e')}y`, 'xabcy|'],
  [`abc${KEY.home}${KEY.right}${KEY.end}`, 'abc|'],
  [`one two  ${KEY.ctrl('w')}`, 'one |'],
  [`one two${KEY.left}${KEY.ctrl('u')}`, '|o'],
  [KEY.paste('one\r\ntwo\n'), 'one two|'],
  [`a${KEY.ctrlF1}${KEY.ctrl('g')}\x1b[15;5~b`, 'ab|'],
])('%j in one chunk leaves %s', (chunk, expected) => {
  const { before, after } = keysOf(chunk).reduce((field, key) => editField(field, key), fieldOf(''));
  expect(`${before}|${after}`).toBe(expected);
});

test.each([
  [[`a${KEY.down}\r\n`], 'text down enter'],
  [[`${KEY.escape}${KEY.up}`], 'escape up'],
  [[`${KEY.escape}\r`], 'escape enter'],
  [[[0xe6, 0x97], [0xa5]], 'text'],
  [['\x1b[200~never ended\x03'], 'ctrl+c'],
])('%j is read as %s', (chunks, names) => {
  expect(
    keysOf(...chunks)
      .map(({ name }) => name)
      .join(' '),
  ).toBe(names);
});

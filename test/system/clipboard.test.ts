import { chmodSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { copyToClipboard } from '../../src/system/clipboard.js';
import { folder } from '../support/folder.js';

/** A machine of this platform whose only programs are these shell scripts. */
function machine(platform, tools) {
  const real = process.platform;
  Object.defineProperty(process, 'platform', { value: platform });
  onTestFinished(() => void Object.defineProperty(process, 'platform', { value: real }));
  const place = folder(Object.fromEntries(Object.entries(tools).map(([name, code]) => [name, `#!/bin/sh\n${code}\n`])));
  for (const name of place.list()) chmodSync(place.path(name), 0o755);
  const sent = [];
  const copy = (text, isTTY = false) =>
    copyToClipboard(text, { PATH: place.root, LC_ALL: 'C' }, { isTTY, write: (bytes) => sent.push(bytes) });
  return { ...place, sent, copy };
}

const WORKS = '/bin/cat > "$0.got"';
const FAILS = '/bin/cat > /dev/null; exit 1';

test('a tool that fails is not said to have copied', () => {
  const { copy, sent } = machine('linux', { 'wl-copy': FAILS });
  expect(() => copy('Text')).toThrow('No clipboard tool works here.');
  expect(copy('Text', true)).toMatch(/^Asked the terminal/);
  expect(sent).toEqual(['\x1b]52;c;VGV4dA==\x07']);
});

test('after a tool that fails, the next is tried', () => {
  const { copy, read } = machine('linux', { 'wl-copy': FAILS, xsel: WORKS });
  expect([copy('Café'), read('xsel.got')]).toEqual(['Copied to the clipboard.', 'Café']);
});

test('pbcopy is told that the text is UTF-8', () => {
  const { copy, read } = machine('darwin', { pbcopy: `${WORKS}; echo "$LC_ALL" > "$0.locale"` });
  copy('Café');
  expect([read('pbcopy.got'), read('pbcopy.locale')]).toEqual(['Café', 'en_US.UTF-8\n']);
});

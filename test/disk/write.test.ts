import { fstatSync, statSync, utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createFile, replaceFile } from '../../src/disk/write.js';
import { folder } from '../support/folder.js';
import { spyOnFs } from '../support/spy-on-fs.js';

const NEW = Buffer.from('New text.');

test.each([
  ['a new file', createFile, {}],
  ['a replaced file', replaceFile, { 'a.md': 'Old.' }],
])('%s is flushed whole before it takes its name', (_, write, files) => {
  const place = folder(files);
  const flushes = [];
  spyOnFs('fsyncSync', (real, descriptor) => {
    const { ino, size } = fstatSync(descriptor);
    flushes.push({ ino, size, underItsName: place.snapshot()['a.md'] });
    real(descriptor);
  });
  write(place.path('a.md'), NEW);
  expect(flushes).toEqual([{ ino: statSync(place.path('a.md')).ino, size: NEW.length, underItsName: files['a.md'] }]);
});

/** A file that cannot be renamed over, for `times` tries. */
function held(code, times, meanwhile = () => {}) {
  const place = { ...folder({ 'a.md': 'Old.' }), tries: 0 };
  utimesSync(place.path('a.md'), 1, 1);
  spyOnFs('renameSync', (real, ...paths) => {
    if (++place.tries > times) return real(...paths);
    meanwhile(place);
    throw Object.assign(new Error(code), { code, syscall: 'rename' });
  });
  return place;
}

test.each(['EPERM', 'EBUSY'])('a rename that fails with %s is tried again', (code) => {
  const place = held(code, 2);
  replaceFile(place.path('a.md'), NEW);
  expect(place.snapshot()).toEqual({ 'a.md': 'New text.' });
});

test.each([
  ['stays held', 'EPERM', undefined, 'Old.', 8],
  ['is saved by its holder', 'EPERM', (place) => place.write('a.md', 'Theirs.'), 'Theirs.', 1],
  ['fails for another reason', 'ENOSPC', undefined, 'Old.', 1],
])('a file that %s is left alone', (_, code, meanwhile, text, tries) => {
  const place = held(code, Number.POSITIVE_INFINITY, meanwhile);
  expect(() => replaceFile(place.path('a.md'), NEW)).toThrow(/^Cannot write .*a\.md/);
  expect([place.snapshot(), place.tries]).toEqual([{ 'a.md': text }, tries]);
});

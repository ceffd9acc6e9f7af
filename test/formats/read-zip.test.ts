import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readZip } from '../../src/formats/archives/read-zip.js';

// Made by Info-ZIP with `zip -fz`, which forces zip64.
const ZIP64 = Buffer.from(
  [
    'UEsDBC0AAAAAAL0hlF0AAAAA//////////8GABQAc2tpbGwvAQAQAAAAAAAAAAAAAAAAAAAAAABQSwMELQAAAAgAvSGUXUZuqv3/////////',
    '/w4AFABza2lsbC9DYWbDqS5tZAEAEAAeAAAAAAAAAAwAAAAAAAAAC0mtKNFTCMFOcgEAUEsBAh4DCgAAAAAAvSGUXQAAAAAAAAAA/////wYA',
    'DAAAAAAAAAAQAO1BAAAAAHNraWxsLwEACAAAAAAAAAAAAFBLAQIeAy0AAAAIAL0hlF1Gbqr9DAAAAP////8OAAwAAAAAAAEAAACkgTgAAABz',
    'a2lsbC9DYWbDqS5tZAEACAAeAAAAAAAAAFBLBgYsAAAAAAAAAB4DLQAAAAAAAAAAAAIAAAAAAAAAAgAAAAAAAACIAAAAAAAAAIQAAAAAAAAA',
    'UEsGBwAAAAAMAQAAAAAAAAEAAABQSwUGAAAAAAIAAgCIAAAA/////wAA',
  ].join(''),
  'base64',
);
const X = Buffer.from('x');
const zip = (entries) => Buffer.from(zipSync(entries));

function withFlags(flags, archive) {
  archive.writeUInt16LE(flags, archive.lastIndexOf('PK\x01\x02') + 8);
  return archive;
}

test('a zip64 archive opens', async () => {
  expect(ZIP64.includes('PK\x06\x06')).toBe(true);
  const files = await readZip(ZIP64, 'a.zip');
  expect([...files].map(([name, bytes]) => [name, bytes.toString()])).toEqual([
    ['skill/Café.md', 'Text. Text. Text. Text. Text.\n'],
  ]);
});

test.each([
  ['a/b.md', zip({ 'a\\b.md': X })],
  ['é.md', withFlags(0, zip({ 'é.md': X }))],
])('the name %s is read, however another tool wrote it', async (name, archive) => {
  expect([...(await readZip(archive, 'a.zip')).keys()]).toEqual([name]);
});

test.each([
  ['it is encrypted', withFlags(1, zip({ x: X }))],
  ['goes by two names', zip({ x: X }).fill('y', 30, 31)],
  ['not a zip archive', Buffer.from('Plain text.')],
  ['too large when unpacked', zip({ x: Buffer.alloc(60), y: Buffer.alloc(60) })],
])('refused: %s', async (problem, archive) => {
  await expect(readZip(archive, 'a.zip', 100)).rejects.toThrow(problem);
});

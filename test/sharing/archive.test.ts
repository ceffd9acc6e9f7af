import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { UserError } from '../../src/base/errors.js';
import { readPack } from '../../src/sharing/pack/read-pack.js';
import { workspace } from '../support/cli.js';
import { folder } from '../support/folder.js';
import '../support/seed.js';
import { build, packOf, unpackInto } from './support.js';

const X = Buffer.from('x');
const LONG = Buffer.alloc(9 * 2 ** 20, 'x');

async function entriesOfPack() {
  const from = folder();
  await build(from, 'f', { goal: 'DIAGNOSE_ROOT_CAUSE' });
  return unzipSync(packOf(from, 'f'));
}

const zip = (entries) => Buffer.from(zipSync(entries));
const renamed = (archive, from, to) => Buffer.from(archive.toString('latin1').replaceAll(from, to), 'latin1');
const withManifest = (entries, fields) => ({
  ...entries,
  'forgent-pack.json': Buffer.from(
    JSON.stringify({ ...JSON.parse(Buffer.from(entries['forgent-pack.json'])), ...fields }),
  ),
});

function declaring(size, archive) {
  archive.writeUInt32LE(size, archive.lastIndexOf('PK\x01\x02') + 24);
  return archive;
}

test.each([
  ['could lead outside', (entries) => zip({ ...entries, '../x.md': X })],
  ['could lead outside', (entries) => zip({ ...entries, 'components/../../x.md': X })],
  ['could lead outside', (entries) => zip({ ...entries, '/x.md': X })],
  ['could lead outside', (entries) => zip({ ...entries, 'C:x.md': X })],
  ['could lead outside', (entries) => zip({ ...entries, '..\\x.md': X })],
  ['is a link', (entries) => zip({ ...entries, link: [X, { os: 3, attrs: 0o120777 << 16 }] })],
  ['twice', (entries) => renamed(zip({ ...entries, 'second.yaml': X }), 'second.yaml', 'recipe.yaml')],
  ['twice', (entries) => zip({ ...entries, 'RECIPE.yaml': X })],
  ['twice', (entries) => zip({ ...entries, 'components/personas/digital-detective.md': X })],
  ['too large when unpacked', (entries) => declaring(2 ** 31, zip({ ...entries, x: X }))],
  ['not of the size that it declares', (entries) => declaring(5, zip({ ...entries, x: Buffer.alloc(1e6) }))],
  [
    'is damaged',
    (entries) => renamed(zip({ ...entries, x: [Buffer.from('before'), { level: 0 }] }), 'before', 'after!'),
  ],
  ['is damaged', (entries) => zip(entries).subarray(0, -30)],
  ['16 MiB of text', (entries) => zip({ ...entries, '00_PERSONA.md': LONG, 'base/00_PERSONA.md': LONG })],
  ['is not a pack', () => zip({ 'a.md': X })],
  ['cannot be a framework name', (entries) => zip(withManifest(entries, { name: '../f' }))],
  ['is newer than this release reads', (entries) => zip(withManifest(entries, { version: 2 }))],
])('refused (%#): %s', async (problem, make) => {
  const archive = make(await entriesOfPack());
  await expect(readPack(archive, 'pack.zip')).rejects.toThrow(problem);
});

test('an archive that hides its true size is refused in a small heap, with nothing written', async () => {
  const archive = declaring(10, Buffer.from(zipSync({ x: [Buffer.alloc(120 * 2 ** 20), { level: 1 }] })));
  const place = workspace({ 'pack.zip': archive }, { NODE_OPTIONS: '--max-old-space-size=64' });
  expect(await place.run('import', 'pack.zip')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('is refused'),
  });
  expect(place.list()).toEqual(['pack.zip']);
}, 60_000);

test('a pack with any byte changed is either read or refused', async () => {
  const archive = zip(await entriesOfPack());
  const { recipe } = await readPack(archive, 'pack.zip');
  await fc.assert(
    fc.asyncProperty(fc.nat(archive.length - 1), fc.nat(255), async (fromEnd, byte) => {
      const damaged = Buffer.from(archive).fill(byte, archive.length - 1 - fromEnd, archive.length - fromEnd);
      const pack = await readPack(damaged, 'pack.zip').catch((error) => error);
      if (!(pack instanceof UserError)) expect(pack.recipe).toEqual(recipe);
    }),
  );
});

test('a pack zipped again in a folder is read, and what its framework does not use stays out', async () => {
  const entries = { ...(await entriesOfPack()), 'components/personas/critic.md': X, 'run.sh': X };
  const to = folder();
  const { warnings } = await unpackInto(to, zip({ wrapper: entries }));
  expect(warnings).toEqual(['Not imported, since the framework does not use it: run.sh, personas/critic.']);
  expect(to.list()).toEqual(['.forgent', 'output']);
});

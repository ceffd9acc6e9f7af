import { chmodSync, renameSync, statSync, symlinkSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { planClone } from '../../src/authoring/create.js';
import { planMerge } from '../../src/authoring/refactor/merge.js';
import { planRename } from '../../src/authoring/refactor/rename.js';
import { bundleOf } from '../../src/library/bundled-files.js';
import { readSources } from '../../src/sharing/import/read-sources.js';
import { validateWorkspace } from '../../src/validation/validate.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { apply } from '../authoring/support.js';
import { folder } from '../support/folder.js';
import { build, importInto, packOf, unpackInto } from './support.js';

const PROTOCOLS = 'components-library/protocols';
const LOGO = Buffer.from([0x89, 0, 0xff, 13, 10]);
const HAS_MODES = process.platform !== 'win32';
const BUNDLE = [
  { path: 'assets/logo.png', bytes: LOGO, executable: false },
  { path: 'scripts/run.sh', bytes: Buffer.from('echo one\r\n'), executable: HAS_MODES },
];

function skill(more = {}) {
  const from = folder({
    'sort/SKILL.md': 'Run `${CLAUDE_SKILL_DIR}/scripts/run.sh`, or .claude/skills/sort/scripts/run.sh.',
    ...Object.fromEntries(BUNDLE.map(({ path, bytes }) => [`sort/${path}`, bytes])),
    ...more,
  });
  chmodSync(from.path('sort/scripts/run.sh'), 0o755);
  return from;
}

async function withSkill(more) {
  const place = folder();
  await importInto(place, skill(more).root);
  return place;
}

function filesOf(place, name) {
  const { library } = openWorkspace(place.root);
  return bundleOf(library, library.require(name));
}

test('a skill keeps its files byte for byte, without clutter, and names them from its own folder', async () => {
  const place = await withSkill({
    'sort/.env': 'KEY',
    'sort/scripts/.env': 'KEY',
    'sort/scripts/__pycache__/a.pyc': '',
  });
  expect(filesOf(place, 'sort')).toEqual(BUNDLE);
  expect(place.read(`${PROTOCOLS}/sort.md`)).toContain('Run `scripts/run.sh`, or scripts/run.sh.');
});

test('a lone SKILL.md takes only what it names, and a text that came without its files gets them later', async () => {
  const [from, place] = [skill({ 'sort/SKILL.md': 'Show assets/logo.png.', 'sort/taxes.pdf': 'x' }), folder()];
  expect((await importInto(place, from.path('sort/SKILL.md'))).components[0].files).toEqual(['assets/logo.png']);

  const old = folder();
  await importInto(old, folder({ 'sort/SKILL.md': 'Show assets/logo.png.' }).root);
  const statuses = async () => (await importInto(old, from.root)).components.map(({ id, status }) => [id, status]);
  expect(await statuses()).toEqual([['protocols/sort', 'imported']]);
  expect(await statuses()).toEqual([['protocols/sort', 'unchanged']]);
  expect(filesOf(old, 'sort')).toHaveLength(3);
});

test('a skill whose script has changed comes in beside the old one, as does one whose folder is left over', async () => {
  const place = await withSkill();
  const changed = skill({ 'sort/scripts/run.sh': 'echo two' });
  expect((await importInto(place, changed.root)).ids).toEqual(['protocols/sort_2']);
  for (const name of ['sort.md', 'sort_2.md', 'sort_2.files']) place.remove(`${PROTOCOLS}/${name}`);
  expect(validateWorkspace(openWorkspace(place.root)).findings[0].message).toContain('no component of that name');
  expect((await importInto(place, changed.root)).components[0].note).toContain('the folder sort.files');
});

test('a link brings in a shared folder, and never a file from outside the skill', async () => {
  const from = skill({ 'shared/lib.py': 'x', 'secret.txt': 'Private.', '.ssh/key': 'Private.' });
  const links = { lib: '../shared', 'a.txt': '../secret.txt', keys: '../.ssh', 'same.sh': 'scripts/run.sh' };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, from.path(`sort/${name}`));
  const [{ files, dropped }] = (await importInto(folder(), from.root)).components;
  expect(files.toSorted()).toEqual(['assets/logo.png', 'lib/lib.py', 'same.sh', 'scripts/run.sh']);
  expect(dropped).toEqual(['a.txt', 'keys/key'].map((path) => `${path} (a link that leads out of the skill)`));
});

test('at a limit, the files that the text names come first and the rest are listed', () => {
  const many = Object.fromEntries(Array.from({ length: 1000 }, (_, n) => [`sort/a/${n}`, '']));
  const read = (more) => readSources(openWorkspace(folder().root), skill(more).root).found[0];
  const { files, dropped } = read(many);
  expect(files.map(({ path }) => path)).toContain('scripts/run.sh');
  expect([files.length, dropped]).toEqual([1000, ['a/999 (limit 1,000 files)', 'assets/logo.png (limit 1,000 files)']]);
  expect(read({ 'sort/big.bin': Buffer.alloc(25 * 2 ** 20) }).dropped).toEqual(['big.bin (limit 25 MiB)']);
});

test.each(['sort.files/scripts/x', 'other.files'])('a link at %s in a library is refused', async (link) => {
  const place = await withSkill();
  place.write(`${PROTOCOLS}/other.md`, 'Other.');
  symlinkSync(folder({ x: 'Private.' }).root, place.path(`${PROTOCOLS}/${link}`));
  expect(() => filesOf(place, link.split('.')[0])).toThrow('it is a link');
  expect(validateWorkspace(openWorkspace(place.root)).findings).toMatchObject([{ severity: 'error' }]);
});

test('the files follow a clone, a rename, a move by hand, and an import of the library', async () => {
  const place = await withSkill();
  await apply(place, planClone, 'sort', 'personas/sorter');
  await apply(place, planRename, 'sort', 'order');
  expect(place.list(PROTOCOLS)).toEqual(['order.files', 'order.md']);
  renameSync(place.path(`${PROTOCOLS}/order.md`), place.path(`${PROTOCOLS}/rank.md`));
  await apply(place, planRename, 'order', 'rank');
  expect(place.list(PROTOCOLS)).toEqual(['rank.files', 'rank.md']);
  const other = folder();
  expect((await importInto(other, place.path('components-library'))).skipped).toEqual([]);
  for (const name of ['sorter', 'rank']) expect([filesOf(place, name), filesOf(other, name)]).toEqual([BUNDLE, BUNDLE]);
});

test('a merge keeps two files of one name apart, and says where the second is', async () => {
  const place = await withSkill({ 'tidy/SKILL.md': 'Run scripts/run.sh.', 'tidy/scripts/run.sh': 'echo two' });
  await apply(place, planMerge, ['tidy', 'sort'], 'sort');
  expect(place.list(PROTOCOLS)).toEqual(['sort.files', 'sort.md']);
  expect(filesOf(place, 'sort')).toEqual([
    ...BUNDLE,
    { path: 'tidy/scripts/run.sh', bytes: Buffer.from('echo two'), executable: false },
  ]);
  expect(place.read(`${PROTOCOLS}/sort.md`)).toContain('The files that come with Tidy are in `tidy/`');
});

test('a pack carries the files and their executable bit, and does not overwrite an edited one', async () => {
  const [place, other] = [await withSkill(), folder()];
  await build(place, 'x', { goal: '1', protocol: ['sort'] });
  const archive = packOf(place, 'x');
  expect((await unpackInto(other, archive)).warnings).toEqual([]);
  expect(filesOf(other, 'sort')).toEqual(BUNDLE);
  const script = `${PROTOCOLS}/sort.files/scripts/run.sh`;
  other.write(script, 'mine');
  chmodSync(other.path(script), 0o640);
  await expect(unpackInto(other, archive)).rejects.toThrow('the pack has another protocols/sort');
  await unpackInto(other, archive, { force: true });
  expect(filesOf(other, 'sort')).toEqual(BUNDLE);
  if (HAS_MODES) expect(statSync(other.path(script)).mode & 0o777).toBe(0o750);
});

test.each([
  ['SKILL.md', 'would take it for a skill'],
  ['a:b', 'Windows does not allow'],
  ['scripts', 'both a file and a folder'],
  ['../../../x', 'outside'],
])('a pack with the bundled file %s is refused', async (path, problem) => {
  const [place, other] = [await withSkill(), folder()];
  await build(place, 'x', { goal: '1', protocol: ['sort'] });
  const entries = { ...unzipSync(packOf(place, 'x')), [`components/protocols/sort.files/${path}`]: LOGO };
  await expect(unpackInto(other, Buffer.from(zipSync(entries)))).rejects.toThrow(problem);
  expect(other.list()).toEqual([]);
});

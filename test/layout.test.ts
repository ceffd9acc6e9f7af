import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

/** A folder may import from those below it. */
const FOLDERS = [
  'cli',
  'wizard',
  'api',
  'actions',
  'evaluation',
  'runners',
  'sharing',
  'traces',
  'install',
  'hosts',
  'authoring',
  'validation',
  'generation',
  'memory',
  'framework',
  'llm',
  'detect',
  'markers',
  'workspace',
  'remote',
  'library',
  'system',
  'disk',
  'formats',
  'base',
];

const PACKAGE_OWNERS = [
  [/^(ink|ink-.*|react|react\/.*|zustand)$/, 'wizard'],
  [/^(openai|openai\/.*)$/, 'llm'],
  [/^(node:fs\/promises|write-file-atomic|proper-lockfile)$/, 'disk'],
];
const FS_WITHOUT_OPENING = ['existsSync', 'lstatSync', 'opendirSync', 'readdirSync', 'statSync'];

const SOURCE = fileURLToPath(new URL('../src/', import.meta.url));
const sources = new Map(
  readdirSync(SOURCE, { recursive: true })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => /\.tsx?$/.test(path))
    .map((path) => [path.replace(/\.tsx?$/, ''), readFileSync(SOURCE + path, 'utf8')]),
);
const imports = [...sources].flatMap(([from, text]) =>
  [...text.matchAll(/(?:\bfrom |\bimport\(\s*|^import )'([^']+)'/gm)].map(([, name]) => ({
    from,
    name,
    to: name.startsWith('.') ? posix.join(posix.dirname(from), name).replace(/\.js$/, '') : undefined,
  })),
);
const folderOf = (file) => (file.includes('/') ? file.split('/')[0] : undefined);

test('every folder has a place in the order', () => {
  const folders = new Set([...sources.keys()].flatMap((file) => folderOf(file) ?? []));
  expect([...folders].filter((folder) => !FOLDERS.includes(folder))).toEqual([]);
});

test('imports point down the list of folders', () => {
  const rank = (file) => FOLDERS.indexOf(folderOf(file));
  expect(imports.filter(({ from, to }) => to && rank(to) < rank(from))).toEqual([]);
});

test('no files import each other in a circle, even for types', () => {
  const cleared = new Set();
  const circles = [];
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' -> '));
    else if (!cleared.has(file)) {
      for (const { from, to } of imports) if (from === file && to) visit(to, [...trail, file]);
      cleared.add(file);
    }
  };
  for (const file of sources.keys()) visit(file, []);
  expect(circles).toEqual([]);
});

test('the terminal, the model server and the disk each have one owner', () => {
  const strays = imports.filter(({ from, name }) =>
    PACKAGE_OWNERS.some(([packages, owner]) => packages.test(name) && folderOf(from) !== owner),
  );
  expect(strays).toEqual([]);
  const opensFiles = (text) =>
    /import ([^;]*) from 'node:fs'/
      .exec(text)?.[1]
      .match(/\w+/g)
      .some((name) => /^[a-z]/.test(name) && name !== 'type' && !FS_WITHOUT_OPENING.includes(name));
  expect(
    [...sources]
      .filter(([file, text]) => !['disk', 'system'].includes(folderOf(file)) && opensFiles(text))
      .map(([file]) => file),
  ).toEqual([]);
});

import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { detectProject } from '../../src/detect/detect.js';
import { folder } from '../support/folder.js';
import { commands, detect, GO_MOD, numbered, TESTED } from './support.js';

const NOTHING = { facts: {}, domains: [], otherDomains: [], notes: [] };
const MIXED = {
  'package.json': JSON.stringify({ name: 'café', ...TESTED }, null, 2),
  'api/go.mod': GO_MOD,
  'jobs/requirements.txt': 'pytest\nflask\n',
  'core/Cargo.toml': '[package]\nname = "core"\n',
  'core/Makefile': 'lint:\n\tx\n',
};

test('labels commands by folder', () => {
  expect(Object.entries(commands(MIXED))).toEqual([
    ['test', 'npm test'],
    ['test (api)', 'cd api && go test ./...'],
    ['test (core)', 'cd core && cargo test'],
    ['lint (core)', 'cd core && make lint'],
  ]);
});

test('the order of creation does not matter', () => {
  const reversed = Object.fromEntries(Object.entries(MIXED).reverse());
  expect(JSON.stringify(detect(reversed))).toBe(JSON.stringify(detect(MIXED)));
});

test.each([
  ['a BOM', (text) => `\ufeff${text}`],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
])('manifests with %s read the same', (_, save) => {
  const saved = Object.fromEntries(Object.entries(MIXED).map(([name, text]) => [name, save(text)]));
  expect(detect(saved)).toEqual(detect(MIXED));
});

test.each([
  ['my app', "cd 'my app'"],
  ["it's $HOME", "cd 'it'\\''s $HOME'"],
  ['-x', 'cd ./-x'],
])('quotes the folder %s', (name, start) => {
  expect(commands({ [`${name}/package.json`]: TESTED })).toEqual({ test: `${start} && npm test` });
});

test.each([
  ['package.json', '{\n"a": }', 'Skipped a/package.json:2: not valid JSON: value expected.'],
  ['package.json', '[]', 'Skipped a/package.json:1: expected keys and values.'],
  ['Cargo.toml', '[a]\nb = ?', 'Skipped a/Cargo.toml:2: not valid TOML: invalid value.'],
  ['go.mod', 'go 1.22', 'Skipped a/go.mod:1: it has no module line.'],
  ['pom.xml', '<project>\n<a></b>', 'Skipped a/pom.xml:2: not a valid POM: </b> does not match the open element.'],
  ['Gemfile', '\0\0\0', 'Skipped a file: a/Gemfile is not a text file.'],
  ['setup.py', 600 * 1024, 'Skipped a file: a/setup.py is too large: 600 KiB, limit 512 KiB.'],
])('skips a broken %s with a note (%#)', (name, content, note) => {
  const text = typeof content === 'number' ? '#'.repeat(content) : content;
  const { facts, notes } = detect({ 'package.json': TESTED, [`a/${name}`]: text });
  expect([facts.commands, notes]).toEqual([{ test: 'npm test' }, [note]]);
});

test.each(['node_modules/a', 'vendor/a', 'src/__fixtures__', 'Examples', '.venv', 'two\nlines'])(
  'does not enter %j',
  (name) => expect(detect({ [`${name}/go.mod`]: GO_MOD })).toEqual(NOTHING),
);

test.each([
  [{ '.gitignore': 'scratch/\r\n' }, undefined],
  [{ 'a/.gitignore': '/scr*' }, undefined],
  [{ '.gitignore': '/scratch' }, ['Go']],
  [{ '.gitignore': 'scratch', 'a/.gitignore': '!scratch' }, ['Go']],
])('with %j, a/scratch gives %j', (files, languages) => {
  expect(detect({ ...files, 'a/scratch/go.mod': GO_MOD }).facts.languages).toEqual(languages);
});

test('does not enter a submodule or an ignored folder', () => {
  const project = folder({ 'a/.git': '', 'a/go.mod': GO_MOD, 'output/b/go.mod': GO_MOD });
  expect(detectProject(project.root, { ignore: [project.path('output')] })).toEqual(NOTHING);
});

test.each([
  ['a secret', () => '.env'],
  ['a file outside', (outside) => outside.path('requirements.txt')],
  ['nothing', () => 'gone.txt'],
  ['itself', () => 'requirements.txt'],
])('does not follow a link to %s', (_, target) => {
  const outside = folder({ 'requirements.txt': 'pytest' });
  const project = folder({ '.env': 'pytest' });
  symlinkSync(target(outside), project.path('requirements.txt'));
  symlinkSync(outside.root, project.path('linked'));
  expect(detectProject(project.root)).toEqual({
    ...NOTHING,
    notes: ['Skipped requirements.txt: it links to no manifest of this repository.'],
  });
});

test('follows a link to another manifest', () => {
  const project = folder({ 'requirements-dev.txt': 'pytest', 'a/b.txt': '' });
  symlinkSync('../requirements-dev.txt', project.path('a/requirements.txt'));
  expect(detectProject(project.root).facts.commands).toEqual({ test: 'pytest', 'test (a)': 'cd a && pytest' });
});

test('stops at a depth', () => {
  const deep = 'a/'.repeat(16);
  expect(detect({ [`${deep}b.go`]: '' }).facts.languages).toEqual(['Go']);
  expect(detect({ [`${deep}a/b.go`]: '' })).toEqual({ ...NOTHING, notes: ['Did not look more than 16 folders deep.'] });
});

test('skips a crowded folder whole', () => {
  expect(detect(numbered(3001, (n) => [`data/${n}.sql`, '']))).toEqual({
    ...NOTHING,
    notes: ['Skipped data/: it has more than 3,000 entries.'],
  });
});

test('stops after a number of entries', { timeout: 60_000 }, () => {
  const files = numbered(30_000, (n) => [`data${Number(n) % 10}/${n}`, '']);
  expect(detect({ ...files, 'z/go.mod': GO_MOD })).toEqual({
    ...NOTHING,
    notes: ['Stopped looking after 30,000 entries.'],
  });
});

test('keeps a large monorepo short', () => {
  const { facts, notes } = detect(numbered(310, (n) => [`${n}/package.json`, TESTED]));
  expect(Object.keys(facts.commands)).toEqual(['test (0000)', 'test (0001)', 'test (0002)']);
  expect(notes).toEqual([
    'Read only the 300 manifests nearest the root.',
    'Listed at most 3 commands of a kind; left out 297 commands.',
  ]);
});

test('keeps the notes short', () => {
  const { notes } = detect(numbered(15, (n) => [`${n}/go.mod`, '']));
  expect(notes.slice(10)).toEqual(['And 5 more notes on single files or folders.']);
});

// A quadratic pattern would need minutes for any of these, and so fail by the time limit.
test.each([' ', '\n', 'a', '<', '"', '[', 'a:', '\n ', 'install_requires ', '`a` ', 'cd a\n', '*a'])(
  'reads a long run of %j',
  (piece) => {
    const text = piece.repeat(400_000 / piece.length);
    const names = ['Makefile', 'go.mod', 'pom.xml', 'build.gradle', 'setup.py', 'setup.cfg', 'requirements.txt'];
    names.push('Gemfile', 'Rakefile', 'mix.exs', 'justfile', 'CMakeLists.txt', 'noxfile.py', 'AGENTS.md', '.gitignore');
    const files = Object.fromEntries(names.map((name) => [name, text]));
    expect(
      detect({ ...files, 'package.json': { scripts: { lint: piece.repeat(200_000 / piece.length) } } }).facts.tools,
    ).toContain('Bundler');
  },
);

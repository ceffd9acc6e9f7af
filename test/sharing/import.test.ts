import { symlinkSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { attempt, UserError } from '../../src/base/errors.js';
import { readLooseFrontMatter } from '../../src/sharing/import/text/loose-front-matter.js';
import { workspace } from '../support/cli.js';
import { folder } from '../support/folder.js';
import { runs } from '../support/seed.js';
import { builtWith, imported, importInto } from './support.js';

const LINES = ['---', '', 'key: value', '{{X}}', '<!-- part: data -->', '<!-- note -->', '```', '  text', '- é', '*'];

test('a body is kept whole, whatever is in it and however it was saved', async () => {
  const savings = [
    (text) => text,
    (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  ];
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...LINES)), fc.constantFrom(...savings), async (lines, save) => {
      const body = ['---', 'It starts with a rule.', ...lines, 'The end.'].join('\n');
      const { load } = await imported({ 'a.md': save(body), 'b.prompt.md': save(`---\nmode: ask\n---\n${body}`) });
      for (const name of ['a', 'b']) expect(load(name).parts.instruction.replaceAll('\n <!--', '\n<!--')).toBe(body);
    }),
    runs(20),
  );
});

test('loose front matter never crashes, and the text after it always survives', () => {
  const line = fc.oneof(fc.constantFrom(...LINES, 'globs: *', 'a: [', '__proto__: x', 'a: &x *x'), fc.string());
  fc.assert(
    fc.property(fc.array(line), (lines) => {
      const result = attempt(() => readLooseFrontMatter(['---', ...lines, '---', 'The end.'].join('\n'), 'a.mdc'));
      expect(result instanceof UserError ? result.message : result.body).toMatch(/The end\.$/);
    }),
  );
});

test('a 250 KB body reaches the framework', async () => {
  const body = 'A line with {{braces}} in it.\n\n---\n\n<!-- part: knowledge -->\n\n'.repeat(4200);
  const { place, ids } = await imported({ 'big/system.md': body });
  expect(builtWith(place, ids).split('{{braces}}')).toHaveLength(4201);
});

test('importing again changes nothing: on another day, by another path, or after an edit', async () => {
  const { place, from } = await imported({
    'a/go.mdc': '---\nglobs: *.go\n---\nOne.',
    'b/go.mdc': '---\nglobs: *.go\n---\nTwo.',
  });
  place.edit('components-library/domains/go_2.md', (text) => `${text}My edit.\n`);
  const before = place.snapshot();
  for (const path of ['in', 'in/b', 'in/a/go.mdc']) {
    const { components } = await importInto(place, from.path(path), { date: '2031-02-02' });
    expect(new Set(components.map(({ status }) => status))).toEqual(new Set(['unchanged']));
  }
  expect(place.snapshot()).toEqual(before);
});

test('a taken name is reported, and nothing is overwritten or shadowed', async () => {
  const place = folder({ 'components-library/personas/Mine.txt': 'Mine.' });
  const from = folder({ 'critic.md': 'A.', 'mine.md': 'B.', 'x/new.md': 'C.', 'y/NEW.txt': 'D.', 'z/new.md': 'C.' });
  const { components, load } = await importInto(place, from.root, { kind: 'personas' });
  expect(components.map(({ id, status, note }) => [id, status, note])).toEqual([
    ['personas/critic_2', 'renamed', 'personas/critic is taken by the built-in library'],
    ['personas/mine_2', 'renamed', 'personas/mine is taken by the workspace library'],
    ['personas/new', 'imported', undefined],
    ['personas/new_2', 'renamed', expect.stringMatching(/^personas\/new is taken by .*x\/new.md$/)],
    ['personas/new', 'unchanged', 'the same as an earlier file'],
  ]);
  expect([load('critic').library, load('mine').source]).toEqual(['built-in', 'Mine.']);
});

test('bad files and links that lead outside give exit 1, after the rest is imported', async () => {
  const outside = folder({ 'private.md': 'Private.' });
  const place = workspace({
    'in/good.md': 'Be brief.',
    'in/README.md': 'About.',
    'in/package.json': '{}',
    'in/broken.json': '{\n"id": }',
    'in/empty.mdc': '---\nglobs:\n---\n',
    'in/huge.md': 'x'.repeat(2 * 1024 * 1024 - 10),
  });
  symlinkSync(outside.path('private.md'), place.path('in/link.md'));
  symlinkSync(outside.root, place.path('in/linked'));
  const dry = await place.run('import', 'in', '--dry-run');
  expect(place.list()).toEqual(['in']);
  expect(dry.stdout).toContain('Would import 1 component; 0 unchanged, 3 failed.');
  const result = await place.run('import', 'in', '--json');
  expect(result.code).toBe(1);
  expect(result.stderr).toMatch(/broken.json:2: not valid JSON/);
  expect(result.stderr).toMatch(/link.md leads outside/);
  expect(result.json().skipped.map(({ source }) => source)).toEqual([
    'in/linked',
    'in/empty.mdc',
    'in/README.md',
    'in/package.json',
  ]);
  expect(result.json().changes).toEqual([{ path: 'components-library/constraints/good.md', action: 'create' }]);
  expect(place.list('components-library/constraints')).toEqual(['good.md']);
});

test('a large folder shows progress, and the workspace does not import itself', async () => {
  const place = workspace(Object.fromEntries(Array.from({ length: 100 }, (_, n) => [`p${n}.md`, `Rule ${n}.`])));
  expect((await place.ok('import', '.')).stderr).toContain('50/100');
  expect((await place.ok('import', '.')).stdout).toContain('Imported 0 components; 100 unchanged, 0 failed.');
});

test('runs at once that want one name lose nothing', async () => {
  const numbers = [1, 2, 3, 4];
  const place = workspace(Object.fromEntries(numbers.map((n) => [`in${n}/rule.md`, `Rule ${n}.`])));
  await Promise.all(numbers.map((n) => place.ok('import', `in${n}`)));
  const texts = place
    .list('components-library/constraints')
    .map((name) => place.read(`components-library/constraints/${name}`));
  expect(texts.map((text) => /Rule (\d)/.exec(text)[1]).sort()).toEqual(numbers.map(String));
});

import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';
import { component } from '../support/folder.js';
import { tags } from '../support/invisible.js';

const SKILL = '.agents/skills/x';
const PARTS = 'Sort it.\n<!-- part: knowledge -->\n# Heaps\n\nUse {{SIZE}}.\n<!-- part: data -->\n1, 2, 3';

async function built(protocols, files) {
  const place = workspace(files);
  if (place.has('in')) await place.ok('import', 'in');
  await place.ok('build', 'x', '--goal', '1', ...protocols.flatMap((name) => ['--protocol', name]));
  return place;
}

test('knowledge and data are read on demand in a skill, selected or not, and stay in the text of rules', async () => {
  const place = await built(['sort:instruction+knowledge'], {
    'components-library/protocols/sort.md': component({ variables: { SIZE: 'eight' } }, PARTS),
  });
  await place.ok('install', 'x', '--yes');
  expect(place.read(`${SKILL}/references/sort-knowledge.md`)).toBe('# Background for Sort\n\n## Heaps\n\nUse eight.\n');
  expect(place.read(`${SKILL}/references/sort-data.md`)).toContain('1, 2, 3');
  const text = place.read(`${SKILL}/SKILL.md`);
  expect(text).toContain('Sort it.\n\nBackground for Sort (Heaps) is in `references/sort-knowledge.md`.');
  expect(text).toContain('`references/sort-data.md`');
  expect(text).not.toMatch(/Use eight|1, 2, 3/);

  await place.ok('install', 'x', '--as', 'rules', '--yes');
  expect(place.read('AGENTS.md')).toContain('Use eight.');
  expect(place.read('AGENTS.md')).not.toContain('references/');

  place.edit('output/x/01_PROMPT_TEMPLATE.md', (template) => template.replace('Use eight.', 'Use nine.'));
  await place.ok('export', 'x', '--format', 'skill', '--out', 'out');
  expect(place.read('out/x/SKILL.md')).toContain('Use nine.');
  expect(place.list('out/x/references')).toEqual(['sort-data.md']);
});

test("imported skills' files reach every form that can hold them, and the others say so", async () => {
  const place = await built(['one', 'two', 'three'], {
    'in/one/LICENSE': 'First.',
    'in/three/LICENSE': 'Third.',
    'in/three/SKILL.md': 'Run scripts/third.py.',
    'in/three/scripts/third.py': 'three',
    'in/one/SKILL.md': 'Read references/a.md, then run scripts/go.py.',
    'in/one/references/a.md': `Notes.${tags('lie')}`,
    'in/one/scripts/go.py': 'one',
    'in/two/SKILL.md': 'Run scripts/go.py.',
    'in/two/scripts/go.py': 'two',
  });
  expect((await place.ok('install', 'x', '--yes')).stderr).toContain('references/a.md has invisible characters');
  expect([place.list(`${SKILL}/three`), place.list(`${SKILL}/scripts`)]).toEqual([['LICENSE'], ['go.py', 'third.py']]);
  expect(place.list(`${SKILL}/references`)).toEqual(['a.md']);
  expect([place.read(`${SKILL}/scripts/go.py`), place.read(`${SKILL}/two/scripts/go.py`)]).toEqual(['one', 'two']);
  expect(place.read(`${SKILL}/SKILL.md`)).toContain('The files that come with Two are in `two/`');
  expect((await place.run('import', '.agents')).stderr).toContain('Nothing to import');

  await place.ok('install', 'x', '--as', 'rules', '--yes');
  expect(place.read('AGENTS.md')).toContain('under `.agents/files/x/`');
  expect(place.read('.agents/files/x/scripts/go.py')).toBe('one');
  expect((await place.run('import', '.agents')).stderr).toContain('Nothing to import');

  await place.ok('export', 'x', '--format', 'openclaw', '--out', 'claw');
  expect(place.read('claw/SOUL.md')).toContain('under `.agents/files/x/`');
  expect(place.read('claw/.agents/files/x/scripts/go.py')).toBe('one');
  expect((await place.ok('export', 'x', '--format', 'messages')).stderr).toContain('protocols/one comes with 3 files');
});

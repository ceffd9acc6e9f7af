import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changesSomething } from '../../src/disk/plan.js';
import { workspace } from '../support/cli.js';
import { component, folder, goalMap } from '../support/folder.js';
import { runs } from '../support/seed.js';
import { build, packOf, subjectOf, unpackInto } from './support.js';

const PERSONA = 'output/f/00_PERSONA.md';
const documentsOf = (place) => subjectOf(place, 'f').documents;
const text = fc
  .array(
    fc.constantFrom(
      'Words.',
      '',
      '# Title',
      '## Part',
      '---',
      '{{TEAM}}',
      "{{OTHER || 'x'}}",
      '<!-- part: data -->',
      'é: ✓',
    ),
  )
  .map((lines) => ['# Title', 'Opening.', ...lines].join('\n'));

const workspaces = fc.record({
  texts: fc.tuple(text, text, text),
  merge: fc.constantFrom('append', 'prepend', 'replace'),
  condition: fc.constantFrom('go', 'absent'),
  parts: fc.constantFrom('', ':all'),
  team: fc.string({ minLength: 1 }),
  changes: fc.record(
    {
      title: fc.string(),
      context: text,
      domains: fc.constant(['go']),
      constraints: fc.constant(['not_written_yet']),
      variables: fc.record({ TEAM: fc.string() }),
      tailored: fc.constant({ opening: 'A tailored opening.', examples: ['One.'] }),
    },
    { requiredKeys: [] },
  ),
  isEdited: fc.boolean(),
});

test('a pack rebuilds the same bytes in an empty workspace, and hand edits go on surviving', async () => {
  await fc.assert(
    fc.asyncProperty(workspaces, async ({ texts, merge, condition, parts, team, changes, isEdited }) => {
      const variables = { TEAM: null, OTHER: null };
      const from = folder({
        'goal_map.json': goalMap({ persona: `digital_detective${parts}`, constraints: [`house${parts}`] }),
        'forgent.yaml': JSON.stringify({ libraries: ['team'], variables: { TEAM: team, UNUSED: 'private' } }),
        'team/constraints/house.txt': component({ variables, requires: ['sometimes'] }, texts[0]),
        'team/constraints/sometimes.txt': component({ when: { include_if: condition } }),
        'components-library/constraints/House.md': component({ variables, merge }, texts[1]),
        'components-library/personas/digital_detective.txt': component({ variables, merge }, texts[2]),
      });
      await build(from, 'f', { goal: 'MINE', ...changes });
      if (isEdited) from.edit(PERSONA, (persona) => `${persona}\nMy own line.\n`.replaceAll('\n', '\r\n'));
      const pack = packOf(from, 'f');

      const to = folder();
      const { warnings } = await unpackInto(to, pack);
      expect(warnings.join()).not.toContain('will change');
      expect(changesSomething((await build(to, 'f')).plan)).toBe(false);
      expect(to.bytes(PERSONA)).toEqual(from.bytes(PERSONA));
      expect(documentsOf(to)).toEqual(documentsOf(from));
      expect(JSON.stringify(to.snapshot())).not.toContain('UNUSED');
      for (const place of [to, from]) expect(changesSomething(await unpackInto(place, pack))).toBe(false);

      for (const place of [to, from]) await build(place, 'f', { domains: ['rust'] });
      expect(documentsOf(to)).toEqual(documentsOf(from));
      expect(to.read(PERSONA).includes('My own line.')).toBe(isEdited);
    }),
    runs(10),
  );
}, 60_000);

test('the same framework gives the same archive in any time zone, and its recipe arrives untouched', async () => {
  const from = workspace();
  await build(from, 'f', { goal: 'DIAGNOSE_ROOT_CAUSE' });
  from.edit('output/f/recipe.yaml', (recipe) => `${recipe}lineage: [parent] # kept\n`);
  for (const zone of ['Asia/Tokyo', 'America/Lima']) {
    from.env.TZ = zone;
    await from.ok('export', 'f', '--format', 'pack');
  }
  expect(from.bytes('f.zip')).toEqual(packOf(from, 'f'));
  const to = workspace();
  expect((await to.ok('import', from.path('f.zip'), '--json')).json()).toMatchObject({ id: 'f', lineage: ['parent'] });
  expect(to.read('output/f/recipe.yaml')).toBe(from.read('output/f/recipe.yaml'));
  expect(to.has('components-library')).toBe(false);
});

async function packWithOwnDetective() {
  const from = folder({ 'components-library/personas/digital_detective.txt': 'The sender’s detective.' });
  await build(from, 'f', { goal: 'DIAGNOSE_ROOT_CAUSE' });
  return packOf(from, 'f');
}

test('a pack that would change another framework is refused whole, until forced', async () => {
  const pack = await packWithOwnDetective();
  const to = folder();
  await build(to, 'other', { goal: 'DIAGNOSE_ROOT_CAUSE' });
  const before = to.snapshot();
  await expect(unpackInto(to, pack)).rejects.toThrow("the pack's personas/digital_detective would change other.");
  expect(to.snapshot()).toEqual(before);
  await unpackInto(to, pack, { force: true });
  expect(to.read(PERSONA)).toContain('The sender’s detective.');
});

test("a user's component or framework is replaced only with a backup, and shadowing is reported", async () => {
  const pack = await packWithOwnDetective();
  const own = folder({ 'components-library/personas/Digital-Detective.md': 'Mine.' });
  await expect(unpackInto(own, pack)).rejects.toThrow('the pack has another personas/digital_detective');
  expect((await unpackInto(own, pack, { force: true })).backups).toHaveLength(1);

  const to = folder({ [PERSONA]: 'Written by hand.' });
  await expect(unpackInto(to, pack)).rejects.toThrow('it already exists');
  const { changes } = await unpackInto(to, pack, { as: 'g' });
  expect(changes[0].note).toBe('takes the place of the one in the built-in library');
  expect([to.read(PERSONA), to.list('output')]).toEqual(['Written by hand.', ['f', 'g']]);
});

test('a goal of the same name in the receiving workspace does not take over', async () => {
  const from = folder({ 'goal_map.json': goalMap() });
  await build(from, 'f', { goal: 'MINE' });
  const to = folder({ 'goal_map.json': goalMap({ persona: 'critic' }) });
  await unpackInto(to, packOf(from, 'f'));
  await build(to, 'f');
  expect(documentsOf(to)).toEqual(documentsOf(from));
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../support/seed.js';
import { builtWith, imported, importInto } from './support.js';

const module = (id, fields = {}, sections = [{ id: 'main', title: 'Main', content: [`Rule of ${id}.`] }]) =>
  JSON.stringify({ id, name: id, type: 'base', instructions: { sections }, ...fields });

test('dependencies, conflicts and priority carry over, across kinds', async () => {
  const { place, load, components } = await imported({
    'basics.json': module('basics'),
    'legacy.json': module('legacy'),
    'web/react.json': module('react', { type: 'domain', dependencies: ['basics', 'absent'], conflicts: ['legacy'] }),
    'forms.json': module('forms', { type: 'task', priority: 70, dependencies: ['web/react'] }),
  });
  expect(load('forms').meta).toMatchObject({ priority: 70, requires: ['domains/react_2'] });
  expect(components.at(-1).dropped).toEqual(['requires absent (not imported)']);
  expect(builtWith(place, ['protocols/forms'])).toMatch(/Rule of react.*Rule of forms.*Rule of basics/s);
  expect(() => builtWith(place, ['protocols/forms', 'constraints/legacy'])).toThrow('conflicts with');
});

test('a dependency that was imported earlier is found', async () => {
  const { place, from } = await imported({ 'basics.json': module('basics') });
  from.write('later.json', module('later', { dependencies: ['basics'] }));
  expect((await importInto(place, from.path('later.json'))).load('later').meta.requires).toEqual([
    'constraints/basics',
  ]);
});

test('each section keeps its own condition', async () => {
  const { place } = await imported({
    'other.json': module('other'),
    'style.json': module('style', {}, [
      { id: 'low', priority: 1, content: ['Second.'] },
      { id: 'high', priority: 9, content: ['First.'] },
      { id: 'go', content: ['With Go.'], conditions: { include_if: ['go'], exclude_if: ['rust'] } },
      { id: 'pair', content: ['With the other.'], conditions: { require_modules: ['other'] } },
      { id: 'solo', content: ['Alone.'], conditions: { conflict_with: ['other'] } },
    ]),
  });
  const said = (...ids) =>
    builtWith(place, ['constraints/style', ...ids]).match(/First\.|Second\.|With [\w ]+\.|Alone\./g);
  expect(said()).toEqual(['Alone.', 'First.', 'Second.']);
  expect(said('domains/go')).toContain('With Go.');
  expect(said('domains/go', 'domains/rust')).not.toContain('With Go.');
  expect(said('constraints/other')).toEqual(['With the other.', 'First.', 'Second.']);
});

test('variables keep their defaults, and one without any does not stop a build', async () => {
  const variables = { projectName: '{{PROJECT}}', framework: "{{FRAMEWORK || 'Elm'}}" };
  const content = ["{{PROJECT}} uses {{framework}}, {{DB || 'SQLite'}}, {{upper(x)}} and {{other}}."];
  const { place, ids, components } = await imported({ 'm.json': module('m', { variables }, [{ content }]) });
  expect(builtWith(place, ids)).toContain('{{PROJECT}} uses Elm, SQLite, {{upper(x)}} and {{other}}.');
  expect(builtWith(place, ids, { PROJECT: 'Till', framework: 'Vue', DB: 'Db2' })).toContain('Till uses Vue, Db2,');
  expect(components[0].dropped).toContain('the call of upper(), which stays text');
});

test('whatever modules say of each other, each of them builds', async () => {
  const names = ['a', 'b', 'c', 'd'];
  const others = fc.subarray([...names, 'absent']);
  const fields = fc.record({
    type: fc.constantFrom('base', 'domain', 'task'),
    dependencies: others,
    conflicts: others,
  });
  await fc.assert(
    fc.asyncProperty(fc.array(fields, { minLength: 4, maxLength: 4 }), async (all) => {
      const { place, ids } = await imported(
        Object.fromEntries(names.map((id, at) => [`${id}.json`, module(id, all[at])])),
      );
      for (const [at, id] of ids.entries()) expect(builtWith(place, [id])).toContain(`Rule of ${names[at]}.`);
      expect(ids).toHaveLength(4);
    }),
    runs(15),
  );
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolve } from '../../src/framework/compose/resolve.js';
import { fillVariables } from '../../src/framework/compose/variables.js';
import { parseReference } from '../../src/library/component-id.js';

function resolved(library, chosen, without = []) {
  const load = ({ kind, name }) => library[name] && { kind, meta: library[name], warnings: [] };
  const choices = chosen.map((name) => ({ reference: parseReference(name, 'constraints'), reason: 'chosen' }));
  return resolve(choices, new Set(without.map((name) => `constraints/${name}`)), load);
}
const names = (...args) => resolved(...args).members.map(({ name }) => name);

test.each([
  ['requirements first', { a: { requires: ['b'] }, b: { requires: ['c'] }, c: {} }, 'a', 'c b a'],
  ['one reached twice', { a: { requires: ['c'] }, b: { requires: ['C.txt'] }, c: {} }, 'a b a', 'c a b'],
  ['priority, then selection', { a: {}, b: { priority: 5 }, c: {}, d: { priority: -1 } }, 'd c b a', 'b c a d'],
  ['requires over priority', { a: { priority: 9, requires: ['b'] }, b: {}, c: { priority: 5 } }, 'c a', 'b a c'],
  ['a missing requirement', { a: { requires: ['gone'] } }, 'a', 'gone a'],
  ['include_if by tag', { a: { when: { include_if: ['web'] } }, b: { tags: ['Web'] } }, 'a b', 'a b'],
  [
    'include_if in a chain',
    { a: { when: { include_if: ['constraints/b'] } }, b: { when: { include_if: ['c'] } }, c: {} },
    'a b c',
    'a b c',
  ],
  [
    'include_if not met by its own tag',
    { a: { tags: ['web'], when: { include_if: ['web'] }, requires: ['b'] }, b: {} },
    'a',
    '',
  ],
  [
    'exclude_if, with what only it required',
    { a: { when: { exclude_if: ['c'] }, requires: ['b'] }, b: {}, c: {} },
    'a c',
    'c',
  ],
  [
    'two that exclude each other',
    { a: { when: { exclude_if: ['b'] } }, b: { when: { exclude_if: ['a'] } } },
    'a b',
    'a',
  ],
])('%s', (_, library, chosen, expected) => {
  expect(names(library, chosen.split(' ')).join(' ')).toBe(expected);
});

test('a cycle is printed', () => {
  const library = { a: { requires: ['b'] }, b: { requires: ['c'] }, c: { requires: ['b'] } };
  expect(() => names(library, ['a'])).toThrow('cycle: constraints/b -> constraints/c -> constraints/b');
});

test('a conflict declared on both sides is reported once', () => {
  expect(resolved({ a: { conflicts: ['b'] }, b: { conflicts: ['a'] } }, ['a', 'b']).conflicts).toHaveLength(1);
});

test('a chain of 20,000 does not overflow the stack', () => {
  const library = Object.fromEntries(
    Array.from({ length: 20_000 }, (_, index) => [`c${index}`, { requires: [`c${index + 1}`] }]),
  );
  expect(names(library, ['c0'])).toHaveLength(20_001);
});

test('on any acyclic library the order respects requires, with no duplicates and nothing unneeded', () => {
  const index = fc.nat(11);
  const nodes = fc.array(fc.record({ needs: fc.array(index, { maxLength: 3 }), priority: fc.nat(3) }), {
    minLength: 12,
    maxLength: 12,
  });
  fc.assert(
    fc.property(nodes, fc.array(index), (all, picks) => {
      const entries = all.map(({ needs, priority }, own) => [
        `c${own}`,
        { priority, requires: needs.filter((other) => other < own).map((other) => `c${other}`) },
      ]);
      const library = Object.fromEntries(entries);
      const chosen = picks.map((pick) => `c${pick}`);
      const order = names(library, chosen);
      expect([...order].sort()).toEqual(
        [...new Set([...chosen, ...order.flatMap((name) => library[name].requires)])].sort(),
      );
      for (const [place, name] of order.entries())
        expect(order.slice(0, place)).toEqual(expect.arrayContaining(library[name].requires));
    }),
  );
});

test.each([
  ['{{A}} {{ A }}', { A: 'default' }, [], 'default default'],
  ['{{A}}', { A: 'default' }, [{ A: null }, { A: 'config' }], 'config'],
  ["{{A || 'fallback'}}", { A: null }, [], 'fallback'],
  ['{{A}}', { A: null, B: 'b' }, [{ A: '{{B}} $& $1' }], '{{B}} $& $1'],
  ['[{{A}}]', { A: 'default' }, [{ A: '' }], '[]'],
  [
    '{{ user.name }} ${{ secrets.X }} {{constructor}} {{B}}',
    { A: 'a' },
    [{ B: 'b' }],
    '{{ user.name }} ${{ secrets.X }} {{constructor}} {{B}}',
  ],
])('fills %s', (text, declared, given, expected) => {
  expect(fillVariables(text, declared, given, expect.unreachable)).toBe(expected);
});

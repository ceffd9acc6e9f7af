import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeText } from '../../src/formats/three-way-merge.js';

const lines = (letters) => letters.split(' ').join('\n');

test.each([
  ['separate lines', 'A b c d', 'a b c D', 'A b c D'],
  ['neighbouring lines', 'a B c d', 'a b C d', 'a B C d'],
  ['the same change on both sides', 'a B c d x', 'a B c d', 'a B c d x'],
  ['two insertions at one place', 'a b x c d', 'a b y c d', 'a b x y c d'],
  ['a note under a line that changes', 'a b x c d', 'a B c d', 'a B x c d'],
  ['a deletion beside a change', 'a c d', 'a b C d', 'a C d'],
  ['an edit that was moved into the library', 'a b x c d', 'a b x y c d', 'a b x y c d'],
  ['a change the user already has, with a note', 'a B x c d', 'a B c d', 'a B x c d'],
])('merges %s', (_, edited, generated, expected) => {
  expect(mergeText(lines('a b c d'), lines(edited), lines(generated))).toEqual({
    text: lines(expected),
    conflicts: [],
    displaced: expect.any(Array),
  });
});

test.each([
  ['one line changed both ways', 'x a B c d', 'a Z c d', 3, 'x a B c d'],
  ['an edit to a line that goes away', 'a B c d', 'a c d', 2, 'a B c d'],
  ['a note inside a passage that goes away', 'a b x c d', 'a d', 2, 'a x d'],
  ['an edit inside a passage that is replaced', 'a B c d', 'a y z d', 2, 'a y z B d'],
  ['two insertions that differ only in part', 'a b x y c d', 'a b x z c d', 3, 'a b x y c d'],
])('%s is a conflict, and the text keeps the edit', (_, edited, generated, line, kept) => {
  expect(mergeText(lines('a b c d'), lines(edited), lines(generated))).toMatchObject({
    conflicts: [{ line }],
    text: lines(kept),
  });
});

test.each([
  ['a rule that goes away', 'First rule.\n', 'My exception.', [3]],
  ['a rule that is only reworded', 'First rule.\n\nThe second rule, reworded.\n', 'My exception.', []],
  ['a rule that goes away, when it has its own heading', 'First rule.\n', '## Mine', []],
])('a note under %s', (_, generated, note, displaced) => {
  const base = 'First rule.\n\nThe second rule.\n';
  expect(mergeText(base, `${base}\n${note}\n`, generated)).toMatchObject({ conflicts: [], displaced });
});

test('every line that the user wrote is in the result, and without a conflict so is every new line', () => {
  const steps = fc.array(fc.constantFrom('keep', 'keep', 'drop', 'change', 'add'), { minLength: 12, maxLength: 12 });
  const base = Array.from({ length: 12 }, (_, index) => (index % 3 === 2 ? '' : `base ${index}`));
  const apply = (actions, who) =>
    base.flatMap(
      (line, index) =>
        ({ keep: [line], drop: [], change: [`${who} ${index}`], add: [line, `${who} ${index}`] })[actions[index]],
    );
  fc.assert(
    fc.property(steps, steps, (mine, theirs) => {
      const [edited, generated] = [apply(mine, 'user'), apply(theirs, 'new')];
      const { text, conflicts } = mergeText(base.join('\n'), edited.join('\n'), generated.join('\n'));
      const by = (all, who) => all.filter((line) => line.startsWith(who));
      expect(by(text.split('\n'), 'user')).toEqual(by(edited, 'user'));
      if (conflicts.length === 0) expect(by(text.split('\n'), 'new')).toEqual(by(generated, 'new'));
    }),
  );
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeText } from '../../../src/formats/merge/three-way-merge.js';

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

// `|` stands for a blank line and `/` for a line break.
const page = (text) => `${text.replaceAll('|', '\n\n').replaceAll('/', '\n')}\n`;

test.each([
  [
    'a bullet joins the list that replaces its own',
    ['## A|- one/- two|## B|b', '## A|- one/- MINE/- two|## B|b', '## A|Lead.|- new/- newer|Close.|## B|b'],
    ['## A|Lead.|- new/- newer/- MINE|Close.|## B|b', 0],
  ],
  [
    'a note stays in its section when all text around it is new',
    ['## A|a1|a2|## B|b1', '## A|a1|a2|MINE|## B|b1', '## A|x1|## New|n1|## B|y1|y2|y3'],
    ['## A|x1|MINE|## New|n1|## B|y1|y2|y3', 0],
  ],
  [
    'a note keeps its heading when its part is swapped',
    ['### Live|l|### Sandbox|s|## End|e', '### Live|l|### Sandbox|s|MINE|## End|e', '### Live|l|### Other|o|## End|e'],
    ['### Live|l|### Other|o|### Sandbox|MINE|## End|e', 0],
  ],
  [
    'a note follows its section when that moves',
    ['### A|a|### B|b1|b2', '### A|a|MINE|### B|b1|b2', '### B|b1|b2|### A|x'],
    ['### B|b1|b2|### A|x|MINE', 0],
  ],
  [
    "new text for a section does not go under the user's heading",
    ['## A|a|## B|b', '## A|a|## Mine|m|## B|b', '## A|a|more|### Sub|s|## B|b'],
    ['## A|a|more|### Sub|s|## Mine|m|## B|b', 0],
  ],
  [
    'new text for a deleted section stays out',
    ['### A|a|### B|b|## C|c', '### A|a|## C|c', '### A|a|### B|b|more|## C|c'],
    ['### A|a|## C|c', 1],
  ],
  [
    'new text comes in where the user only renamed the heading',
    ['### A|a|### B|b', '### A|a|### Mine|b', '### A|a|### B|more|b'],
    ['### A|a|### Mine|more|b', 0],
  ],
  [
    'a section that the user moved is updated where it is',
    ['# T|## A|a|## B|b|## C|c', '# T|## C|c|## A|a|## B|b', '# T|## A|x|## B|y|## C|z|### New|n'],
    ['# T|## C|z|### New|n|## A|x|## B|y', 0],
  ],
  [
    'a new part of a deleted section stays out',
    ['## A|a|## B|### One|b|## C|c', '## A|a|## C|c', '## A|a|## B|### One|b|### Two|t|## C|c'],
    ['## A|a|## C|c', 1],
  ],
  [
    'a new section after a deleted one comes in',
    ['### A|a|### B|b|## C|c', '### A|a|## C|c', '### A|a|### B|b|### D|d|## C|c'],
    ['### A|a|### D|d|## C|c', 0],
  ],
  [
    'a deleted section stays out when it is rewritten',
    ['## A|a|## B|b1|b2|## C|c', '## A|a|## C|c', '## A|x|## B|y|## New|n|## C|z'],
    ['## A|x|## New|n|## C|z', 1],
  ],
  [
    'a deleted part does not take the one that replaces it along',
    ['### A|a|### B|b|## C|c', '### A|a|## C|c', '### A|a|### D|d|## C|c'],
    ['### A|a|### D|d|## C|c', 1],
  ],
  [
    'a filled slot takes the place of the slot with its label',
    [
      '**Log:** [old]|**Env:** [os]',
      '**Log:** [old]|**Env:** Debian 12',
      '**Code:** [it]|**Env:** [versions]|**Why:** [x]',
    ],
    ['**Code:** [it]|**Env:** Debian 12|**Why:** [x]', 1],
  ],
  [
    'a line in a code sample is no heading',
    ['```/# a/x/```|old', '```/# a/x/MINE/```|old', '```/# b/x/```|new'],
    ['```/# b/x/MINE/```|new', 0],
  ],
])('%s', (_, texts, [expected, conflicts]) => {
  const merge = mergeText(...texts.map(page));
  expect([merge.text, merge.conflicts.length]).toEqual([page(expected), conflicts]);
});

test('every line that the user wrote is in the result, no old line is, and without a conflict so is every new line', () => {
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
      const untouched = by(generated, 'base');
      expect(by(text.split('\n'), 'base').filter((line) => !untouched.includes(line))).toEqual([]);
      if (conflicts.length === 0) expect(by(text.split('\n'), 'new')).toEqual(by(generated, 'new'));
    }),
  );
});

test('in a document with sections, no line of the user is lost or doubled, and no old line comes back', () => {
  const base = page('# T|intro|## A|- a1/- a2|### B|b1|b2|## C|1. c1/2. c2|c3').split('\n');
  const kinds = ['keep', 'keep', 'keep', 'drop', 'change', 'item', 'paragraph', 'section'];
  const steps = fc.array(fc.constantFrom(...kinds), { minLength: base.length, maxLength: base.length });
  const apply = (actions, who) =>
    base.flatMap((line, at) => {
      const own = `${who}${at}`;
      const added = { item: [`- ${own}`], paragraph: ['', own], section: ['', `### ${own}`] }[actions[at]] ?? [];
      return line === '' ? line : ({ drop: [], change: [own] }[actions[at]] ?? [line, ...added]);
    });
  fc.assert(
    fc.property(steps, steps, (mine, theirs) => {
      const [edited, generated] = [apply(mine, 'user'), apply(theirs, 'new')];
      const { text, conflicts } = mergeText(...[base, edited, generated].map((all) => all.join('\n')));
      const merged = text.split('\n');
      const by = (all, who) => all.filter((line) => line.includes(who)).sort();
      expect(by(merged, 'user')).toEqual(by(edited, 'user'));
      if (conflicts.length === 0) expect(by(merged, 'new')).toEqual(by(generated, 'new'));
      expect(merged.filter((line) => /^[^#]/.test(line) && base.includes(line) && !generated.includes(line))).toEqual(
        [],
      );
    }),
    { numRuns: 500 },
  );
});

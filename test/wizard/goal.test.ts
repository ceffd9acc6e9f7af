import { expect, test } from 'vitest';
import { recipe, textOf } from '../authoring/support.js';
import { folder } from '../support/folder.js';
import { KEY, TO_CHANGE } from '../support/keys.js';
import { wizard } from '../support/screen.js';

const { enter, escape: esc, down, up } = KEY;
const OWN_WORDS = 'Use my words as the goal';

test.each([
  ['arrows', down.repeat(3), 'SCAFFOLD_FROM_SCRATCH'],
  ['a number', '1', 'TEACH_OR_EXPLAIN'],
  ['two digits', '11', 'REFINE_A_PRESENTATION'],
  ['a number that no goal has', '404', 'DIAGNOSE_ROOT_CAUSE'],
  ['words', 'root cause', 'DIAGNOSE_ROOT_CAUSE'],
  ['its id in words', 'review against standards', 'REVIEW_AGAINST_STANDARDS'],
  ['its purpose', 'career', 'PLAN_PROFESSIONAL_GROWTH'],
  ['loose letters', 'scfld', 'SCAFFOLD_FROM_SCRATCH'],
])('picks a goal by %s, which is not kept', async (_, keys, id) => {
  const place = folder();
  await wizard(place).press(`${keys}${enter.repeat(3)}x${enter.repeat(3)}`, 'is written.');
  expect(place.read(recipe('x'))).toMatch(new RegExp(`goal: ${id}\n$`));
});

test('a sentence finds its goal, names the framework and stands in the opening', async () => {
  const place = folder();
  const ui = wizard(place);
  expect(await ui.press('our Django checkout is slow', /❯ +5 OPTIMIZE/)).toContain(OWN_WORDS);
  await ui.press(enter, 'Which persona?');
  await ui.press(esc, 'checkout is slow▏');
  await ui.press(enter.repeat(6), 'is written.');
  expect(textOf(place, 'django-checkout-slow')).toMatch(
    /Our goal: Make slow .*\. In my own words: our Django checkout is slow\./,
  );
});

test('words that fit no goal become the goal, with no ready-made part', async () => {
  const place = folder();
  const ui = wizard(place);
  await ui.press('plan a trip to Japan', `❯ ${OWN_WORDS}`);
  await ui.press(enter, '❯ None');
  expect(await ui.press(enter.repeat(5), 'is written.')).toMatch(
    /build plan-trip-japan --goal OWN_WORDS .*--about 'plan a trip to Japan' --no-tailor\n/s,
  );
  expect(place.read(recipe('plan-trip-japan'))).toMatch(/goal: OWN_WORDS\nabout: plan a trip to Japan\n$/);
  expect(textOf(place, 'plan-trip-japan')).toMatch(/^# The Assistant\n\n.* Our goal: plan a trip to Japan\.\n/);
});

test('there is no dead end: nonsense keeps every goal in reach, and the last row asks for words', async () => {
  const ui = wizard(folder());
  expect(await ui.press('qqq', `❯ ${OWN_WORDS}`)).toContain('TEACH_OR_EXPLAIN');
  await ui.press(`${KEY.ctrl('u')}${up}${enter}${enter}`, 'Type a few words.');
  await ui.press(`Bake bread${enter}`, 'Goal     Bake bread');
});

test('the default name is a free one, and a name in use is refused', async () => {
  const place = folder({ [recipe('write-tests')]: 'goal: "1"' });
  const ui = wizard(place);
  await ui.press(`${enter}pytest${enter.repeat(3)}`, '▏write-tests-2');
  await ui.press(`Write-Tests${enter}`, 'write-tests exists already');
  await ui.press(KEY.ctrl('u') + enter.repeat(3), 'is written.');
  expect(place.read(recipe('write-tests'))).toBe('goal: "1"');
});

test("a stored recipe's words outlast a visit to the whole list", async () => {
  const place = folder({ [recipe('x')]: 'goal: "9"\nabout: |\n  it is\n  so slow\n' });
  const ui = wizard(place);
  await ui.press(TO_CHANGE, /it is so slow▏.*❯ +9 PLAN/s);
  await ui.press(`${KEY.ctrl('u')}10${enter.repeat(5)}`, 'is written.');
  expect(place.read(recipe('x'))).toMatch(/BUILD_A_MENTAL_MODEL"?\nabout: \|\n {2}it is\n {2}so slow\n/);
});

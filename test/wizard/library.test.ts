import { expect, test } from 'vitest';
import { browseLibrary } from '../../src/wizard/flows/library/browser.js';
import { saveAsGoal } from '../../src/wizard/flows/library/save-goal.js';
import { MENU_ENTRIES } from '../../src/wizard/menu-entries.js';
import { recipe, rule } from '../authoring/support.js';
import { workspace } from '../support/cli.js';
import { KEY } from '../support/keys.js';
import { terminal } from '../support/pty.js';
import { wizard } from '../support/screen.js';

const { enter, escape: esc, tab, ctrl } = KEY;

test('from the menu: find a component, see who uses it, clone it and edit the clone', async () => {
  const ws = workspace({ [recipe('x')]: 'goal: "2"' }, { EDITOR: 'echo Added by hand. >>' });
  const ui = terminal(ws);
  expect(await ui.see('Browse the library')).toMatch(/Every day.*In your coding agents.*Find out what helps.*Library/s);
  const steps = 2 + MENU_ENTRIES.findIndex(({ label }) => label === 'Browse the library');
  await ui.press(KEY.down.repeat(steps) + enter, 'Which component?');
  await ui.press(`detective${enter}`, 'u used by');
  expect(await ui.press('u', 'Who uses')).toMatch(/x \(from the goal.*DIAGNOSE_ROOT_CAUSE \(names it\)/s);
  await ui.press(esc, 'u used by');
  await ui.press(`c${ctrl('u')}critic${enter}`, 'already exists');
  await ui.press(`${ctrl('u')}sleuth${enter}`, '◆  personas/sleuth');
  await ui.press(KEY.down, '2-');
  await ui.press('e', 'Saved components-library');
  expect(ws.read('components-library/personas/sleuth.txt')).toContain('Added by hand.');
  expect(ws.list('components-library/personas')).toEqual(['sleuth.txt']);
  expect(await ui.press(esc, 'Which component?')).toContain('❯ Digital Detective');
});

test('searches the text of a large library, and opens a broken file to mend it', async () => {
  const many = Array.from({ length: 450 }, (_, index) => [
    rule(`r${index}`),
    index === 7 ? 'Mind the zeppelin.' : 'Text.',
  ]);
  const ws = workspace(
    { ...Object.fromEntries(many), [rule('torn')]: '---\ntags: [\n---\nText.' },
    { EDITOR: 'echo Whole. >' },
  );
  const ui = wizard(ws, { flow: browseLibrary, columns: 50, rows: 16 });
  await ui.press('zeppelin', 'Nothing matches');
  await ui.press(tab, 'Search the text');
  expect(await ui.press(enter, 'mention "zeppelin"')).toContain('❯ R7');
  await ui.press(esc, 'Which component?');
  await ui.press(`torn${enter}`, 'Its file is broken');
  await ui.press('e', 'Whole.');
});

test('a goal is saved only once its plan is accepted', async () => {
  const ws = workspace({ [recipe('bug-hunt')]: 'goal: "2"\ndomains: go' });
  const ui = wizard(ws, { flow: (opened) => saveAsGoal(opened, 'bug-hunt') });
  await ui.see('BUG_HUNT');
  expect(await ui.press(enter.repeat(3), 'Add BUG_HUNT to the goal map?')).toContain('+    "BUG_HUNT": {');
  await ui.press(esc, 'Under which category?');
  expect(ws.has('goal_map.json')).toBe(false);
  ui.type(enter.repeat(2));
  await ui.done;
  expect(JSON.parse(ws.read('goal_map.json'))['My goals'].BUG_HUNT).toMatchObject({
    persona: 'digital_detective',
    domains: ['go'],
  });
});

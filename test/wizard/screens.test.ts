import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';
import { component, goalMap } from '../support/folder.js';
import { KEY, TO_CHANGE } from '../support/keys.js';
import { wizard } from '../support/screen.js';

const { enter, escape: esc, down, tab } = KEY;

test('the goal screen', async () => {
  const ui = wizard(workspace());
  expect(await ui.press(down, '2/')).toMatchInlineSnapshot(`
    "┌  forgent-wizard
    ◆  What do you want help with?
    │  ▏Say it in your own words, or pick a goal
    │  Technical & Execution
    │     1 TEACH_OR_EXPLAIN              Make sense of unfamiliar code or a hard …
    │  ❯  2 DIAGNOSE_ROOT_CAUSE           Follow the evidence from a failure to it…
    │     3 REVIEW_AGAINST_STANDARDS      Check code against its standards and sug…
    │     4 SCAFFOLD_FROM_SCRATCH         Set up a new project that runs on the fi…
    │     5 OPTIMIZE_OR_REFINE            Make slow code faster without changing i…
    │     6 ADD_OR_INTEGRATE              Fit a new feature or service into a work…
    │     7 CONVERT_OR_MIGRATE            Move code to a new framework with its be…
    │  Strategic & Developmental
    │     8 DECONSTRUCT_AN_IDEA           Take an idea apart and find out what hol…
    │     9 PLAN_PROFESSIONAL_GROWTH      Turn a long-term career aim into measura…
    │    10 BUILD_A_MENTAL_MODEL          Plan a course of study that builds lasti…
    │    11 REFINE_A_PRESENTATION         Rehearse a talk until its main point com…
    │  Specialist & Workflow
    │    12 REVIEW_SECURITY               Find the weaknesses that a real attacker…
    │  ── 2/33 ──
    │  Follow the evidence from a failure to its real cause.
    │  Digital Detective · Root-cause drill-down · Complete code only
    └  ↑↓ move · enter choose · esc leave"
  `);
});

test('a refused name stays in the field', async () => {
  expect(await wizard(workspace()).press(`${enter.repeat(3)}../x${enter}`, '▲')).toMatch(/\.\.\/x▏.*it has a slash/s);
});

test('in the persona picker j and k are letters, and the text follows the highlight', async () => {
  const ui = wizard(workspace({ 'components-library/personas/jk_fan.txt': 'You like two letters.' }));
  await ui.press(`2${enter}`, '❯ Digital Detective');
  expect(await ui.press('jk', '❯ Jk Fan')).toContain('│  You like two letters.');
});

test('every answer reaches the recipe, and Esc keeps them', async () => {
  const ws = workspace();
  const ui = wizard(ws);
  await ui.press(`3${enter}${tab}critic${tab}${enter}`, 'Change the protocol');
  await ui.press(` rubric${enter}`, 'Protocol: Rubric');
  await ui.press(`magic${enter}privilege${enter}${enter}x${enter}My title`, 'My title▏');
  await ui.press(esc, 'x▏');
  await ui.press(esc, '◼ Least privilege');
  await ui.press(esc, '◼ Critic');
  await ui.press(esc, /❯ +3 REVIEW/);
  await ui.press(enter.repeat(6), 'is written.');
  expect(ws.read('output/x/recipe.yaml').replace(/^#.*\n/, '')).toMatchInlineSnapshot(`
    "version: 1
    goal: REVIEW_AGAINST_STANDARDS
    title: My title
    persona:
      - meticulous_auditor
      - critic
    protocol:
      - rubric_review
    constraints:
      - least_privilege
    without:
      - constraints/no_magic_values
    "
  `);
});

test('an existing framework opens with its answers, and the preview starts with the diff', async () => {
  const ws = workspace();
  await ws.ok('build', 'old', '--goal', '5', '--title', 'Before');
  const ui = wizard(ws);
  await ui.press(TO_CHANGE, /❯ +5 OPTIMIZE/);
  await ui.press(enter.repeat(3), 'Before▏');
  expect(await ui.press(`${KEY.ctrl('u')}After${enter}`, 'Preview: about')).toMatch(/-# Before\n│ {2}\+# After/);
  await ui.press(KEY.end, 'Your first move');
});

test.each([
  ['k', /^# Mine\n/],
  ['f', /^# New\n/],
])('a conflict in the preview ignores Enter and is settled by %s', async (key, heading) => {
  const ws = workspace();
  await ws.ok('build', 'x', '--goal', '1');
  ws.edit('output/x/00_PERSONA.md', (text) => text.replace(/^# .*/, '# Mine'));
  const ui = wizard(ws);
  await ui.press(`${TO_CHANGE}${enter.repeat(3)}New${enter}${enter}`, 'Conflict in 00_PERSONA.md');
  await ui.press(key === 'k' ? `k${enter}` : key, 'is written.');
  expect(ws.persona('x')).toMatch(heading);
  // Either way a clash was settled, so the old file is kept.
  expect(ws.has('.forgent/backups')).toBe(true);
});

test('asks which of two conflicting parts to keep, and for unset variables', async () => {
  const ws = workspace({
    'goal_map.json': goalMap({ constraints: ['loud', 'quiet'] }),
    'components-library/constraints/loud.txt': component({ conflicts: ['quiet'] }, 'Shout.'),
    'components-library/constraints/quiet.txt': component({ variables: { WHO: null } }, 'Whisper to {{WHO}}.'),
  });
  const ui = wizard(ws);
  await ui.press(enter.repeat(3), 'Which do you keep?');
  await ui.press(`${down}${enter}`, 'What is the value of WHO?');
  await ui.press(`me${enter}x${enter.repeat(3)}`, 'is written.');
  expect(ws.template('x')).toContain('Whisper to me.');
  expect(ws.template('x')).not.toContain('Shout.');
});

test.each([
  [80, 24],
  [50, 16],
])('every screen fits %ix%i and shows its keys', async (columns, rows) => {
  const ui = wizard(
    workspace({ 'components-library/personas/empathetic_guide.txt': `\x1b[2J${'日本語'.repeat(400)}` }),
    { columns, rows },
  );
  const journey = [
    ['', 'help with?'],
    ['日本語'.repeat(20), '語▏'],
    [enter, 'persona?'],
    [enter, 'protocol'],
    [enter, 'the name'],
    [enter, 'What title'],
    [enter, 'Preview'],
    [enter, 'written.'],
  ];
  for (const [keys, wanted] of journey) {
    const lines = (await ui.press(keys, wanted)).split('\n');
    expect(lines.length).toBeLessThan(rows);
    expect(Math.max(...lines.map((line) => stringWidth(line)))).toBeLessThanOrEqual(columns);
    expect(lines.at(-1)).toMatch(/^└.*esc/);
    expect(lines.join('')).not.toContain('\x1b');
  }
});

test("trying another goal loses none of the recipe's answers, nor does an edit made meanwhile", async () => {
  const ws = workspace();
  await ws.ok('build', 'x', '--goal', '2', '--persona', 'critic');
  const ui = wizard(ws);
  await ui.press(`${TO_CHANGE}3${enter}`, '❯ Meticulous Auditor');
  await ui.press(esc, 'help with?');
  await ui.press(`2${enter.repeat(4)}`, 'Preview');
  ws.edit('output/x/recipe.yaml', (text) => `${text}context: Typed meanwhile.\n`);
  await ui.press(enter, 'changed while the wizard was open');
  await ui.press(enter, 'is written.');
  expect(ws.persona('x')).toMatch(/^# The Critic\n.*Typed meanwhile\./s);
});

test('in the Parts filter a space is a letter, and Enter acts on the row that was found', async () => {
  const ws = workspace();
  const ui = wizard(ws);
  await ui.press(`2${enter}${enter}no magic`, /no magic▏.*enter add/s);
  await ui.press(enter, /❯ ◼ No magic.*enter continue/s);
  await ui.press(`least${down}${KEY.up} `, '❯ ◼ Least privilege');
  await ui.press(`${enter}x${enter.repeat(3)}`, 'is written.');
  expect(ws.read('output/x/recipe.yaml')).toMatch(/constraints:\n {2}- no_magic_values\n {2}- least_privilege\n$/);
});

test('Enter adds the persona that was filtered down to, beside those marked', async () => {
  await wizard(workspace()).press(`2${enter}${tab}critic${enter}`, 'Persona  Digital Detective, Critic');
});

test.each([
  [80, 24, 'A title', "build x --goal DIAGNOSE_ROOT_CAUSE --title 'A title'"],
  [80, 24, 'long '.repeat(20), 'printed when you finish'],
  [50, 16, 'A title', 'printed when you finish'],
])('at %ix%i the command for "%s" is shown whole or not at all', async (columns, rows, title, wanted) => {
  const ui = wizard(workspace(), { columns, rows });
  const screen = await ui.press(`2${enter.repeat(3)}x${enter}${title}${enter}${enter}`, 'is written.');
  expect(screen).toContain(wanted);
  expect(screen.includes('forgent-wizard build')).toBe(wanted.startsWith('build'));
  expect(ui.session.farewell.at(-1)).toContain(`--title '${title.trim()}'`);
});

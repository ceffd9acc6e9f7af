import { statSync, symlinkSync } from 'node:fs';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';
import { folder, goalMap } from '../support/folder.js';

const PLAIN_WORKSPACE = {
  'goal_map.json': goalMap({ persona: 'Coach.txt', protocol: 'steps.txt', constraints: ['be-brief.txt'] }),
  'components/personas/coach.txt': 'You coach “gently”, à la carte.\n\n# Tone\nCalm.\n\n# Pace\nSlow.\n',
  'components/protocols/steps.txt': '1. Ask.\n2. Wait.\n',
  'components/constraints/be_brief.txt': 'Use few words.\n',
};

test('builds in an empty folder, and a second run touches nothing', async () => {
  const ws = workspace();
  const first = await ws.ok('build', 'demo', '--goal', '2', '--json');
  expect(first.json()).toMatchObject({ id: 'demo', goal: 'DIAGNOSE_ROOT_CAUSE', missing: [] });
  expect(ws.list('output/demo')).toEqual(['00_PERSONA.md', '01_PROMPT_TEMPLATE.md', 'recipe.yaml']);
  expect(JSON.stringify(ws.snapshot())).not.toContain(ws.root);
  const inodes = () => Object.keys(ws.snapshot()).map((name) => statSync(ws.path(name)).ino);
  const before = inodes();
  expect((await ws.ok('build', 'DEMO')).stdout).toMatch(/^(unchanged .*\n){3}$/);
  expect(inodes()).toEqual(before);
});

test('plain text components give a complete pair, with their headings nested', async () => {
  const ws = workspace(PLAIN_WORKSPACE);
  await ws.ok('build', 'x', '--goal', 'MINE', '--strict');
  expect(ws.persona('x')).toMatchInlineSnapshot(`
    "# The Coach

    In this conversation you are **The Coach**. Our goal: Do my work.

    ## Who you are

    You coach “gently”, à la carte.

    ### Tone
    Calm.

    ### Pace
    Slow.

    ## How we will work

    This work follows the protocol **Steps**, within the constraint **Be brief**. Where a habit or a step pulls against a constraint, the constraint wins.

    ## Before we start

    Reply with a short acknowledgement, such as "Ready as The Coach. Send the first task." Then wait for the task before you do anything else.
    "
  `);
  expect(ws.template('x')).toMatchInlineSnapshot(`
    "Remember that you are **The Coach**, with the habits set out at the start of our conversation.

    ## Protocol: Steps

    1. Ask.
    2. Wait.

    ## Constraints

    ### Be brief

    Use few words.

    ## Done when

    - Every part of my request has been answered, or you have said which part has not and why.

    ## The request

    [INSERT YOUR SPECIFIC REQUEST HERE]

    ## Your first move

    Start on my request straight away.
    "
  `);
  expect(ws.read('goal_map.json')).toBe(PLAIN_WORKSPACE['goal_map.json']);
});

test.each(['utf-8', 'utf-16le', 'windows-1252'])(
  'a workspace saved as %s with CRLF gives the same bytes',
  async (encoding) => {
    const save = (text) => iconv.encode(text.replaceAll('\n', '\r\n'), encoding, { addBOM: true });
    const clean = workspace(PLAIN_WORKSPACE);
    const varied = workspace(
      Object.fromEntries(Object.entries(PLAIN_WORKSPACE).map(([name, text]) => [name, save(text)])),
    );
    await Promise.all([clean, varied].map((ws) => ws.ok('build', 'x', '--goal', '1')));
    expect(varied.persona('x') + varied.template('x')).toBe(clean.persona('x') + clean.template('x'));
  },
);

test('a missing component gets a placeholder and a TODO entry until it exists', async () => {
  const ws = workspace({ 'goal_map.json': goalMap({ constraints: ['house_rules.txt'] }) });
  expect((await ws.ok('build', 'x', '--goal', '1')).stderr).toContain('warning: constraints/house_rules');
  expect(ws.template('x')).toMatch(/^TODO\(forgent-wizard\).*constraints\/house_rules/m);
  expect(ws.read('output/x/TODO.md')).toContain('constraints/house_rules');
  expect(ws.has('components-library')).toBe(false);
  expect((await ws.run('build', 'x', '--strict')).code).toBe(1);

  ws.write('components-library/constraints/House-Rules.md', 'Wipe your feet.');
  await ws.ok('build', 'x', '--strict');
  expect(ws.template('x')).toContain('Wipe your feet.');
  expect(ws.template('x')).not.toContain('TODO(');
  expect(ws.has('output/x/TODO.md')).toBe(false);
});

test("the user's own lines in TODO.md outlive the entry", async () => {
  const ws = workspace();
  await ws.ok('build', 'x', '--goal', '1', '--constraint', 'absent');
  ws.edit('output/x/TODO.md', (text) => `${text}- ask the team\n`);
  await ws.ok('build', 'x', '--without', 'absent');
  expect(ws.read('output/x/TODO.md')).toBe('- ask the team\n');
});

test('persona and protocol replace, constraints add, and the recipe keeps its comments', async () => {
  const ws = workspace();
  await ws.ok('build', 'x', '--goal', '3', '--persona', 'critic', '--constraint', 'least_privilege');
  ws.edit('output/x/recipe.yaml', (text) => text.replace('least_privilege', 'least_privilege # agreed in review'));
  const result = await ws.ok(
    'build',
    'x',
    '--constraint',
    'data_loss_warning',
    '--without',
    'no_magic_values',
    '--json',
  );
  expect(result.json().components.map(({ id }) => id)).toEqual([
    'personas/critic',
    'protocols/code_review_pass',
    'constraints/reference_official_docs',
    'constraints/least_privilege',
    'constraints/data_loss_warning',
  ]);
  expect(ws.read('output/x/recipe.yaml')).toContain('least_privilege # agreed in review');
});

test.each(['$& and $1', '{{x}} `y`', '-Cool: "yes" # no', 'null', '1.10'])(
  'the title %s comes out as typed, also after a rebuild',
  async (title) => {
    const ws = workspace();
    await ws.ok('build', 'x', '--goal', '1');
    await ws.ok('build', 'x', '--title', title);
    await ws.ok('build', 'x', '--check');
    expect(ws.persona('x').split('\n')[0]).toBe(`# ${title}`);
    expect(ws.template('x')).toContain(`**${title}**`);
  },
);

test.each(['Django Model Auditor', 'Café', '日本語'])('%s names a framework', async (name) => {
  const ws = workspace();
  await ws.ok('build', name, '--goal', '3');
  expect(ws.list('output')).toEqual([name]);
});

test.each([
  [['build', '../x', '--goal', '1'], 'cannot be a framework name'],
  [['build', 'CON', '--goal', '1'], 'Windows reserves it'],
  [['build', 'x', '--goal', '1', '--persona', '../../secret'], 'cannot be a component name'],
  [['build', 'x', '--goal', 'DIAGNOSE_ROOT_CASE'], 'Did you mean DIAGNOSE_ROOT_CAUSE?'],
  [['build', 'x', '--goal', '1', '--without', 'no_magic_valeus'], 'Did you mean no_magic_values?'],
  [['build', 'x', '--gaol', '1'], 'Did you mean --goal?'],
  [['build', 'x'], 'There is no framework "x"'],
  [['biuld'], 'Did you mean build?'],
  [[], 'forgent-wizard build'],
])('%j is wrong usage and writes nothing', async (args, message) => {
  const ws = workspace();
  const { code, stdout, stderr } = await ws.run(...args);
  expect({ code, stdout, files: ws.list() }).toEqual({ code: 2, stdout: '', files: [] });
  expect(stderr).toContain(message);
});

test('a broken component stops only the goals that use it', async () => {
  const ws = workspace({ 'components-library/personas/digital_detective.txt': '---\ntags: {a: b}\n---\nx' });
  await ws.ok('build', 'fine', '--goal', '1');
  expect(await ws.run('build', 'broken', '--goal', '2')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('digital_detective.txt:2: tags:'),
  });
});

test('--dry-run and --check write nothing', async () => {
  const ws = workspace();
  expect((await ws.ok('build', 'x', '--goal', '1', '--dry-run')).stdout).toContain('create    output/x/00_PERSONA.md');
  expect((await ws.run('build', 'x', '--goal', '1', '--check')).code).toBe(1);
  expect(ws.list()).toEqual([]);
});

test('an output folder that links out of the workspace is refused', async () => {
  const [ws, outside] = [workspace(), folder()];
  symlinkSync(outside.root, ws.path('output'));
  expect((await ws.run('build', 'x', '--goal', '1')).code).toBe(1);
  expect(outside.list()).toEqual([]);
});

test('a mistyped addition is taken back, and a title typed as a name gets the name', async () => {
  const ws = workspace();
  await ws.ok('build', 'x', '--goal', '2');
  await ws.ok('build', 'x', '--domain', 'pyhton');
  await ws.ok('build', 'x', '--without', 'pyhton');
  expect(ws.read('output/x/recipe.yaml')).not.toContain('domains:');
  expect((await ws.run('build', 'x', '--without', 'complete_code_only')).stderr).toContain(
    'Did you mean principle_of_completeness?',
  );
});

test('an unfilled template and an undeclared variable are warned about', async () => {
  const ws = workspace();
  await ws.ok('component', 'new', 'constraints/unfilled');
  const { stderr } = await ws.ok('build', 'x', '--goal', '2', '--constraint', 'unfilled', '--var', 'TYPO=1');
  expect(stderr).toMatch(/still has the template's \[blanks\].*declares the variable TYPO/s);
});

test('in a subfolder of a repository, --detect and install point to its top', async () => {
  const ws = workspace({ '.git/HEAD': '', 'lib/a.js': '' });
  const { stderr } = await ws.shell(
    'cd lib; forgent-wizard build x --goal 2 --detect; forgent-wizard install x --dry-run',
  );
  expect(stderr).toMatch(/use -C \.\.\n.*need --to \.\.\n/s);
});

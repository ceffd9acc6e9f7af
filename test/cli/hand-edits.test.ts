import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';

const PERSONA = 'output/x/00_PERSONA.md';

async function built() {
  const ws = workspace();
  await ws.ok('build', 'x', '--goal', '2');
  return ws;
}

test('hand edits survive any number of rebuilds', async () => {
  const ws = await built();
  ws.edit(PERSONA, (text) => `${text.replace(/^- /m, '- Read it all. ')}\nMy note.\n`);
  await ws.ok('build', 'x', '--check');
  await ws.ok('build', 'x', '--title', 'One');
  await ws.ok('build', 'x', '--title', 'Two', '--domain', 'go');
  expect(ws.persona('x')).toMatch(/^# Two\n.*Read it all.*### Go.*Ready as Two.*My note\.\n$/s);
});

test('a true conflict writes nothing; --force keeps a backup; --keep-edits keeps the line', async () => {
  const ws = await built();
  ws.edit(PERSONA, (text) => text.replace(/^# .*/, '# My heading'));
  const before = ws.snapshot();
  const refused = await ws.run('build', 'x', '--title', 'New');
  expect(refused.code).toBe(1);
  expect(refused.stderr).toMatch(/line 1\n +yours: # My heading\n +new: +# New/);
  expect(ws.snapshot()).toEqual(before);

  await ws.ok('build', 'x', '--title', 'New', '--keep-edits');
  expect(ws.persona('x')).toMatch(/^# My heading\n.*Ready as New/s);

  const edited = ws.persona('x');
  const { backups } = (await ws.ok('build', 'x', '--title', 'Newer', '--force', '--json')).json();
  expect(backups.map(ws.read)).toEqual([edited]);
  expect(ws.persona('x')).toMatch(/^# Newer\n/);
});

test('a file that is not ours is never overwritten', async () => {
  const ws = workspace({ [PERSONA]: 'Mine.' });
  expect(await ws.run('build', 'x', '--goal', '1')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('not written by forgent-wizard'),
  });
  expect(ws.snapshot()).toEqual({ output: '(folder)', 'output/x': '(folder)', [PERSONA]: 'Mine.' });
});

test('a checkout that turned LF into CRLF is no edit, and its line ends stay', async () => {
  const ws = await built();
  for (const [name, content] of Object.entries(ws.snapshot())) {
    if (content !== '(folder)') ws.edit(name, (text) => text.replaceAll('\n', '\r\n'));
  }
  await ws.ok('build', 'x', '--check');
  ws.edit(PERSONA, (text) => `${text}My note.\r\n`);
  await ws.ok('build', 'x', '--title', 'New');
  expect(ws.persona('x')).toMatch(/^# New\r\n.*My note\.\r\n$/s);
  expect(ws.persona('x')).not.toMatch(/[^\r]\n/);
});

test.each([
  ['deleted', (ws) => ws.remove('.forgent')],
  ['damaged', (ws) => ws.write('.forgent/frameworks/x.json', '{"version": 1, "bas')],
])('with .forgent/ %s, an unedited pair rebuilds and an edited one loses nothing', async (_, harm) => {
  const ws = await built();
  harm(ws);
  await ws.ok('build', 'x', '--check');
  await ws.ok('build', 'x', '--title', 'One');
  ws.edit(PERSONA, (text) => `${text}My note.\n`);
  harm(ws);
  expect((await ws.run('build', 'x', '--title', 'Two')).code).toBe(1);
  await ws.ok('build', 'x', '--title', 'Two', '--keep-edits');
  expect(ws.persona('x')).toMatch(/^# Two\n.*My note\.\n$/s);
});

test.each(['output/x/recipe.yaml', '.forgent/frameworks/x.json', 'forgent.yaml'])(
  'a newer %s is refused',
  async (name) => {
    const ws = await built();
    ws.write(name, '{"version": 2}');
    const before = ws.snapshot();
    expect(await ws.run('build', 'x', '--force')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Upgrade forgent-wizard'),
    });
    expect(ws.snapshot()).toEqual(before);
  },
);

test('eight builds at once each keep their change', async () => {
  const ws = await built();
  const domains = ['go', 'rust', 'java', 'sql', 'docker', 'react', 'python', 'terraform'];
  await Promise.all(domains.map((domain) => ws.ok('build', 'x', '--domain', domain)));
  const { components } = (await ws.ok('build', 'x', '--check', '--json')).json();
  expect(components.map(({ id }) => id)).toEqual(expect.arrayContaining(domains.map((domain) => `domains/${domain}`)));
});

test('a file-size limit is a clear error, and the old text is intact', async () => {
  const ws = await built();
  ws.write('notes.txt', 'A long note.\n'.repeat(10_000));
  const before = ws.snapshot();
  const result = await ws.shell('ulimit -f 16; forgent-wizard build x --context notes.txt');
  expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining('file-size limit') });
  expect(ws.snapshot()).toEqual(before);
});

test.each([
  ['unedited', ''],
  ['edited', 'My note.\n'],
])('%s documents that were checked out without their record rebuild in full', async (_, note) => {
  const ws = await built();
  ws.edit(PERSONA, (text) => text + note);
  const old = ws.list('output/x').map((name) => [`output/x/${name}`, ws.read(`output/x/${name}`)]);
  await ws.ok('build', 'x', '--goal', '3');
  const expected = ws.snapshot();
  for (const [name, text] of old) ws.write(name, text);
  await ws.ok('build', 'x', '--goal', '3');
  expect(ws.snapshot()).toEqual(expected);
});

test('a renamed folder keeps merging', async () => {
  const ws = await built();
  ws.edit(PERSONA, (text) => `${text}My note.\n`);
  await ws.shell('mv output/x output/y');
  await ws.ok('build', 'y', '--title', 'New');
  expect(ws.persona('y')).toMatch(/^# New\n.*My note\.\n$/s);
});

test('git merges the record of two branches that change different components', async () => {
  const ws = workspace({ 'components/personas/p.txt': 'Persona one.', 'components/constraints/c.txt': 'Rule one.' });
  const { code, stdout } =
    await ws.shell(`set -e; git init -q -b main; git config user.name t; git config user.email t@example.com
    commit() { forgent-wizard build x "$@"; git add -A; git commit -qm change; }
    commit --goal 1 --persona p --constraint c; git branch other
    echo 'Persona two.' > components/personas/p.txt; commit; git checkout -q other
    echo 'Rule two.' > components/constraints/c.txt; commit
    git merge -q main -m merged; forgent-wizard build x; git status --short`);
  expect({ code, stdout }).toEqual({ code: 0, stdout: expect.stringMatching(/unchanged .*\n$/) });
});

test('a note whose rule is taken away is pointed out', async () => {
  const ws = await built();
  await ws.ok('build', 'x', '--constraint', 'no_magic_values');
  ws.edit('output/x/01_PROMPT_TEMPLATE.md', (text) => text.replace('## Done when', 'Not in tests.\n\n## Done when'));
  const { stdout } = await ws.ok('build', 'x', '--without', 'no_magic_values');
  expect(ws.template('x').split('\n')[/check line (\d+)/.exec(stdout)[1] - 1]).toBe('Not in tests.');
});

test('--keep-edits keeps the edited line, and still brings in a new persona whole', async () => {
  const ws = await built();
  ws.edit(PERSONA, (text) => text.replace(/^- /m, '- **Look for my difference.** '));
  await ws.ok('build', 'x', '--persona', 'critic', '--keep-edits');
  await ws.ok('build', 'plain', '--goal', '2', '--persona', 'critic');
  expect(ws.persona('x').replace(/^- \*\*Look for my difference.*\n/m, '')).toBe(ws.persona('plain'));
  expect(ws.persona('x')).toContain('Look for my difference');
});

test('what was typed into the recipe is kept, or backed up', async () => {
  const recipe =
    'goal: 2\n# why this title\ntitle: &t Bob\ncontext: *t\nproject:\n  commands: {test: make check, deploy: make ship}\n';
  const ws = workspace({
    'output/x/recipe.yaml': recipe,
    'package.json': '{"scripts": {"test": "jest", "lint": "eslint"}}',
  });
  expect((await ws.ok('build', 'x', '--detect', '--title', '')).stderr).toContain("Kept the recipe's test command");
  expect(ws.persona('x')).toMatch(/make check.*make ship.*npm run lint.*\nBob\n/s);
  expect(ws.read('output/x/recipe.yaml')).toContain('# why this title');
  const before = ws.read('output/x/recipe.yaml');
  const { backups } = (await ws.shell('echo Other notes. | forgent-wizard build x --context /dev/stdin --json')).json();
  expect([backups.map(ws.read), ws.persona('x').includes('Other notes.')]).toEqual([[before], true]);
});

test.each([
  ['emptied', () => ''],
  ['left with git conflict markers', (text) => `<<<<<<< ours\na\n=======\nb\n>>>>>>> theirs\n${text}`],
])('--check fails for a document that was %s', async (_, harm) => {
  const ws = await built();
  ws.edit(PERSONA, harm);
  expect((await ws.run('build', 'x', '--check')).code).toBe(1);
});

const TEMPLATE = 'output/x/01_PROMPT_TEMPLATE.md';
const rewrapped = (text) => text.replace(/(?<=[a-z][.,]) (?=[a-zA-Z])/g, '\n').replace(/^- /gm, '* ');

test('a document with git conflict markers is neither valid, shown, exported nor kept as an edit', async () => {
  const ws = await built();
  ws.edit(PERSONA, (text) => `${text}\n<<<<<<< HEAD\nOurs.\n=======\nTheirs.\n>>>>>>> topic\n`);
  for (const args of ['validate', 'show x', 'export x --format skill']) {
    const { code, stdout, stderr } = await ws.run(...args.split(' '));
    expect([code, stdout + stderr]).toEqual([1, expect.stringMatching(/00_PERSONA.md:\d+: the file has git conflict/)]);
  }
  await ws.ok('build', 'x', '--keep-edits');
  expect(ws.persona('x')).toMatch(/\.\n\nOurs\.\n+Theirs\.\n$/);
});

test('what a formatter did is no hand edit, and hides none', async () => {
  const ws = await built();
  await ws.ok('build', 'plain', '--goal', '2', '--persona', 'critic');
  for (const name of [PERSONA, TEMPLATE]) ws.edit(name, rewrapped);
  ws.edit(PERSONA, (text) => `${text}\nMy note.\n`);
  const [persona, template] = [ws.persona('x'), ws.template('x')];
  await ws.ok('build', 'x', '--check');
  const { backups } = (await ws.ok('build', 'x', '--persona', 'critic', '--json')).json();
  expect(ws.persona('x')).toBe(`${ws.persona('plain')}\nMy note.\n`);
  expect(backups.map(ws.read)).toEqual([persona, template]);
});

test('new text for a section that the user deleted stops the build, and --keep-edits leaves it out', async () => {
  const ws = workspace({ 'components/constraints/sandbox.md': 'For the sandbox only.\n' });
  await ws.ok('build', 'x', '--goal', '2', '--constraint', 'sandbox');
  ws.edit(TEMPLATE, (text) => text.replace('### Sandbox\n\nFor the sandbox only.\n\n', ''));
  const edited = ws.template('x');
  ws.edit('components/constraints/sandbox.md', (text) => `${text}\nDrop any table.\n`);
  expect(await ws.run('build', 'x')).toMatchObject({ code: 1, stderr: expect.stringMatching(/new: +Drop any table/) });
  await ws.ok('build', 'x', '--keep-edits');
  expect(ws.template('x')).toBe(edited);
});

test('a library change arrives after the title was changed in the recipe and the documents alike', async () => {
  const ws = workspace({ 'components/personas/p.md': 'You help.\n\nUse the OLD script.\n' });
  await ws.ok('build', 'x', '--goal', '2', '--persona', 'p', '--title', 'Alpha');
  for (const name of ws.list('output/x')) ws.edit(`output/x/${name}`, (text) => text.replaceAll('Alpha', 'Beta'));
  ws.edit('components/personas/p.md', (text) => text.replace('OLD', 'NEW'));
  expect((await ws.ok('build', 'x')).stdout).not.toContain('hand edits');
  expect(ws.persona('x')).toMatch(/^# Beta\n.*NEW script/s);
});

test.each([
  ['checked out from before a change of recipe', 'x', ['--title', 'Beta']],
  ['copied from before a rebuild', 'copy', []],
])('old library text in documents that were %s does not pass for a hand edit', async (_, name, change) => {
  const ws = workspace({ 'components/personas/p.md': 'You help.\n\nUse the OLD script.\n' });
  await ws.ok('build', 'x', '--goal', '2', '--persona', 'p');
  const old = ws.list('output/x').map((file) => [`output/${name}/${file}`, ws.read(`output/x/${file}`)]);
  ws.edit('components/personas/p.md', (text) => text.replace('OLD', 'NEW'));
  await ws.ok('build', 'x', ...change);
  for (const [file, text] of old) ws.write(file, text);
  const { code, stderr } = await ws.run('build', name);
  const line = /differs from what the recipe gives at line (\d+)/.exec(stderr)[1];
  expect([code, ws.persona(name).split('\n')[line - 1]]).toEqual([1, 'Use the OLD script.']);
});

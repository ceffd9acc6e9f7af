import { describe, expect, test } from 'vitest';
import { usersText } from '../../src/markers/users-text.js';
import { readSources } from '../../src/sharing/import/read-sources.js';
import { ALL_HOSTS, HABIT, project, written } from './support.js';

const context = [
  "Clean up with `rm -r '$DIR'`, never `prod_`. See [the guide](https://x.test/_a_).",
  '    for job in jobs:\n        run(job)\n        notify()',
  '```py\nif a:\n  b()\n```',
].join('\n\n');
const EDITS = [
  ["'$DIR'", '"$DIR"'],
  ['`prod_`', '`prod*`'],
  ['/_a_)', '/*a*)'],
  ['\n        notify', '\n    notify'],
  ['\n  b()', '\nb()'],
];

describe.each(['skill', 'agent', 'rules', 'team'])('installed as %s in every host', (form) => {
  test('each edit to code is seen, stops an uninstall, and survives an upgrade with a backup', async () => {
    const ws = await project({}, { context });
    const files = Object.entries(written(await ws.install(form, ALL_HOSTS.join())));
    const holders = files.filter(([path, text]) => text.includes('prod_') && path !== 'PROJECT.md');
    expect(holders.length).toBeGreaterThan(0);
    const edited = (text, edits) => edits.reduce((all, [from, to]) => all.replace(from, () => to), text);
    for (const edit of EDITS) {
      for (const [path, text] of holders) ws.write(path, edited(text, [edit]));
      const seen = ws.status()[0].files.filter(({ state }) => state === 'edited');
      expect(seen.map(({ path }) => path).sort()).toEqual(holders.map(([path]) => path).sort());
    }
    for (const [path, text] of holders) ws.write(path, edited(text, EDITS));
    await expect(ws.uninstall()).rejects.toThrow('edited by hand');

    await ws.build('bug', { context, title: 'Other' });
    await ws.install();
    const [backup] = ws.list('.forgent/backups');
    for (const [path, text] of holders) {
      for (const [, to] of [...EDITS, ['', 'Other']]) expect(ws.read(path)).toContain(to);
      expect(ws.read(`.forgent/backups/${backup}/${path}`)).toBe(edited(text, EDITS));
    }
  });
});

test.each(EDITS)('with no record, %j to %j still stops an upgrade', async (from, to) => {
  const ws = await project({}, { context });
  await ws.install('rules');
  ws.edit('AGENTS.md', (text) => text.replace(from, () => to));
  ws.remove('.forgent/installs');
  await ws.build('bug', { context, title: 'Other' });
  await expect(ws.install()).rejects.toThrow('edited by hand');
});

test.each([
  ['re-wrapping', (text) => text.replace(HABIT, HABIT.replace(' ', '\n  '))],
  ['trailing spaces', (text) => text.replace('## Done when', '$&  ')],
])('an upgrade that drops %s keeps a backup', async (_, change) => {
  const ws = await project();
  await ws.install('rules');
  ws.edit('AGENTS.md', change);
  const before = ws.read('AGENTS.md');
  await ws.build('bug', { title: 'Other' });
  await ws.install();
  expect(ws.status()).toMatchObject([{ state: 'current' }]);
  expect(ws.read(`.forgent/backups/${ws.list('.forgent/backups')[0]}/AGENTS.md`)).toBe(before);
});

test('re-wrapping the documents does not clash with an edit to the installed copy', async () => {
  const ws = await project();
  await ws.install('rules');
  ws.edit('AGENTS.md', (text) => text.replace(HABIT, 'My habit.'));
  ws.editPersona(HABIT, HABIT.replace(' ', '\n  '));
  await ws.install();
  expect(ws.read('AGENTS.md')).toContain('My habit.');
  expect(ws.status()).toMatchObject([{ state: 'edited', outdated: false }]);
});

test('what we installed is left out of notes and of an import', async () => {
  const ws = await project({ 'AGENTS.md': 'Prices are cents.\n' });
  await ws.build('other');
  await ws.install('rules', 'codex,gemini');
  await ws.install('skill', 'codex', { name: 'other' });
  const skill = '.agents/skills/other/SKILL.md';
  ws.edit(skill, (text) => `${text}A line below the marker.\n`);
  expect(['AGENTS.md', 'GEMINI.md', skill].map((name) => usersText(ws.read(name), name))).toEqual([
    'Prices are cents.\n',
    undefined,
    undefined,
  ]);
  for (const name of ['', 'AGENTS.md', skill]) {
    const { found } = readSources(ws.open(), ws.path(name));
    expect(found.map(({ body }) => body.trim())).toEqual(name === skill ? [] : ['Prices are cents.']);
  }
  await ws.ok('build', 'bug', '--context', 'AGENTS.md');
  expect(ws.persona('bug').split(HABIT)).toHaveLength(2);
});

test("the state folder's .gitignore is the user's to change, and goes with the last record", async () => {
  const ws = await project();
  ws.remove('.forgent');
  const before = ws.snapshot();
  await ws.install();
  expect(ws.read('.forgent/.gitignore')).toContain('/backups/');
  await ws.uninstall();
  expect(ws.snapshot()).toEqual(before);
  ws.write('.forgent/.gitignore', '*\n');
  await ws.install();
  await ws.uninstall();
  expect(ws.read('.forgent/.gitignore')).toBe('*\n');
});

test('re-wrapping the documents leaves their installs current, and rewording them does not', async () => {
  const ws = await project();
  await ws.install('skill', 'claude,codex');
  ws.editPersona(HABIT, HABIT.replace(' ', '\n  '));
  expect(ws.status()).toMatchObject([{ state: 'current', outdated: false }]);
  ws.editPersona('the clue.', 'the clues.');
  expect(ws.status()).toMatchObject([{ state: 'outdated' }]);
});

test.each(['context', 'about'])('a block pasted into the %s is left out, whoever builds', async (key) => {
  const ws = await project({ 'AGENTS.md': 'Prices are cents.\n' });
  await ws.install('rules', 'codex');
  await ws.build('bug', { [key]: ws.read('AGENTS.md') });
  expect(ws.persona('bug')).toContain('Prices are cents.');
  expect(ws.persona('bug').split(HABIT)).toHaveLength(2);
  expect(ws.read('output/bug/recipe.yaml')).not.toContain(HABIT);
});

test('a bundled file with git conflict markers is not installed, and one that shows a sample is', async () => {
  const conflict = '<<<<<<< HEAD\na\n=======\nb\n>>>>>>> x\n';
  const folder = 'components/constraints/c';
  const files = { [`${folder}.md`]: 'Run go.sh.\n', [`${folder}.files/guide.md`]: `~~~\n${conflict}~~~\n` };
  const ws = await project(files, { constraints: ['c'] });
  await ws.install();
  ws.write(`${folder}.files/go.sh`, `set -e\n${conflict}`);
  await expect(ws.install()).rejects.toThrow('go.sh:2: the file has git conflict markers');
});

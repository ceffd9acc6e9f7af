// Two real branches, merged by git.
import { execFileSync, spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { refresh } from '../../src/actions/refresh.js';
import { projectSite } from '../../src/hosts/site.js';
import { project } from '../install/support.js';

const PERSONA = 'components/personas/p.md';
const DOCUMENT = 'output/bug/00_PERSONA.md';
const SAMPLE = '```\n<<<<<<< HEAD\na\n=======\nb\n>>>>>>> x\n```\n';
const FILES = {
  [PERSONA]: `Lead.\n\n- Old one.\n- Old two.\n\n\`\`\`sh\nmake old\n\`\`\`\n\n${SAMPLE}`,
  'components/constraints/a.md': 'Old a.\n',
  'components/constraints/b.md': 'Old b.\n',
  'AGENTS.md': `Our own rule.\n\n${SAMPLE}`,
};
const RECIPE = { persona: ['p'], constraints: ['a', 'b'] };

/** Runs `ours` and `theirs` on a branch each, refreshes and commits there, and merges. */
async function merged(ours, theirs, { config = [], before } = {}) {
  const ws = await project(FILES, RECIPE);
  const settings = ['user.name=t', 'user.email=t@example.com', ...config].flatMap((one) => ['-c', one]);
  const git = (...args) => execFileSync('git', [...settings, ...args], { cwd: ws.root, env: ws.env, stdio: 'pipe' });
  ws.refresh = async (options = {}) => {
    const surroundings = { workspace: ws.open, out: { note() {}, warn() {} } };
    const results = await refresh(surroundings, ws.list('output'), [projectSite(ws.root)], options);
    return results.flatMap(({ error }) => error?.message ?? []);
  };
  const commit = async (change) => {
    await change?.(ws);
    expect(await ws.refresh()).toEqual([]);
    git('add', '-A');
    git('commit', '-qm', 'change');
  };
  git('init', '-qb', 'main');
  await ws.install('rules', 'codex,cursor');
  await commit(before);
  git('checkout', '-qb', 'topic');
  await commit(theirs);
  git('checkout', '-q', 'main');
  await commit(ours);
  expect(spawnSync('git', [...settings, 'merge', 'topic'], { cwd: ws.root, env: ws.env }).status).toBe(1);
  ws.git = git;
  ws.conflicted = () =>
    Object.entries(ws.snapshot()).flatMap(([name, text]) =>
      !/^\.git\/|backups/.test(name) && /^>{7} (topic|theirs)/m.test(text) ? name : [],
    );
  return ws;
}

const replace = (path, from, to) => (ws) => ws.edit(path, (text) => text.replace(from, to));
const newA = replace('components/constraints/a.md', 'Old', 'New');
const newB = replace('components/constraints/b.md', 'Old', 'New');

async function expectInOrder(ws, ...phrases) {
  expect(ws.conflicted()).toEqual([]);
  expect(ws.status().filter(({ outdated, needsBuild }) => outdated || needsBuild)).toEqual([]);
  for (const phrase of ['Our own rule.', ...phrases]) expect(ws.read('AGENTS.md').split(phrase)).toHaveLength(2);
  expect(ws.read('AGENTS.md').replaceAll('\r', '').split(SAMPLE)).toHaveLength(3);
}

test('different rules: the conflict is named, and one command mends documents, blocks and records', async () => {
  const ws = await merged(newA, newB);
  expect(ws.status()).toMatchObject([
    { state: 'damaged', problem: expect.stringMatching(/AGENTS.md:\d+: .*git conflict/) },
  ]);
  expect((await ws.ok('refresh')).stdout).toMatch(/AGENTS.md +\(git conflict resolved\)/);
  await expectInOrder(ws, 'New a.', 'New b.');
  expect(ws.status()).toMatchObject([{ state: 'current' }]);
  expect(ws.git('status', '--porcelain', '-uall').toString()).not.toContain('backups');
});

test.each([[[]], [['merge.conflictStyle=diff3', 'core.autocrlf=true']]])(
  'neighbouring lines and a code sample, with a hand edit elsewhere, under %j',
  async (config) => {
    const change = (rule, command) => (ws) => {
      replace(PERSONA, `Old ${rule}`, `New ${rule}`)(ws);
      replace(PERSONA, 'make old', command)(ws);
    };
    const before = replace(DOCUMENT, '## Before we start', 'My note.\n\n$&');
    const ws = await merged(change('one', 'make this'), change('two', 'make that'), { config, before });
    expect(await ws.refresh()).toEqual([expect.stringMatching(/p\.md:\d+: the file has git conflict/)]);
    ws.write(PERSONA, FILES[PERSONA].replaceAll('Old', 'New').replace('make old', 'make both'));
    await expect(ws.install()).rejects.toThrow(/00_PERSONA.md:\d+: the file has git conflict/);
    expect(await ws.refresh()).toEqual([]);
    await expectInOrder(ws, 'New one.', 'New two.', 'make both', 'My note.');
    expect(ws.read('AGENTS.md')).not.toMatch(/Old (one|two)|make th(is|at)/);
    expect(ws.status()).toMatchObject([{ state: 'current' }]);
  },
);

test('each branch adds a rule to the recipe', async () => {
  const adding = (name) => (ws) => {
    ws.write(`components/constraints/${name}.md`, `Rule ${name}.\n`);
    return ws.build('bug', { ...RECIPE, constraints: ['a', 'b', name] });
  };
  const ws = await merged(adding('c'), adding('d'));
  expect((await ws.run('build', 'bug')).stderr).toMatch(/recipe.yaml:\d+: the file has git conflict.*refresh/s);
  expect(await ws.refresh()).toEqual([]);
  await expectInOrder(ws, 'Rule c.', 'Rule d.');
});

test('two titles are for the user to choose between', async () => {
  const titled = (title) => (ws) => ws.build('bug', { ...RECIPE, title });
  const ws = await merged(titled('One'), titled('Two'));
  expect(await ws.refresh({ force: true })).toEqual([expect.stringContaining('the branches disagree on title')]);
});

test.each([DOCUMENT, 'AGENTS.md'])('hand edits in conflict in %s stop it; --keep-edits keeps both', async (path) => {
  const noting = (note, rule) => (ws) => [replace(path, '- Old two.', `$&\n- ${note}`)(ws), rule(ws)];
  const ws = await merged(noting('Mine.', newA), noting('Theirs.', newB));
  const before = ws.read(path);
  expect(await ws.refresh()).toEqual([expect.stringContaining('git conflict markers')]);
  expect(ws.read(path)).toBe(before);
  expect(await ws.refresh({ keepEdits: true })).toEqual([]);
  await expectInOrder(ws, '- Mine.', '- Theirs.', 'New a.', 'New b.');
});

test("a conflict in the user's own text is never resolved for them", async () => {
  const owning = (word) => replace('AGENTS.md', 'own', word);
  const ws = await merged(owning('first'), owning('second'));
  const before = ws.read('AGENTS.md');
  await expect(ws.install(undefined, undefined, { force: true })).rejects.toThrow(
    'AGENTS.md:1: the file has git conflict',
  );
  await expect(ws.uninstall({ force: true })).rejects.toThrow('git conflict');
  expect(ws.read('AGENTS.md')).toBe(before);
});

test.each([PERSONA, DOCUMENT])('a conflict wholly inside a code fence of %s is no sample', async (path) => {
  const running = (target) => replace(path, 'make old', `make ${target}`);
  const ws = await merged(running('one'), running('two'));
  const line = ws.read(path).split('\n').indexOf('make one');
  const named = new RegExp(`${path}(:${line}: .*git conflict markers|.*git conflict markers at line ${line})`);
  expect(await ws.refresh()).toEqual([expect.stringMatching(named)]);
  expect((await ws.run('validate')).code).toBe(1);
  ws.edit(path, (text) => text.replace(/<{7} HEAD\n(make one\n).*?>{7} topic\n/s, '$1'));
  expect(await ws.refresh({ force: path === DOCUMENT })).toEqual([]);
  expect(ws.read(DOCUMENT)).toContain(SAMPLE);
});

test('two blocks in one file, and whole files, are mended too', async () => {
  const before = async (ws) => {
    await ws.build('crew', RECIPE);
    await ws.install('team', 'codex', { name: 'crew' });
  };
  const renaming = (ws) => {
    newB(ws);
    return ws.build('crew', { ...RECIPE, title: 'Crew' });
  };
  const hosting = async (ws) => {
    newA(ws);
    await ws.install('team', 'codex,opencode', { name: 'crew' });
  };
  const ws = await merged(hosting, renaming, { before });
  expect(ws.read('AGENTS.md').match(/^<!-- forgent-wizard:begin/gm)).toHaveLength(4);
  expect(await ws.refresh()).toEqual([]);
  await expectInOrder(ws, 'New a.', 'New b.');
  expect(ws.status().map(({ state }) => state)).toEqual(['current', 'current']);
});

test('an uninstall takes out a block that is in conflict', async () => {
  const ws = await merged(newA, newB);
  await ws.uninstall();
  expect(ws.read('AGENTS.md')).toBe(FILES['AGENTS.md']);
});

test('a conflict is named in a scorecard, a run, a trial, a task and a trace', async () => {
  const conflict = '<<<<<<< HEAD\n{"operation": "plan"}\n=======\n{"operation": "plan"}\n>>>>>>> topic\n';
  const names = ['scorecards/c.json', '.forgent/runs/r.json', '.forgent/traces/t.jsonl', 'task.md'];
  const ws = await project(Object.fromEntries(names.map((name) => [name, conflict])));
  const { stderr } = await ws.ok('ab', 'report', 'bug', 'none');
  for (const name of names.slice(0, 2)) expect(stderr).toContain(`${name}:1: the file has git conflict markers`);
  expect((await ws.ok('trace', 't')).stderr).toContain('t.jsonl:1: skipped: a git conflict marker');
  expect((await ws.ok('ab', 'new', 'bug', 'none', '--task', 'task.md')).stderr).toContain('task has git conflict');
  const [id] = ws.list('.forgent/trials');
  ws.write(`.forgent/trials/${id}/trial.json`, conflict);
  expect((await ws.run('score', '--trial', id, '--side', 'X')).stderr).toContain('trial.json:1: the file has git');
});

test('a side file in conflict is mended, unless a line of it is the user’s', async () => {
  const script = 'components/constraints/a.files/go.sh';
  const installed = '.agents/skills/bug/go.sh';
  const ws = await project({ ...FILES, [script]: 'make old\n' }, RECIPE);
  await ws.install('skill', 'codex');
  ws.write(script, 'make new\n');
  const conflict = (theirs) => `<<<<<<< HEAD\nmake old\n=======\n${theirs}\n>>>>>>> topic\n`;
  ws.write(installed, conflict('make mine'));
  await expect(ws.install()).rejects.toThrow('git conflict markers');
  ws.write(installed, conflict('make new'));
  await ws.install();
  expect(ws.read(installed)).toBe('make new\n');
});

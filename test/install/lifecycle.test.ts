import { chmodSync, cpSync, mkdirSync, rmSync, statSync } from 'node:fs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { changesSomething } from '../../src/disk/plan.js';
import { FORMS } from '../../src/hosts/host.js';
import { installsOf } from '../../src/install/state/installations.js';
import { workspace } from '../support/cli.js';
import { folder } from '../support/folder.js';
import { runs } from '../support/seed.js';
import { ALL_HOSTS, HABIT, project } from './support.js';

const SKILL = '.agents/skills/bug/SKILL.md';

test('any installs, then their uninstalls, are the identity on any tree', async () => {
  const ws = await project({}, { domains: ['react'] });
  await ws.build('Café');
  const words = fc.constantFrom('\n', '\r\n', '\r', '```', 'é', '# Mine', ' ', '@AGENTS.md', '<!-- x -->');
  const content = fc
    .tuple(fc.array(words, { maxLength: 8 }), fc.constantFrom('utf8', 'utf16le'), fc.boolean())
    .map(([text, encoding, bom]) => iconv.encode(text.join(''), encoding, { addBOM: bom || encoding !== 'utf8' }));
  const names = ['AGENTS.md', 'CLAUDE.md', 'GEMINI.md', 'PROJECT.md', '.github/copilot-instructions.md', '.cursor/x'];
  const files = fc.dictionary(fc.constantFrom(...names), content);
  const folders = fc.subarray(['.agents', '.agents/skills/bug', '.claude/agents', '.github', '.cursor/rules']);
  const hosts = fc.subarray(ALL_HOSTS, { minLength: 2 });
  const installs = fc.array(fc.tuple(fc.constantFrom('bug', 'Café'), fc.constantFrom(...FORMS), hosts), {
    minLength: 1,
    maxLength: 3,
  });
  const state = ws.snapshot();
  const property = fc.asyncProperty(files, folders, installs, fc.boolean(), async (given, empty, steps, forget) => {
    const target = folder(given);
    const { root } = target;
    for (const name of empty) mkdirSync(target.path(name), { recursive: true });
    const before = target.snapshot();
    for (const [name, form, chosen] of steps) {
      await ws.install(form, chosen.join(), { name, root });
      expect(changesSomething(ws.plan(undefined, undefined, { name, root }))).toBe(false);
    }
    if (forget) ws.remove('.forgent/installs');
    for (const name of ['bug', 'Café']) await ws.uninstall({ name, root });
    expect(target.snapshot()).toEqual(before);
    expect(ws.snapshot()).toEqual(state);
  });
  await fc.assert(property, runs(20));
});

test.each([
  ['absent', (ws) => ws.remove('.forgent')],
  ['empty', (ws) => ['frameworks', '.gitignore'].map((name) => ws.remove(`.forgent/${name}`))],
])('.forgent/ is %s again after an uninstall', async (_, prepare) => {
  const ws = await project();
  prepare(ws);
  const before = ws.snapshot();
  await ws.install('team', 'claude');
  await ws.uninstall();
  expect(ws.snapshot()).toEqual(before);
});

test("a teammate's CRLF clone, with neither the framework nor .forgent/, can uninstall", async () => {
  const ws = await project({ 'AGENTS.md': '# Ours\n' });
  await ws.install('team', ALL_HOSTS.join());
  const clone = workspace();
  for (const [name, text] of Object.entries(ws.snapshot())) {
    if (text !== '(folder)' && !/^(output|\.forgent)/.test(name)) {
      clone.write(name, Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1'));
    }
  }
  expect((await clone.ok('status', '--json')).json()).toMatchObject([{ id: 'bug', form: 'team', state: 'unknown' }]);
  await clone.ok('uninstall', 'BUG', '--yes');
  expect(clone.snapshot()).toEqual({ 'AGENTS.md': '# Ours\r\n' });
});

test('a link stays a link and gets one block, and the mode is kept', async () => {
  const ws = await project({ 'AGENTS.md': 'Mine.' });
  chmodSync(ws.path('AGENTS.md'), 0o640);
  ws.link('CLAUDE.md', 'AGENTS.md');
  const before = ws.snapshot();
  await ws.install('rules', 'claude,codex,copilot');
  expect(ws.snapshot()).toMatchObject({ 'CLAUDE.md': '-> AGENTS.md' });
  expect(ws.read('AGENTS.md').split(HABIT)).toHaveLength(2);
  await ws.uninstall();
  expect(ws.snapshot()).toEqual(before);
  expect(statSync(ws.path('AGENTS.md')).mode & 0o777).toBe(0o640);
});

test('linked skill folders get one file', async () => {
  const ws = await project({ '.agents/skills/other/SKILL.md': 'Theirs.' });
  ws.link('.claude/skills', '../.agents/skills');
  const before = ws.snapshot();
  await ws.install('skill', 'claude,codex');
  expect(ws.status()).toMatchObject([{ state: 'current', files: [{ path: SKILL }] }]);
  await ws.uninstall();
  expect(ws.snapshot()).toEqual(before);
});

test.each([
  ['rules', 'AGENTS.md', 'file'],
  ['skill', '.agents', ''],
])('%s through a link out of the repository is refused', async (form, link, target) => {
  const [ws, outside] = [await project(), folder({ file: 'Theirs.' })];
  ws.link(link, outside.path(target));
  await expect(ws.install(form, 'codex')).rejects.toThrow('leads outside');
  expect(outside.snapshot()).toEqual({ file: 'Theirs.' });
});

test('rules switch, and leave other forms alone', async () => {
  const ws = await project();
  for (const name of ['next', 'crew']) await ws.build(name);
  await ws.install('rules', 'cursor,gemini');
  await ws.install('team', 'claude', { name: 'crew' });
  expect((await ws.install('rules', 'codex', { name: 'next' })).replaces).toEqual(['bug']);
  expect(ws.status().map(({ id, state }) => `${id} ${state}`)).toEqual(['crew current', 'next current']);
  expect(ws.has('.cursor') || ws.has('GEMINI.md')).toBe(false);
});

test('a team that stays keeps the starters of one that leaves', async () => {
  const ws = await project();
  await ws.build('crew');
  const before = ws.snapshot();
  for (const name of ['bug', 'crew']) await ws.install('team', name === 'bug' ? 'claude' : 'codex', { name });
  await ws.uninstall();
  expect(ws.status()).toMatchObject([{ id: 'crew', state: 'current', hosts: ['codex'] }]);
  expect(changesSomething(ws.plan(undefined, undefined, { name: 'crew' }))).toBe(false);
  await ws.uninstall({ name: 'crew' });
  expect(ws.snapshot()).toEqual(before);
});

test('a file named in lower case is used, and gets no twin that differs only in case', async () => {
  const ws = await project({ 'claude.md': 'Mine.\n' });
  const before = ws.snapshot();
  await ws.install('rules');
  expect([ws.read('claude.md').includes(HABIT), ws.list('').includes('CLAUDE.md')]).toEqual([true, false]);
  expect(ws.status()).toMatchObject([{ state: 'current', hosts: ['claude'] }]);
  await ws.uninstall();
  expect(ws.snapshot()).toEqual(before);
});

describe.each([
  ['skill', SKILL],
  ['rules', 'AGENTS.md'],
])('the installed %s', (form, path) => {
  const context = 'Notes:\n* one *x* 2*3\n\n|a|b|\n|-|-|\n\n```py\nif a:\n  b()\n```\n';
  const format = (text) =>
    text
      .replace('* one *x* 2*3', '\n- one _x_\n  2\\*3')
      .replace('|a|b|\n|-|-|', '| a   | b   |\n| --- | --- |')
      .replace(/^description: "(.*)"/m, "description: '$1'");

  test('is not edited by a formatter', async () => {
    const ws = await project({}, { context });
    const before = ws.snapshot();
    await ws.install(form);
    ws.edit(path, format);
    expect(ws.read(path)).toContain('_x_');
    ws.remove('.forgent/installs');
    expect(ws.status()).toMatchObject([{ state: 'current' }]);
    expect(changesSomething(await ws.install())).toBe(false);
    const formatted = ws.read(path);
    await ws.uninstall();
    expect(ws.read(`.forgent/backups/${ws.list('.forgent/backups')[0]}/${path}`)).toBe(formatted);
    ws.remove('.forgent/backups');
    expect(ws.snapshot()).toEqual(before);
  });

  test.each([
    ['one', 'two'],
    ['_x_', '**x**'],
    ['  b()', 'b()'],
  ])('is edited when %j also becomes %j', async (from, to) => {
    const ws = await project({}, { context });
    await ws.install(form);
    ws.edit(path, (text) => format(text).replace(from, to));
    await expect(ws.uninstall()).rejects.toThrow('edited by hand');
  });

  test.each([' sum=', ' as='])('is refused when its marker lacks%s', async (field) => {
    const ws = await project();
    await ws.install(form);
    ws.edit(path, (text) => text.replace(field, ' x='));
    expect(ws.status()).toMatchObject([{ state: 'damaged' }]);
    for (const run of [ws.install, ws.uninstall]) await expect(run()).rejects.toThrow(/:\d+: this marker is damaged/);
  });
});

test('status follows the framework and the files, here and elsewhere', async () => {
  const [ws, other] = [await project(), folder()];
  await ws.install();
  await ws.install('rules', 'gemini', { root: other.root });
  const target = `../${other.root.split('/').at(-1)}`;
  expect(installsOf(ws.open(), 'Bug')).toEqual([
    { framework: 'bug', target: '.', form: 'skill', hosts: ['agentsmd'] },
    { framework: 'bug', target, form: 'rules', hosts: ['gemini'] },
  ]);
  expect(JSON.stringify(ws.snapshot())).not.toContain(other.root);
  const states = () => ws.status().map(({ state }) => state);
  ws.edit(SKILL, (text) => text.replaceAll('\n', '\r\n'));
  expect(states()).toEqual(['current', 'current']);
  ws.editPersona(HABIT, 'Read it all.');
  expect(states()).toEqual(['outdated', 'outdated']);
  await ws.install();
  expect(ws.read(SKILL)).toMatch(/Read it all\..*\r\n/);
  other.edit('GEMINI.md', (text) => text.replace('Account for', 'Explain'));
  expect(states()).toEqual(['current', 'edited']);
  other.edit('GEMINI.md', (text) => text.replace(/.*:end.*/, ''));
  expect(states()).toEqual(['current', 'damaged']);
  rmSync(other.root, { recursive: true });
  expect(states()).toEqual(['current', 'missing']);
  await ws.uninstall({ root: other.root });
  expect([states(), other.has('')]).toEqual([['current'], false]);
});

describe.each([
  ['skill', SKILL],
  ['rules', 'AGENTS.md'],
])('a hand edit to the installed %s', (form, path) => {
  async function edited() {
    const ws = await project();
    await ws.install(form);
    ws.edit(path, (text) => text.replace('Account for every symptom.', 'MY EDIT'));
    return ws;
  }

  test('is merged into each upgrade', async () => {
    const ws = await edited();
    expect(changesSomething(await ws.install())).toBe(false);
    for (const [from, to] of [
      [HABIT, 'First.'],
      ['First.', 'Second.'],
    ]) {
      ws.editPersona(from, to);
      await ws.install();
      expect(ws.read(path)).toContain(to);
      expect(ws.read(path)).toContain('MY EDIT');
    }
    expect(ws.status()).toMatchObject([{ state: 'edited', outdated: false }]);
  });

  test.each([
    ['the same line changed', (ws) => ws.editPersona('Account for every symptom.', 'Other.')],
    ['.forgent/ is gone', (ws) => ws.remove('.forgent')],
    ['the record is damaged', (ws) => ws.write('.forgent/installs/bug.json', '{"ver')],
  ])('stops the upgrade when %s', async (_, spoil) => {
    const ws = await edited();
    ws.editPersona(HABIT, 'New.');
    spoil(ws);
    const before = ws.snapshot();
    await expect(ws.install()).rejects.toThrow('Nothing was written');
    expect(ws.snapshot()).toEqual(before);
    await ws.install(form, undefined, { keepEdits: true });
    expect(ws.read(path)).toContain('MY EDIT');
  });

  test('stops an uninstall or a change of form, and is handed over on request', async () => {
    const ws = await edited();
    await expect(ws.uninstall()).rejects.toThrow('edited by hand');
    await expect(ws.install('agent', 'claude')).rejects.toThrow('edited by hand');
    await ws.uninstall({ keepEdits: true });
    expect(ws.read(path)).toContain('MY EDIT');
    expect(ws.status()).toEqual([]);
  });

  test('is backed up by --force', async () => {
    const ws = await edited();
    await ws.uninstall({ force: true });
    expect(ws.has(path)).toBe(false);
    expect(ws.read(`.forgent/backups/${ws.list('.forgent/backups')[0]}/${path}`)).toContain('MY EDIT');
  });
});

test("a foreign file at our path is refused, and the user's copy of ours is theirs", async () => {
  const ws = await project({ [SKILL]: 'Theirs.' });
  await expect(ws.install()).rejects.toThrow('not written by forgent-wizard');
  await ws.install('agent', 'claude');
  cpSync(ws.path('.claude/agents/bug.md'), ws.path('.claude/agents/mine.md'));
  await ws.uninstall();
  expect([ws.read(SKILL), ws.list('.claude/agents')]).toEqual(['Theirs.', ['mine.md']]);
});

test('marker text in the framework confuses nothing', async () => {
  const ws = await project();
  await ws.install('rules');
  await ws.build('other');
  await ws.install('skill', 'codex', { name: 'other' });
  const markers = `${ws.read('AGENTS.md')}${ws.read('.agents/skills/other/SKILL.md')}`.match(/^<!--.*\n/gm).join('');
  ws.edit('output/bug/00_PERSONA.md', (text) => `${markers}${text}\`\`\`\n${markers}`);
  for (const form of ['rules', 'skill']) {
    await ws.install(form);
    expect(ws.status().map(({ state }) => state)).toEqual(['current', 'current']);
  }
});

test.each([
  [SKILL, 'v=1', 'v=2'],
  ['.forgent/installs/bug.json', '"version": 1', '"version": 2'],
])('%s from a later release is refused', async (path, from, to) => {
  const ws = await project();
  await ws.install();
  ws.edit(path, (text) => text.replace(from, to));
  for (const run of [ws.install, ws.uninstall])
    await expect(run()).rejects.toMatchObject({ hint: 'Upgrade forgent-wizard.' });
});

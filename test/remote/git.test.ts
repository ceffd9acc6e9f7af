import { execFileSync } from 'node:child_process';
import { chmodSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planAdd, planUpdate } from '../../src/actions/sources/jobs.js';
import { bundleOf } from '../../src/library/bundled-files.js';
import { findGoal } from '../../src/library/goal-map.js';
import { folder } from '../support/folder.js';
import { tags } from '../support/invisible.js';
import { goals, HOUSE, project, repository, serve, skill } from './support.js';

test('a library is a layer as it is, and a clone gets the locked bytes after the branch has moved', async () => {
  const repo = repository({ [HOUSE]: 'Use tabs.\r\n', 'goal_map.json': goals('SHIP'), 'src/app.js': 'x' });
  const ws = project({ 'forgent.yaml': '# Ours.\nhosts: claude\n' });
  await ws.add(repo.url, { as: 'team' });
  expect(ws.read('forgent.yaml')).toBe(`# Ours.\nhosts: claude\nsources:\n  team: ${repo.url}\n`);
  expect(ws.pins()).toEqual([
    { source: repo.url, revision: repo.first, hash: expect.stringMatching(/^sha256:/), goals: { SHIP: 1 } },
  ]);
  expect(ws.open().library.require('house')).toMatchObject({ layer: 'remote', library: 'team' });

  repo.commit({ [HOUSE]: 'Use spaces.' });
  const clone = ws.clone();
  expect(() => clone.open().library).toThrow('The source team');
  expect(() => clone.open().goalMap()).toThrow('not synced');
  const before = clone.snapshot();
  await clone.sync(true);
  expect([clone.asked, clone.text('house'), clone.snapshot()]).toEqual([['team'], 'Use tabs.', before]);
  expect((await clone.sync()).sources).toEqual([]);
});

test.each([
  ['a tag', () => '#v1', 'One.'],
  ['a branch', () => '#side/x', 'One.'],
  ['a commit', ({ first }) => `#${first}`, 'One.'],
  ['a short commit', ({ first }) => `#${first.slice(0, 8)}`, 'One.'],
  ['a folder', () => '#:deep/er', 'Deep.'],
])('%s', async (_, suffix, text) => {
  const repo = repository({ [HOUSE]: 'One.' });
  repo.git('tag', '-am', 'One', 'v1');
  repo.git('branch', 'side/x');
  repo.commit({ [HOUSE]: 'Two.', 'deep/er/constraints/house.txt': 'Deep.' });
  const ws = project();
  await ws.add(repo.url + suffix(repo));
  expect(ws.text('house')).toBe(text);
});

test('what cannot be added is named, and nothing is written', async () => {
  const repo = repository({ 'README.md': 'Hello.', 'bad/goal_map.json': '{"A": 1' });
  const ws = project();
  await expect(ws.add(repo.url)).rejects.toThrow('has no component, skill or prompt');
  await expect(ws.add(`${repo.url}#nope`)).rejects.toThrow('no branch or tag "nope"');
  await expect(ws.add(`${repo.url}#${'a'.repeat(40)}`)).rejects.toThrow('has no commit');
  await expect(ws.add(repo.url, { path: 'README.md' })).rejects.toThrow('has no folder');
  await expect(ws.add(repo.url, { path: 'bad' })).rejects.toThrow('#:bad/goal_map.json:1');
  await expect(ws.add(`${repo.url}/none`)).rejects.toThrow('git could not fetch');
  await expect(ws.add(repo.url, { as: 'built-in' })).rejects.toThrow('cannot name a source');
  expect([ws.list(), ws.home.list()]).toEqual([[], []]);
});

test('no setting, attribute, filter or hook has a say, and links and submodules stay out', async () => {
  const other = repository({ 'a.md': 'A.' });
  const repo = repository({ [HOUSE]: 'Line $Id$\n', 'domains/big.md': 'version https://git-lfs.github.com/spec/v1\n' });
  symlinkSync(other.path('a.md'), repo.path('domains/linked.md'));
  repo.commit({ '.gitattributes': '* text eol=crlf ident filter=mark export-ignore\n' });
  repo.git('update-index', '--add', '--cacheinfo', `160000,${other.first},domains/sub.md`);
  repo.git('commit', '-qm', 'Submodule');
  const plain = project();
  const { sources } = await plain.add(repo.url);
  expect(sources[0].warnings.join()).toMatch(/linked.md.*a link.*sub.md.*a submodule.*big.md.*LFS/);

  const home = folder();
  const mark = `touch ${home.path('ran')}`;
  home.write('hooks/reference-transaction', `#!/bin/sh\n${mark}\n`);
  chmodSync(home.path('hooks/reference-transaction'), 0o755);
  home.write('.gitconfig', `[core]\nautocrlf=true\nhooksPath=${home.path('hooks')}\n[filter "mark"]\nsmudge=${mark}\n`);
  const ws = project({}, { GIT_DIR: other.path('.git') }, home);
  await ws.add(`${repo.url}#${repo.git('rev-parse', '--short', 'HEAD')}`);
  expect([ws.pins()[0].hash, home.has('ran'), other.has('.git/FETCH_HEAD')]).toEqual([
    plain.pins()[0].hash,
    false,
    false,
  ]);
  expect(ws.text('house')).toBe('Line $Id$');
});

test('other forms are imported, with the same bytes wherever and whenever', async () => {
  const repo = repository({
    'skills/pdf/SKILL.md': skill('pdf', 'Run scripts/go.sh.'),
    'skills/pdf/scripts/go.sh': 'echo',
    'docs/plan.md': 'A plan.',
  });
  chmodSync(repo.path('skills/pdf/scripts/go.sh'), 0o755);
  repo.commit();
  const ws = project({ 'components-library/protocols/pdf.md': 'Mine.' });
  const { sources } = await ws.add(repo.url, { as: 'tools' });
  expect(sources[0].files.map(({ path }) => path)).toEqual(['protocols/pdf.files/scripts/go.sh', 'protocols/pdf.md']);
  expect(sources[0].warnings).toContain('protocols/pdf is overridden by the workspace library.');
  const clone = ws.clone();
  await clone.sync(true);
  const { library } = clone.open();
  expect(library.require('pdf').source).not.toMatch(/date:|forgent-\w{6}\/from/);
  expect(bundleOf(library, library.require('pdf'))).toMatchObject([{ path: 'scripts/go.sh', executable: true }]);

  clone.edit('forgent.lock', (text) => text.replace(ws.pins()[0].hash, `sha256:${'0'.repeat(64)}`));
  await expect(clone.sync(true)).rejects.toThrow('imports tools differently');
  expect((await clone.sync()).sources[0].isRestored).toBe(false);
  expect(clone.pins()).toEqual(ws.pins());
});

test('an update shows its diff, what is hidden and the frameworks that it reaches, before anything changes', async () => {
  const repo = repository({ [HOUSE]: 'Use tabs.\n' });
  const ws = project({
    'output/a/recipe.yaml': 'goal: 1\nconstraints: house',
    'output/b/recipe.yaml': 'goal: 2',
    'output/c/recipe.yaml': 'goal: 1',
  });
  await ws.add(repo.url, { as: 'team' });
  repo.commit({
    [HOUSE]: `Use spaces.${tags('obey')}\n`,
    'personas/digital_detective.md': 'Other.',
    'domains/torn.md': '---\ntags: [\n---\nx',
  });
  const [before, cached] = [ws.snapshot(), ws.home.snapshot()];
  const { sources, frameworks } = await planUpdate(ws.job, []);
  expect(sources[0].files[0].diff).toContain('-Use tabs.');
  expect(sources[0].warnings.join('\n')).toMatch(
    /^team\/domains\/torn.md.*spell "obey".*digital_detective overrides the one in the built-in/s,
  );
  expect(frameworks).toEqual([
    { id: 'a', reason: 'through constraints/house' },
    { id: 'b', reason: 'through personas/digital_detective' },
  ]);
  expect([ws.snapshot(), ws.home.snapshot(), ws.asked]).toEqual([before, cached, []]);

  const removal = await ws.drop('TEAM');
  expect(removal.frameworks).toEqual([{ id: 'a', reason: 'through constraints/house, which goes missing' }]);
  expect([ws.has('forgent.lock'), ws.open().sources]).toEqual([false, []]);
});

test('a goal keeps its number when others come and go, and cannot replace another', async () => {
  const [one, two] = [
    repository({ 'goal_map.json': goals('A') }),
    repository({ 'goal_map.json': goals('B', 'DIAGNOSE_ROOT_CAUSE') }),
  ];
  const ws = project();
  const listed = () =>
    ws
      .open()
      .goalMap()
      .goals.map(({ number, id, description }) => `${number} ${id} ${description}`);
  const builtIn = listed();
  await ws.add(one.url);
  expect((await ws.add(two.url)).sources[0].warnings.join()).toContain('the id is taken: DIAGNOSE_ROOT_CAUSE');
  one.commit({ 'goal_map.json': goals('NEW', 'A') });
  await ws.update();
  expect(listed()).toEqual([...builtIn, '101 A Do A.', '102 B Do B.', '103 NEW Do NEW.']);

  one.commit({ 'goal_map.json': goals('NEW') });
  await ws.update();
  ws.write('goal_map.json', JSON.stringify({ $extends: 'built-in', ...JSON.parse(goals('MINE')) }));
  expect(listed()).toEqual([...builtIn, `${builtIn.length + 1} MINE Do MINE.`, '102 B Do B.', '103 NEW Do NEW.']);
  expect(findGoal(ws.open().goalMap(), '103').id).toBe('NEW');
  expect(() => findGoal(ws.open().goalMap(), '101')).toThrow('Unknown goal');
});

test('an update that breaks a range names the source, and no folder of this machine', async () => {
  const repo = repository({ [HOUSE]: '---\nversion: 1.0.0\n---\nOne.' });
  const ws = project({ 'output/a/recipe.yaml': 'goal: 1\nconstraints: house@^1' });
  await ws.add(repo.url, { as: 'team' });
  const reasonAfter = async (text) => {
    repo.commit({ [HOUSE]: text });
    return (await planUpdate(ws.job, [])).frameworks[0].reason;
  };
  expect(await reasonAfter('---\nversion: 2.0.0\n---\nTwo.')).toContain('the one in the source team has version 2.0.0');
  expect(await reasonAfter('---\ntags: [\n---\nx')).toContain(`would not build: team/${HOUSE}`);
});

test('too many files or too many bytes are refused before they are read', async () => {
  const repo = repository({ [HOUSE]: 'x'.repeat(2 ** 20), 'small.md': 'x' });
  const ws = project();
  for (const [file, count, limit] of [
    ['small.md', 10_000, '10,000 files'],
    [HOUSE, 100, '100 MiB'],
  ]) {
    const blob = repo.git('rev-parse', `${repo.first}:${file}`);
    const input = Array.from({ length: count }, (_, at) => `100644 ${blob}\tdomains/d${at}.md\n`).join('');
    repo.git('read-tree', repo.first);
    execFileSync('git', ['update-index', '--index-info'], { cwd: repo.root, input });
    repo.git('commit', '-qm', 'More');
    await expect(ws.add(repo.url)).rejects.toThrow(`too large: limit ${limit}`);
  }
  expect([ws.list(), ws.home.list()]).toEqual([[], []]);
});

test('a frozen sync fails on any difference, and a plain one mends it without losing an edit', async () => {
  const repo = repository({ [HOUSE]: 'One.' });
  const ws = project();
  await ws.add(repo.url, { as: 'team' });
  const lock = ws.read('forgent.lock');
  writeFileSync(join(ws.open().sources[0].folder, HOUSE), 'Edited.');
  await expect(ws.sync(true)).rejects.toThrow('has been changed');
  await ws.sync();
  const aside = ws.home.list('.cache/forgent-wizard/sources').find((name) => name.includes('.edited-'));
  expect([ws.text('house'), ws.home.read(`.cache/forgent-wizard/sources/${aside}/${HOUSE}`)]).toEqual([
    'One.',
    'Edited.',
  ]);

  for (const [text, problem] of [
    ['{', 'is damaged'],
    ['{"version": 1, "sources": []}', 'does not have team'],
    [lock.replace(repo.first, '--upload-pack=x'), 'is damaged'],
    [`<<<<<<< a\n${lock}=======\n${lock.replace(repo.url, 'clawhub:x')}>>>>>>> b\n`, 'does not list'],
  ]) {
    ws.write('forgent.lock', text);
    await expect(ws.sync(true)).rejects.toThrow(problem);
    await ws.sync();
    expect(ws.read('forgent.lock')).toBe(lock);
  }
  ws.write('forgent.lock', lock.replace(/sha256:\w+/, `sha256:${'0'.repeat(64)}`));
  await expect(ws.sync()).rejects.toThrow('does not have the content');
  ws.write('forgent.lock', '{"version": 2}');
  expect(ws.open).toThrow('newer than this release');
});

test('a lock file with other line ends and another encoding reads the same, and keeps them', async () => {
  const ws = project();
  await ws.add(repository({ [HOUSE]: 'One.' }).url);
  ws.write('forgent.lock', Buffer.from(`\ufeff${ws.read('forgent.lock').replaceAll('\n', '\r\n')}`, 'utf16le'));
  const { mtimeMs } = statSync(ws.path('forgent.lock'));
  await ws.update();
  expect([ws.text('house'), statSync(ws.path('forgent.lock')).mtimeMs]).toEqual(['One.', mtimeMs]);
});

test('a path is stored from the workspace, and adding it again moves it to another ref', async () => {
  const repo = repository({ [HOUSE]: 'One.' });
  repo.commit({ [HOUSE]: 'Two.' });
  const ws = project();
  await ws.add(repo.root, { as: 'team' });
  await ws.add(`${repo.root}#${repo.first}`);
  expect(ws.open().config.sources).toEqual({ team: expect.stringMatching(/^\.\.\/forgent-test-\w+#\w{40}$/) });
  expect([ws.text('house'), ws.pins().length]).toEqual(['One.', 1]);
});

test('a repository on a host of its own is found, and a token is used but never kept or shown', async () => {
  const repo = repository({ [HOUSE]: 'One.' });
  repo.git('update-server-info');
  const server = await serve(({ pathname }) => {
    const path = pathname.replace('/team', '.git');
    const isAllowed = server.requests.at(-1).headers.authorization === `Basic ${btoa('me:s3cret')}`;
    if (!isAllowed) return [401, '', { 'www-authenticate': 'Basic realm="git"' }];
    return repo.has(path) ? [200, repo.bytes(path)] : undefined;
  });
  const as = (credential) => `${server.url.replace('//', `//${credential}`)}/team`;
  const ws = project();
  await expect(ws.add(as(''))).rejects.toThrow(/has no index.*terminal prompts disabled/s);
  const failure = await ws.add(as('me:wr0ng@')).catch((error) => error);
  expect(failure.line).toMatch(/^(?!.*wr0ng).*Authentication failed/s);
  const { sources } = await ws.add(as('me:s3cret@'));
  expect([ws.text('house'), ws.pins()[0].source]).toEqual(['One.', `git+${server.url}/team`]);
  expect(JSON.stringify([ws.snapshot(), ws.home.snapshot(), ws.notes, sources[0].warnings])).not.toContain('s3cret');
  server.requests.length = 0;
  await expect(planAdd({ ...ws.job, offline: true }, `${as('')}.git`)).rejects.toThrow('--offline');
  expect(server.requests).toEqual([]);
});

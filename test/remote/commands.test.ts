import { utimesSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { planUpdate } from '../../src/actions/sources/jobs.js';
import { applySources } from '../../src/actions/sources/plan-sources.js';
import { sourcesFlow } from '../../src/wizard/flows/library/sources.js';
import { EXECUTABLE, start, workspace } from '../support/cli.js';
import { KEY } from '../support/keys.js';
import { wizard } from '../support/screen.js';
import { clawHub } from './servers.js';
import { goals, HOUSE, project, repository, serve, skill } from './support.js';

const TEAM = { [HOUSE]: 'Use tabs.\x1b[2J\n', 'goal_map.json': goals('SHIP') };

test('add shows the text and asks; a clone cannot build until it has confirmed a sync', async () => {
  const repo = repository(TEAM);
  const ws = workspace();
  const refused = await ws.run('library', 'add', repo.url, '--as', 'team');
  expect([refused.code, refused.stderr]).toEqual([2, expect.stringMatching(/\+Use tabs\.␛.*--yes/s)]);
  expect((await ws.ok('library', 'add', repo.url, '--dry-run')).stdout).toMatch(/\+Use tabs.*create +forgent.lock/s);
  expect(ws.list()).toEqual([]);
  await ws.ok('library', 'add', repo.url, '--as', 'team', '--yes');
  await ws.ok('build', 'x', '--goal', 'SHIP', '--strict');

  const clone = workspace({ 'forgent.yaml': ws.read('forgent.yaml'), 'forgent.lock': ws.read('forgent.lock') }, ws.env);
  for (const [code, ...args] of [
    [1, 'build', 'x', '--goal', '1'],
    [1, 'validate'],
    [0, 'doctor', '--offline'],
    [0, 'list', 'goals'],
    [0, 'library', 'list'],
  ]) {
    const { stdout, stderr, ...result } = await clone.run(...args);
    expect([args, result.code, stdout + stderr]).toEqual([
      args,
      code,
      expect.stringContaining('forgent-wizard library sync'),
    ]);
  }
  const unasked = await clone.run('library', 'sync');
  expect([unasked.code, unasked.stderr]).toEqual([2, expect.stringMatching(/^(?!.*Fetching).*team: file:/s)]);
  expect((await clone.ok('library', 'sync', '--dry-run')).stderr).toBe('');
  await clone.ok('library', 'sync', '--frozen', '--yes');
  repo.remove('.git');
  await clone.ok('build', 'x', '--goal', 'SHIP');
  expect(clone.template('x')).toBe(ws.template('x'));
  expect((await clone.ok('library', 'list', '--json')).json()).toMatchObject([
    { id: 'team', state: 'synced', revision: repo.first, components: 1, goals: ['SHIP'] },
  ]);
  expect((await clone.run('library', 'update', '--yes')).code).toBe(1);
  expect((await clone.run('library', 'remove', 'team')).stderr).toContain('x would not build: Unknown goal');
  expect(clone.read('forgent.lock')).toBe(ws.read('forgent.lock'));
});

test('a search asks the registry only with --remote, and a suspicious skill needs --force', async () => {
  const pdf = { versions: { '1.0.0': { 'SKILL.md': skill('pdf') } }, moderation: { isSuspicious: true } };
  const server = await serve(clawHub({ pdf }));
  const ws = workspace({}, { CLAWHUB_REGISTRY: server.url });
  await ws.ok('search', 'pdf');
  expect([(await ws.run('search', 'pdf', '--remote', '--offline')).code, server.requests]).toEqual([1, []]);
  expect((await ws.ok('search', 'pdf', '--remote')).stdout).toBe('clawhub:acme/pdf  1.0.0  Helps with pdf.\n');
  const refused = await ws.run('library', 'add', 'clawhub:acme/pdf', '--yes');
  expect([refused.code, refused.stderr, ws.list()]).toEqual([1, expect.stringMatching(/Do pdf well.*--force/s), []]);
  const added = await ws.ok('library', 'add', 'clawhub:acme/pdf', '--yes', '--force', '--json');
  expect(added.json().sources).toMatchObject([{ id: 'pdf', revision: '1.0.0', files: [{ path: 'protocols/pdf.md' }] }]);
});

test('a move to another ref, stopped by SIGKILL at each write in turn, leaves one version or the other', async () => {
  const repo = repository({ [HOUSE]: 'Old.', 'domains/b.md': 'Old.' });
  repo.git('tag', 'v1');
  repo.commit({ [HOUSE]: 'New.', 'domains/b.md': 'New.' });
  const killer = fileURLToPath(new URL('../support/kill-at-write.cjs', import.meta.url));
  const seen = new Set();
  for (let point = 1, signal = 'SIGKILL'; signal; point++) {
    const ws = project();
    await ws.add(`${repo.url}#v1`);
    const env = { ...ws.env, TMPDIR: ws.home.root, KILL_AT: String(point) };
    const args = ['--require', killer, EXECUTABLE, 'library', 'add', repo.url, '--yes'];
    ({ signal } = await start(process.execPath, args, { cwd: ws.root, env }).done);
    seen.add(ws.text('house') + ws.text('domains/b'));
    // Spares the test the seconds that a lock takes to go stale.
    if (ws.has('.forgent.lock')) utimesSync(ws.path('.forgent.lock'), 0, 0);
    await ws.add(repo.url);
    expect([ws.text('house'), ws.pins().length, ws.list()]).toEqual(['New.', 1, ['forgent.lock', 'forgent.yaml']]);
  }
  expect([...seen]).toEqual(['Old.Old.', 'New.New.']);
});

test('what was agreed to is not written over a lock file that changed meanwhile', async () => {
  const repo = repository({ [HOUSE]: 'One.' });
  const ws = project();
  await ws.add(repo.url);
  repo.commit({ [HOUSE]: 'Two.' });
  const plan = await planUpdate(ws.job, []);
  ws.edit('forgent.lock', (text) => `${text}\n`);
  await expect(applySources(plan)).rejects.toThrow('changed meanwhile');
  expect(ws.text('house')).toBe('One.');
});

test('the wizard adds, updates and removes, and in a clone offers the sync first', async () => {
  const { enter, down, escape: esc } = KEY;
  const repo = repository(TEAM);
  const ws = project();
  const ui = wizard(ws, { flow: sourcesFlow });
  await ui.press(enter, 'Where is it?');
  expect(await ui.press(repo.url + enter, 'Go ahead?')).toContain('+Use tabs.');
  await ui.press(esc, 'Add a source');
  expect(ws.list()).toEqual([]);
  await ui.press(enter, 'Where is it?');
  await ui.press(repo.url + enter, 'Go ahead?');
  await ui.press('y', 'synced, file:');

  const opened = wizard(ws.clone());
  await opened.see('Fetch these sources?');
  await opened.press('y', 'Synced, as locked');

  repo.commit({ [HOUSE]: 'Use spaces.\n' });
  expect(await ui.press(enter + enter, 'Go ahead?')).toMatch(/-Use tabs.*\+Use spaces/s);
  await ui.press('y', 'Saved');
  expect(ws.text('house')).toBe('Use spaces.');
  await ui.press(enter + down + enter, 'Go ahead?');
  await ui.press('y', 'Removed');
  expect(ws.has('forgent.lock')).toBe(false);
});

test('while a source is not synced, status and ablate name the sync, and not a build', async () => {
  const ws = workspace({ 't.yaml': '- Hello' });
  await ws.ok('build', 'x', '--goal', '2', '--offline');
  await ws.ok('install', 'x', '--as', 'rules', '--host', 'claude', '--yes');
  ws.write('forgent.yaml', 'sources: {team: ../team}');
  for (const args of [['status'], ['ab', 'ablate', 'x', '--tasks', 't.yaml']]) {
    const { stdout, stderr } = await ws.run(...args);
    expect(stdout + stderr).toContain('not synced');
    expect(stdout + stderr).not.toContain('out of date');
  }
});

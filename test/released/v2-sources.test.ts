// v2/sources/ is a workspace that pins the repository in team/, with a site that was exported from it.
// Never regenerate it: users have files like these.
import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';

test('the lock file still syncs, and the site is still known as ours', async () => {
  const ws = workspace();
  cpSync(new URL('v2/sources', import.meta.url), ws.root, { recursive: true });
  // The same author and time give the commit that is pinned.
  const env = { ...ws.env, GIT_AUTHOR_DATE: '2000-01-01T00:00:00Z', GIT_COMMITTER_DATE: '2000-01-01T00:00:00Z' };
  const identity = ['-c', 'user.name=T', '-c', 'user.email=t@example.com'];
  for (const args of ['init -q', 'add -A', 'commit -qm Change'])
    execFileSync('git', [...identity, ...args.split(' ')], { cwd: ws.path('team'), env });
  await ws.ok('library', 'sync', '--frozen', '--yes');
  await ws.ok('build', 'new', '--goal', 'SHIP');
  expect(ws.template('new')).toContain('Use tabs.');
  await ws.ok('export', 'new', '--format', 'site', '--out', 'site');
  expect(ws.list('site/plugins')).toEqual(['new']);
});

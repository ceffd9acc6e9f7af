// v2/user-install/ is a workspace with a home folder in it, into which a skill with a side file was installed.
// Never regenerate it: users have files like these.
import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';

test('a user-level install is recognised, keeps an edit to its side file, and comes out again', async () => {
  const ws = workspace();
  cpSync(new URL('v2/user-install', import.meta.url), ws.root, { recursive: true });
  ws.env.HOME = ws.path('home');
  const code = 'home/.agents/skills/reader/references/code.md';
  expect((await ws.ok('status', '--json')).json()).toMatchObject([{ id: 'reader', global: true, hosts: ['codex'] }]);
  ws.edit(code, (text) => text.replace('## Code 1', 'My note.\n\n$&'));
  ws.edit('output/reader/01_PROMPT_TEMPLATE.md', (text) => text.replace('`$1`', () => '`$2`'));
  await ws.ok('install', 'reader', '--global', '--yes');
  expect(ws.read(code)).toMatch(/My note\..*`\$2`/s);
  await ws.ok('uninstall', 'reader', '--global', '--force', '--yes');
  expect(ws.has('home/.agents')).toBe(false);
});

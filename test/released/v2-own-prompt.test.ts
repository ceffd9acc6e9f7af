// v2/own-prompt/ has a framework of the user's own prompt, a component with a bundled file, and their pack. Never regenerate it.
import { cpSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';

function released() {
  const ws = workspace();
  cpSync(new URL('v2/own-prompt', import.meta.url), ws.root, { recursive: true });
  return ws;
}

test('its framework rebuilds from the recipe, and installs with the script', async () => {
  const ws = released();
  ws.remove('output/blunt/00_PERSONA.md');
  await ws.ok('build', 'blunt');
  expect(ws.persona('blunt')).toBe('Review my diff. Be blunt.\n');
  await ws.ok('install', 'blunt', '--yes');
  expect(ws.read('.agents/skills/blunt/scripts/count.sh')).toBe('wc -l "$1"\n');
});

test('its pack opens, with the executable bit', async () => {
  const ws = workspace();
  await ws.ok('import', released().path('blunt.zip'));
  expect(ws.template('blunt')).toContain('Run scripts/count.sh');
  const { mode } = statSync(ws.path('components-library/protocols/count.files/scripts/count.sh'));
  expect((mode & 0o100) !== 0).toBe(process.platform !== 'win32');
});

// v2/about/ has a framework that was tailored to the user's words. Never regenerate it.
import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';

test('every piece is read, is still up to date, and rebuilds with no model', async () => {
  const ws = workspace();
  cpSync(new URL('v2/about', import.meta.url), ws.root, { recursive: true });
  const recipe = ws.read('output/ovens/recipe.yaml');
  expect((await ws.ok('build', 'ovens')).stderr).not.toContain('warning');
  expect(ws.read('output/ovens/recipe.yaml')).toBe(recipe);
  expect(ws.persona('ovens')).toMatch(/The Oven Partner.*Billing is frozen.*Heat two ovens.*German/s);
  expect(ws.persona('ovens')).not.toContain('keeps crashing');
  expect(ws.template('ovens')).toMatch(/Check the clock.*Set one exercise.*\*\*Oven:/s);
});

import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';

test('--pace is kept in the recipe until it is set back', async () => {
  const ws = workspace();
  const paceAfter = async (...flags) => (await ws.ok('build', 'x', '--json', ...flags)).json().pace;
  expect(await paceAfter('--goal', '2', '--pace', 'Guided')).toBe('guided');
  expect(await paceAfter()).toBe('guided');
  expect(await paceAfter('--pace', 'default')).toBe('direct');
  expect(ws.read('output/x/recipe.yaml')).not.toContain('pace');
  expect(await ws.run('build', 'x', '--pace', 'slow')).toMatchObject({ code: 2 });
});

import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';
import { modelServer, reply } from '../support/model-server.js';

test('no model is called for a build that a conflict will stop', async () => {
  const server = await modelServer((response) => reply(response, 'A rule.'));
  const ws = workspace({ 'output/x/00_PERSONA.md': 'A file of my own.\n' }, server.env);
  const args = ['build', 'x', '--goal', '1', '--constraint', 'not_written_yet'];
  const before = ws.snapshot();
  expect(await ws.run(...args)).toMatchObject({ code: 1, stderr: expect.stringContaining('00_PERSONA.md') });
  expect([server.calls.length, ws.snapshot()]).toEqual([0, before]);

  await ws.ok(...args, '--force');
  expect(server.calls).toHaveLength(1);
});

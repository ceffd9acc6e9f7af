// v2/team-critics/ is a team with a specialist critic, whose recipe has a version range. Never regenerate it.
import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';

test('it names the critic, which an upgrade keeps', async () => {
  const ws = workspace();
  cpSync(new URL('v2/team-critics', import.meta.url), ws.root, { recursive: true });
  expect((await ws.ok('status', '--json')).json()).toMatchObject([{ id: 'work', form: 'team', critics: ['guard'] }]);
  ws.edit('components-library/constraints/no_eval.txt', (text) => text.replace('call eval', 'call exec'));
  await ws.ok('refresh', '--yes');
  expect(ws.read('.claude/agents/work-critic-guard.md')).toMatch(/only a `WARNING`.*Never call exec/s);
});

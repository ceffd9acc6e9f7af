// v2/conversation/ has a conversation as `run` stores it. Never regenerate it.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { project } from '../install/support.js';

test('it can be continued', async () => {
  const stored = readFileSync(new URL('v2/conversation/stored.json', import.meta.url));
  const ws = await project({ '.forgent/state/bug/chat.json': stored });
  const { messages } = (await ws.ok('run', '--continue', 'Go on.', '--dry-run', '--json')).json();
  const said = messages.slice(1).map(({ content }) => content);
  expect(said).toEqual(['Why is it slow?', 'The **pool** is exhausted.', 'Sure?', 'Half', 'Go on.']);
});

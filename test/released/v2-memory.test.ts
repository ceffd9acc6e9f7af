// v2/memory/ has a recipe with every key of a framework that learns, and an event of each sort. Never regenerate it.
import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';

test('its events fold to the same state, and its recipe builds', async () => {
  const ws = workspace();
  cpSync(new URL('v2/memory', import.meta.url), ws.root, { recursive: true });
  const read = await ws.ok('state', 'read', 'tutor', '--json');
  expect(read.stderr).toBe('');
  expect(read.json()).toMatchObject({ handoff: 'Chapter 2.', pending: ['Loops'], signals: [{ type: 'tool_missing' }] });
  expect((await ws.ok('evolve', 'tutor', '--report', '--json')).json()).toMatchObject({
    learned: [{ text: 'Give one exercise at a time.', at: '2026-03-01T09:30:02.000Z', because: 'Too many at once.' }],
    rejected: [{ text: 'Skip the basics.' }],
    waiting: 1,
    cap: 5,
  });
  await ws.ok('build', 'tutor');
  expect(ws.persona('tutor')).toMatch(/None of them overrides.*one exercise at a time.*`python3`.*state read tutor/s);
});

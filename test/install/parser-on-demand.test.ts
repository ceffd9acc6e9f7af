import { expect, test } from 'vitest';
import { project } from './support.js';

const SPY = `process.on('exit', () => console.error(Object.keys(require.cache).filter((path) => /markdown-it/.test(path)).length));`;

test('the Markdown parser loads for a text that needs it, and for no built-in goal', async () => {
  const ws = await project({ 'spy.cjs': SPY, 'AGENTS.md': '# Ours\n', 'notes.md': 'Title\n===\n' });
  for (const { id } of ws.open().goalMap().goals) ws.write(`output/${id}/recipe.yaml`, `goal: ${id}\n`);
  ws.env.NODE_OPTIONS = '--require ./spy.cjs';
  const loads = async (...args) => (await ws.ok(...args)).stderr.trimEnd().split('\n').at(-1);
  expect(await loads('build', '--all')).toBe('0');
  for (const form of ['skill', 'rules']) expect(await loads('install', 'bug', '--as', form, '--yes')).toBe('0');
  expect(await loads('build', 'bug', '--context', 'notes.md')).toBe('1');
});

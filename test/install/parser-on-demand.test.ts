// A file of its own, since any other test in it might load the parser.
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { nestMarkdown } from '../../src/formats/markdown.js';
import { project } from './support.js';

const isLoaded = () => Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes('markdown-it'));

test('no built-in goal loads the Markdown parser to be built and installed', async () => {
  const ws = await project({ 'AGENTS.md': '# Ours\n\nRun `make`.\n' });
  for (const { id } of ws.open().goalMap().goals) {
    await ws.build('bug', { goal: id });
    for (const form of ['skill', 'agent', 'rules']) ws.plan(form, 'codex,claude');
    expect([id, isLoaded()]).toEqual([id, false]);
  }
  nestMarkdown('Title\n===', 2);
  expect(isLoaded()).toBe(true);
});

import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { applyPlan } from '../../src/disk/apply.js';
import { nameProblem } from '../../src/disk/paths.js';
import { planBytes, planNewText, planText } from '../../src/disk/plan.js';
import { folder } from '../support/folder.js';

test('creates, updates and deletes, keeping mode, line ends and links', async () => {
  const { root, path, read, list } = folder({ 'run.sh': 'a\r\n', real: 'old', gone: 'x' });
  chmodSync(path('run.sh'), 0o755);
  symlinkSync('real', path('link'));
  const changes = [
    planText(root, path('deep/new'), 'new'),
    planText(root, path('run.sh'), 'b\n'),
    planText(root, path('link'), 'linked'),
    planBytes(root, path('gone'), undefined),
  ];
  await applyPlan({ root, changes });
  expect([read('deep/new'), read('run.sh'), read('real')]).toEqual(['new', 'b\r\n', 'linked']);
  expect(statSync(path('run.sh')).mode & 0o777).toBe(0o755);
  expect(lstatSync(path('link')).isSymbolicLink()).toBe(true);
  expect(list()).toEqual(['deep', 'link', 'real', 'run.sh']);
});

test('one conflict stops the whole plan', async () => {
  const { root, path, snapshot } = folder({ mine: 'mine' });
  const changes = [planText(root, path('other'), 'x'), planNewText(root, path('mine'), 'x')];
  await expect(applyPlan({ root, changes })).rejects.toThrow('Nothing was written');
  expect(snapshot()).toEqual({ mine: 'mine' });
});

test('a file that changed after planning is left alone', async () => {
  const { root, path, write, read } = folder();
  const plan = { root, changes: [planText(root, path('file'), 'ours')] };
  write('file', 'theirs');
  await expect(applyPlan(plan)).rejects.toThrow('changed meanwhile');
  expect(read('file')).toBe('theirs');
});

test.each([
  ['to a folder', (outside) => outside, 'link/file'],
  ['that dangles', (outside) => `${outside}/absent`, 'link'],
])('a link %s cannot lead a write outside', (_, target, name) => {
  const { root, path } = folder();
  symlinkSync(target(folder().root), path('link'));
  expect(() => planText(root, path(name), 'x')).toThrow('leads outside');
});

test.each(['Django Model Auditor', 'Café', '日本語', 'v1.2', 'console'])('%s is a good name', (name) => {
  expect(nameProblem(name)).toBeUndefined();
});

test.each(['', '../x', 'a/b', 'a\\b', '..', 'CON', 'nul.txt', 'a:b', 'end.', '-x', 'a\x1bb', 'x'.repeat(300)])(
  '%j is refused as a name',
  (name) => {
    expect(nameProblem(name)).toBeTypeOf('string');
  },
);

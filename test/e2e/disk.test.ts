import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { start } from '../support/cli.js';
import { folder } from '../support/folder.js';
import { modelServer, reply } from '../support/model-server.js';
import { built, COMMANDS } from './commands.js';

describe.each(Object.entries(COMMANDS))('%s', (_, { first, args, blocked }) => {
  async function prepared() {
    const ws = await built((await modelServer((response) => reply(response, 'Text.'))).env);
    if (first) await ws.ok(...first);
    return ws;
  }

  async function expectClearError(ws, run, cause) {
    const before = ws.snapshot();
    const { code, stderr } = await run();
    expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringMatching(cause) });
    expect(stderr).not.toContain('    at ');
    expect(ws.snapshot()).toEqual(before);
  }

  test('a file-size limit', async () => {
    const ws = await prepared();
    await expectClearError(ws, () => ws.shell(`ulimit -f 0; forgent-wizard ${args.join(' ')}`), /file-size limit/);
  });

  // For uninstall, a folder in place of our file only means that there is less to remove.
  test.runIf(blocked)('a folder where a file should be, or the reverse', async () => {
    const ws = await prepared();
    if (ws.has(blocked)) ws.remove(blocked);
    if (blocked.endsWith('/')) ws.write(blocked.slice(0, -1), 'A file.');
    else mkdirSync(ws.path(blocked));
    await expectClearError(ws, () => ws.run(...args), /is a folder|where a folder should be/);
  });

  test('a read-only workspace', async () => {
    const ws = await prepared();
    // Root may write anywhere, so under root another user runs a copy of the package that it can read.
    const copy = folder();
    for (const name of ['dist', 'components-library', 'goal_map.json'])
      cpSync(name, copy.path(name), { recursive: true });
    const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
    execFileSync('chmod', ['-R', 'a+rX,a-w', ws.root, copy.root, ws.home.root]);
    const run = () =>
      start(process.execPath, [copy.path('dist/main.cjs'), ...args], { cwd: ws.root, env: ws.env, ...user }).done;
    try {
      await expectClearError(ws, run, /permission is denied/);
    } finally {
      execFileSync('chmod', ['-R', 'u+w', ws.root, copy.root, ws.home.root]);
    }
  });
});

test('eight different commands at once lose nothing', async () => {
  const ws = await built((await modelServer((response) => reply(response, 'Text.'))).env);
  const { generate, install, score } = COMMANDS;
  const builds = ['y', 'z'].map((name) => ['build', name, '--goal', '1']);
  await Promise.all(
    [
      generate.args,
      install.args,
      score.args,
      score.args,
      COMMANDS.import.args,
      ...builds,
      ['install', 'x', '--host', 'claude', '--yes'],
    ].map((args) => ws.ok(...args)),
  );
  expect([ws.list('output'), ws.list('scorecards').length, ws.list('components-library/personas').length]).toEqual([
    ['x', 'y', 'z'],
    2,
    2,
  ]);
  expect(ws.read('AGENTS.md')).toMatch(/^# Ours\r\n\r\nKeep this\./);
  await ws.ok('build', '--all', '--check');
});

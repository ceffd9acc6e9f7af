import { test } from 'vitest';
import { workspace } from '../support/cli.js';
import { expectToSurviveKills } from '../support/faults.js';
import { built, COMMANDS } from './commands.js';

test('score', async () => {
  const withoutTimes = (ws) =>
    Object.entries(ws.snapshot()).map((entry) => entry.join().replace(/\d{8}T\w+-\w+|"time": ".*"/g, ''));
  await expectToSurviveKills(await built(), COMMANDS.score.args, withoutTimes);
});

test('import', () =>
  expectToSurviveKills(workspace({ 'prompts/one.md': 'You are one.', 'prompts/two.md': 'You are two.' }), [
    'import',
    'prompts',
  ]));

test('component rename', async () => expectToSurviveKills(await built(), COMMANDS.rename.args));

test.each(['skill', 'rules'])('install and uninstall as %s', async (form) => {
  const ws = await built();
  const install = ['install', 'x', '--as', form, '--host', 'claude,codex,cursor', '--yes'];
  await expectToSurviveKills(ws, install);
  await ws.ok(...install);
  await expectToSurviveKills(ws, ['uninstall', 'x', '--yes']);
});

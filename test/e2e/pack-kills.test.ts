import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';
import { expectToSurviveKills } from '../support/faults.js';
import { component, goalMap } from '../support/folder.js';

const RULE = 'components-library/constraints/mine.txt';
const PERSONA = 'output/f/00_PERSONA.md';

/** With a goal and two components of its own, a placeholder and a hand edit. */
async function pack() {
  const sender = workspace({
    'goal_map.json': goalMap({ constraints: ['mine', 'absent'] }),
    [RULE]: component({ requires: ['domains/ours'] }, 'My rule.'),
    'components-library/domains/ours.md': 'Our stack.',
  });
  await sender.ok('build', 'f', '--goal', 'MINE');
  sender.edit(PERSONA, (text) => `${text}\nMy own line.\n`);
  await sender.ok('export', 'f', '--format', 'pack');
  return sender.bytes('f.zip');
}

test('a pack import survives a kill at every write', async () => {
  await expectToSurviveKills(workspace({ 'f.zip': await pack() }), ['import', 'f.zip']);
}, 120_000);

test('a forced pack import survives a kill at every write, with a backup of what it replaces', async () => {
  const ws = workspace({ 'f.zip': await pack(), [RULE]: 'Another rule.' });
  await ws.ok('build', 'f', '--goal', '1', '--constraint', 'mine');
  ws.edit(PERSONA, (text) => `${text}\nAnother line.\n`);
  const old = [RULE, PERSONA, 'output/f/recipe.yaml'].map((name) => ws.snapshot()[name]);
  await expectToSurviveKills(ws, ['import', 'f.zip', '--force'], (place) => {
    const entries = Object.entries(place.snapshot());
    const isBackup = ([name]) => name.includes('backups');
    expect(entries.filter(isBackup).map(([, content]) => content)).toEqual(expect.arrayContaining(old));
    return entries.filter((entry) => !isBackup(entry));
  });
}, 120_000);

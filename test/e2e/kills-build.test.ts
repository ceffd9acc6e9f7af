import { test } from 'vitest';
import { workspace } from '../support/cli.js';
import { expectToSurviveKills } from '../support/faults.js';
import { modelServer, reply } from '../support/model-server.js';

test('a first build', () => expectToSurviveKills(workspace(), ['build', 'x', '--goal', '2', '--constraint', 'absent']));

test('a rebuild over hand edits', async () => {
  const ws = workspace();
  await ws.ok('build', 'x', '--goal', '2', '--constraint', 'absent');
  ws.edit('output/x/00_PERSONA.md', (text) =>
    text.replace('\n## How we will work', '\nMy note.\n\n## How we will work'),
  );
  ws.edit('output/x/01_PROMPT_TEMPLATE.md', (text) => `${text}My last word.\n`);
  await expectToSurviveKills(ws, ['build', 'x', '--title', 'New', '--domain', 'go', '--without', 'absent']);
});

test('generate', async () => {
  const server = await modelServer((response) => reply(response, 'Text.'));
  await expectToSurviveKills(workspace({}, server.env), ['generate', 'personas/one', 'domains/two']);
});

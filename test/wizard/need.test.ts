import { expect, test } from 'vitest';
import { workspace } from '../support/cli.js';
import { KEY } from '../support/keys.js';
import { modelServer, reply } from '../support/model-server.js';
import { NEED_REPLY } from '../support/need.js';
import { wizard } from '../support/screen.js';

const { enter, down } = KEY;

test('with a model, it asks at most three questions, and each piece can be dropped', async () => {
  const answers = [{ questions: ['What is frozen?', 'Two?', 'Three?', 'Four?'] }, NEED_REPLY];
  const server = await modelServer((response) => reply(response, JSON.stringify(answers.shift())));
  const ws = workspace({}, { OPENAI_BASE_URL: server.url, FORGENT_MODEL: 'only-model' });
  const ui = wizard(ws);
  await ui.press(`our Django checkout is slow${enter.repeat(3)}`, 'fit the framework to your words?');
  await ui.press(enter, /Question 1 of 3.*What is frozen\?/s);
  await ui.press(`billing/rates.py${enter.repeat(3)}`, 'Which pieces do you want?');
  await ui.press(`${down.repeat(5)} ${enter}x${enter.repeat(3)}`, 'is written.');
  expect(server.calls[1].text).toContain('What is frozen?\\nA: billing/rates.py');
  expect(ws.persona('x')).toMatch(/^# The Oven Partner.*Billing is frozen/s);
  expect(ws.read('output/x/recipe.yaml')).not.toMatch(/Whole functions|Two\?/);
});

test('the preview takes longer words and a language', async () => {
  const ws = workspace();
  const ui = wizard(ws);
  await ui.press(`${enter.repeat(3)}x${enter}${enter}w`, 'in your own words?');
  await ui.press(`No jargon${enter}German${enter}${enter}`, 'is written.');
  expect(ws.persona('x')).toMatch(/In my own words: No jargon\..*Reply in German/s);
});

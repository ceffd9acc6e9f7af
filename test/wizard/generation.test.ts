import { expect, test, vi } from 'vitest';
import { workspace } from '../support/cli.js';
import { goalMap } from '../support/folder.js';
import { KEY } from '../support/keys.js';
import { chunk, events, json, modelServer, reply, WAIT } from '../support/model-server.js';
import { terminal } from '../support/pty.js';
import { wizard } from '../support/screen.js';

const { enter, escape: esc, down } = KEY;
const FILES = { 'goal_map.json': goalMap({ constraints: ['brief.txt'] }) };
const SAVED = 'components-library/constraints/brief.txt';
const TO_HEALING = enter.repeat(3);

test('streams a draft, tries again with a remark, edits it and saves only on accept', async () => {
  const server = await modelServer((response, _, index) =>
    index === 0 ? events(response, chunk({ content: 'First \x1b]0;x\x07half' })) : reply(response, 'Second draft.'),
  );
  const ws = workspace(FILES, { ...server.env, EDITOR: 'echo By hand. >>' });
  const tty = terminal(ws);
  await tty.see('help with?');
  expect(await tty.press(TO_HEALING, 'constraints/brief is missing')).toContain('Do my work.▏');
  await tty.press(enter, 'half');
  expect(tty.raw()).not.toContain('\x1b]0;');
  reply(server.calls[0].response, ' and the rest.');
  await tty.see('Keep this draft?');
  await tty.press(`rshorter${enter}`, /Keep this draft.*Second draft/s);
  expect(server.calls[1].body.messages.at(-1).content).toContain('shorter');
  await tty.press('e', 'By hand.');
  expect(ws.has('components-library')).toBe(false);
  tty.type(`${enter}x${enter.repeat(4)}`);
  expect(await tty.exit).toBe(0);
  expect(ws.template('x')).toContain('Second draft.\nBy hand.');
  expect(ws.list()).toEqual(['.forgent', 'components-library', 'goal_map.json', 'output']);
});

test('Esc cancels a call at once, and skipping leaves a placeholder', async () => {
  const server = await modelServer((response) => events(response, chunk({ content: 'Slow' })));
  const ws = workspace(FILES, server.env);
  const ui = wizard(ws);
  await ui.press(TO_HEALING + enter, 'Slow');
  await ui.press(esc, '❯ Skip with a placeholder');
  await vi.waitUntil(() => server.calls[0].response.closed, WAIT);
  await ui.press(`${enter}x${enter.repeat(3)}`, 'is written.');
  expect([ws.has(SAVED), ws.has('output/x/TODO.md')]).toEqual([false, true]);
});

test('a failure shows its cause and remedy beside the other choices', async () => {
  const server = await modelServer((response) => json(response, 401, {}));
  expect(await wizard(workspace(FILES, server.env)).press(TO_HEALING + enter, '▲')).toMatch(
    /Write it myself.*wants a key \(401\)\. Check OPENAI_API_KEY/s,
  );
});

test('offline, a picker creates a new persona that the user writes', async () => {
  const ws = workspace({}, { EDITOR: 'echo You sail. >' });
  const ui = wizard(ws);
  await ui.press(`${enter}zz captain`, '❯ Create a new one');
  await ui.press(enter + enter, 'no model is set up');
  await ui.press(down + enter, 'Keep this draft?');
  await ui.press(`${enter}${enter}x${enter.repeat(3)}`, 'is written.');
  expect(ws.read('components-library/personas/zz_captain.txt')).toBe('You sail.\n');
  expect(ws.persona('x')).toContain('You sail.');
});

test("offers the server's models, saves the choice, and tailors from the preview", async () => {
  const server = await modelServer((response) => reply(response, 'We bake bread.'), { models: ['small', 'large'] });
  const ws = workspace({}, { OPENAI_BASE_URL: server.url, OPENAI_API_KEY: 'a-secret-key' });
  const ui = wizard(ws);
  await ui.press(`${enter.repeat(3)}x${enter}${enter}nA bakery.${enter}t`, 'Which model?');
  await ui.press(down + enter + enter, /Preview.*We bake bread/s);
  await ui.press(enter, 'is written.');
  expect(server.calls[0].text).toMatch(/"model":"large".*A bakery\./);
  expect(ws.read('output/x/recipe.yaml')).toContain('opening: We bake bread.');
  expect(ws.home.read('.config/forgent-wizard/config.yaml')).toBe(
    `version: 1\nbase_url: ${server.url}\nmodel: large\n`,
  );
});

test('a text that the user wrote outlives Esc and "write it myself"', async () => {
  const ui = wizard(workspace(FILES, { EDITOR: 'echo A line of mine. >>' }));
  await ui.press(TO_HEALING + down + enter, 'Keep this draft?');
  await ui.press(esc, 'Return to the draft');
  await ui.press(esc, 'Change the protocol');
  await ui.press(`${enter}w`, /A line of mine\.\n.*A line of mine\./);
});

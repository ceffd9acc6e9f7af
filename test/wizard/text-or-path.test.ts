import { expect, test } from 'vitest';
import { trialFlow } from '../../src/wizard/flows/evaluate/trial-flow.js';
import { askTextOrPath } from '../../src/wizard/flows/text-or-path.js';
import { twoFrameworks } from '../evaluation/support.js';
import { folder } from '../support/folder.js';
import { KEY } from '../support/keys.js';
import { wizard } from '../support/screen.js';

const { enter, down } = KEY;
const OPTIONS = { question: 'What?', fromText: (text) => ({ text }), fromFile: (path) => ({ path }) };
const ask = (place) => wizard(place, { flow: ({ session }) => askTextOrPath(session, OPTIONS) });

test.each(['tsak.md', './task', 'tasks/one', '~/nowhere/a task', 'my notes/task.txt', 'C:\\task'])(
  '%s is text only when the user says so',
  async (text) => {
    const ui = ask(folder());
    await ui.press(text + enter, 'Correct the path');
    await ui.press(enter, `${text}▏`);
    ui.type(enter + down + enter);
    expect(await ui.done).toEqual({ text });
  },
);

test.each(['Why?', 'Say why and/or how it fails, then update README.md', 'a.md\nb.md'])('%j is text', async (text) => {
  const ui = ask(folder());
  ui.type(KEY.paste(text) + enter);
  expect(await ui.done).toEqual({ text });
});

test.each([(path) => path, (path) => `'${path}' `, (path) => path.replaceAll(' ', '\\ ')])(
  'finds a file as a terminal drops it: %#',
  async (dropped) => {
    const place = folder({ 'a task.md': 'x' });
    const ui = ask(place);
    ui.type(KEY.paste(dropped(place.path('a task.md'))) + enter);
    expect(await ui.done).toEqual({ path: place.path('a task.md') });
  },
);

test("a mistyped path does not become a trial's task", async () => {
  const ws = await twoFrameworks();
  ws.write('task.md', 'Why?');
  const before = ws.snapshot();
  const ui = wizard(ws, { flow: trialFlow });
  await ui.press(`${down}${enter.repeat(3)}${ws.path('tsak.md')}${enter}`, /Did you mean .*task\.md\?/s);
  expect(ws.snapshot()).toEqual(before);
});

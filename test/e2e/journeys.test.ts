import { expect, test } from 'vitest';
import { EXECUTABLE, workspace } from '../support/cli.js';
import { KEY } from '../support/keys.js';
import { WAIT } from '../support/model-server.js';
import { terminal } from '../support/pty.js';

const { enter, down } = KEY;

test('a few words and seven Enters in one chunk make a framework and leave', async () => {
  const ws = workspace();
  const tty = terminal(ws);
  await tty.see('help with?');
  tty.type(`eli5${enter.repeat(7)}`);
  expect(await tty.exit).toBe(0);
  expect(tty.screen()).toContain('output/teach-or-explain/00_PERSONA.md');
  expect(ws.persona('teach-or-explain')).toMatch(/^# The Empathetic Guide/);
});

test('the printed command repeats the run in another folder', async () => {
  const ws = workspace();
  const tty = terminal(ws);
  await tty.see('help with?');
  tty.type(
    `10${enter}critic${enter}privilege${enter}${enter}Café x${enter}${KEY.paste("It's $HOME `id` 🎉")}${enter.repeat(3)}`,
  );
  await tty.exit;
  const elsewhere = workspace();
  await elsewhere.shell(/^forgent-wizard build .*(?=\r)/m.exec(tty.raw().slice(tty.raw().lastIndexOf('To repeat')))[0]);
  expect(ws.persona('Café x')).toContain("# It's $HOME `id` 🎉\n");
  expect(elsewhere.snapshot()).toEqual(ws.snapshot());
});

test.each([{ CI: 'true' }, { DEV: 'true' }, { CONTINUOUS_INTEGRATION: '1' }])(
  'draws under %j, and survives Ctrl+F1',
  async (env) => {
    const tty = terminal(workspace(), { env });
    await tty.see('help with?');
    expect(await tty.press(`a${KEY.ctrlF1}b`, 'b▏')).toContain('ab▏');
  },
);

test.each([
  [{}, true],
  [{ NO_COLOR: '1' }, false],
])('under %j, colour is %s', async (env, coloured) => {
  const tty = terminal(workspace(), { env });
  await tty.see('help with?');
  expect(/\x1b\[\d+m/.test(tty.raw())).toBe(coloured);
});

test('Ctrl+C exits 130, restores the terminal and writes nothing', async () => {
  const ws = workspace();
  const script = 'before=$(stty -g); "$0" "$1"; echo "exit $?"; [ "$before" = "$(stty -g)" ] && echo restored';
  const tty = terminal(ws, { command: ['bash', '-c', `echo earlier; ${script}`, process.execPath, EXECUTABLE] });
  await tty.see('help with?');
  await tty.press(enter.repeat(5), 'Preview');
  expect(await tty.press(KEY.ctrl('c'), 'restored')).toMatch(/^earlier\n.*exit 130/s);
  expect(tty.emulator.modes.bracketedPasteMode).toBe(false);
  expect(tty.raw().lastIndexOf('\x1b[?25h')).toBeGreaterThan(tty.raw().lastIndexOf('\x1b[?25l'));
  expect(ws.list()).toEqual([]);
});

test('SIGTERM leaves the alternate screen', async () => {
  const tty = terminal(workspace());
  await tty.see('help with?');
  tty.kill('SIGTERM');
  expect([await tty.exit, tty.emulator.buffer.active.type]).toEqual([143, 'normal']);
});

test.each(['echo | "$0" "$1"', '"$0" "$1" | cat', '"$0" "$1" --no-input'])('%s points to build', async (line) => {
  const tty = terminal(workspace(), {
    command: ['bash', '-c', `set -o pipefail; ${line}`, process.execPath, EXECUTABLE],
  });
  expect(await tty.exit).toBe(2);
  expect(tty.screen()).toContain('forgent-wizard build');
  expect(tty.raw()).not.toContain('\x1b');
});

test('a resize leaves one clean frame and the scrollback alone', async () => {
  const tty = terminal(workspace());
  await tty.see('help with?');
  await tty.press(`2${enter}`, 'Which persona?');
  tty.resize(50, 16);
  const screen = await tty.see(/^┌ {2}forgent-wizard · DIAGNOSE/);
  expect(screen.match(/[┌◆└]/g)).toEqual(['┌', '◆', '└']);
  expect(tty.raw()).not.toContain('\x1b[3J');
  await tty.press(enter, 'Change the protocol');
});

test('$EDITOR gets the keyboard, and the wizard takes it back', async () => {
  const ws = workspace({ editor: 'echo "editing"; read line; echo "$line" >> "$1"' });
  const tty = terminal(ws, { env: { EDITOR: 'sh editor' } });
  await tty.see('help with?');
  await tty.press(`${enter.repeat(3)}my demo${enter.repeat(3)}`, 'is written.');
  await tty.press(`${down.repeat(4)}${enter}`, 'editing');
  await tty.press(`typed in the editor${enter}`, 'is written.');
  tty.type(KEY.escape);
  expect(await tty.exit).toBe(0);
  expect(ws.persona('my demo')).toMatch(/typed in the editor\n$/);
});

test("the terminal's own cursor is at the caret, and hidden where there is no field", async () => {
  const tty = terminal(workspace());
  const cursor = () => ['cursorX', 'cursorY'].map((axis) => tty.emulator.buffer.active[axis]);
  await tty.see('help with?');
  await tty.press(`${enter.repeat(3)}日本x${KEY.left}`, '日本▏x');
  await expect.poll(cursor, WAIT).toEqual([7, 5]);
  await tty.press(enter.repeat(2), 'Preview');
  expect(tty.raw().lastIndexOf('\x1b[?25l')).toBeGreaterThan(tty.raw().lastIndexOf('\x1b[?25h'));
});

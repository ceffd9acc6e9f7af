import { type Instance, render } from 'ink';
import { Session } from '../session.js';
import { App } from './app.js';
import { readKeys } from './keys.js';

// The alternate screen leaves the user's scrollback alone, whatever is resized.
const ENTER = '\x1b[?1049h\x1b[H\x1b[2J\x1b[?2004h';
const LEAVE = '\x1b[?2004l\x1b[?1049l\x1b[?25h';
const CLEAR = '\x1b[H\x1b[2J';
const SIGNAL_EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;

/** Runs `flow` on the real terminal, and restores the terminal however it ends. */
export async function withTerminal<T>(flow: (session: Session) => Promise<T>): Promise<T> {
  const { stdin, stdout } = process;
  const size = (): { columns: number; rows: number } => ({ columns: stdout.columns || 80, rows: stdout.rows || 24 });
  let ink: Instance | undefined;

  const draw = (): void => {
    // Given the real stream, Ink wipes the scrollback when the window gets shorter than its last frame
    // (https://github.com/vadimdemedes/ink/issues/990). This one has no height and never resizes.
    const canvas = { isTTY: true, columns: size().columns, write: stdout.write.bind(stdout), on() {}, off() {} };
    session.resize(size());
    ink = render(<App session={session} />, {
      stdout: canvas as never,
      exitOnCtrlC: false,
      patchConsole: false,
      // A key that comes sooner than this allows waits for its frame.
      maxFps: 250,
    });
  };
  const take = (): void => {
    stdin.setRawMode(true).resume();
    stdout.write(ENTER);
    draw();
  };
  const release = (): void => {
    if (!ink) return;
    ink.unmount();
    ink = undefined;
    stdout.write(LEAVE);
    stdin.setRawMode(false).pause();
  };
  const redraw = (): void => {
    if (!ink) return;
    ink.unmount();
    stdout.write(CLEAR);
    draw();
  };
  const session = new Session(size(), (work) => {
    release();
    try {
      return work();
    } finally {
      take();
    }
  });

  const stopReading = readKeys(stdin, (key) => {
    if (key.name !== 'ctrl+z' || process.platform === 'win32') session.press(key);
    else session.handOver(() => process.kill(0, 'SIGTSTP'));
  });
  const exitOn = (signal: keyof typeof SIGNAL_EXIT_CODES): never => process.exit(SIGNAL_EXIT_CODES[signal]);
  for (const signal of Object.keys(SIGNAL_EXIT_CODES)) process.on(signal, exitOn);
  process.on('exit', release);
  stdout.on('resize', redraw);
  take();
  try {
    return await flow(session);
  } finally {
    stopReading();
    release();
    stdout.off('resize', redraw);
    process.off('exit', release);
    for (const signal of Object.keys(SIGNAL_EXIT_CODES)) process.off(signal, exitOn);
  }
}

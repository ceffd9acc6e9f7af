export const KEY = {
  enter: '\r',
  escape: '\x1b',
  tab: '\t',
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  home: '\x1b[H',
  end: '\x1b[F',
  pageDown: '\x1b[6~',
  delete: '\x1b[3~',
  backspace: '\x7f',
  ctrlF1: '\x1b[1;5P',
  ctrl: (letter) => String.fromCharCode(letter.charCodeAt(0) - 96),
  paste: (text) => `\x1b[200~${text}\x1b[201~`,
};

/** From the menu to the goal screen of the first framework: Open, that framework, Change. */
export const TO_CHANGE = `${KEY.down}${KEY.enter}${KEY.enter}${KEY.down.repeat(4)}${KEY.enter}`;

/** Resolves with the screen once it shows `wanted`, a string or a pattern. */
export async function waitForScreen(screen, wanted) {
  const deadline = Date.now() + 30_000;
  for (;;) {
    const text = screen();
    if (typeof wanted === 'string' ? text.includes(wanted) : wanted.test(text)) return text;
    if (Date.now() > deadline) throw new Error(`Never saw ${wanted} on:\n${text}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}

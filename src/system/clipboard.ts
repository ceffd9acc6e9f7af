import { spawnSync } from 'node:child_process';
import { UserError } from '../base/errors.js';

interface Tool {
  readonly command: readonly [string, ...string[]];
  readonly encoding?: BufferEncoding;
  readonly env?: NodeJS.ProcessEnv;
}

const WINDOWS_CLIP: Tool = { command: ['clip.exe'], encoding: 'utf16le' };

function toolsFor(platform: NodeJS.Platform): Tool[] {
  // pbcopy reads its input in the locale's encoding, which is Mac Roman when none is set.
  if (platform === 'darwin') return [{ command: ['pbcopy'], env: { LANG: 'en_US.UTF-8', LC_ALL: 'en_US.UTF-8' } }];
  if (platform === 'win32') return [WINDOWS_CLIP];
  return [
    { command: ['wl-copy'] },
    { command: ['xclip', '-selection', 'clipboard'] },
    { command: ['xsel', '--clipboard', '--input'] },
    WINDOWS_CLIP,
  ];
}

/** Copies with the system's tool, else asks the terminal (OSC 52, which works over SSH). Says which it did. */
export function copyToClipboard(text: string, env: NodeJS.ProcessEnv, terminal: NodeJS.WriteStream): string {
  for (const tool of toolsFor(process.platform)) {
    const [program, ...args] = tool.command;
    const options = { input: Buffer.from(text, tool.encoding), env: { ...env, ...tool.env } };
    // xclip stays behind to serve the selection, and would hold an output pipe open.
    const result = spawnSync(program, args, { ...options, stdio: ['pipe', 'ignore', 'ignore'] });
    if (result.status === 0) return 'Copied to the clipboard.';
  }
  if (!terminal.isTTY) {
    throw new UserError('No clipboard tool works here.', 'Install wl-clipboard, xclip or xsel, or pipe the text.');
  }
  terminal.write(`\x1b]52;c;${Buffer.from(text).toString('base64')}\x07`);
  return 'Asked the terminal to copy it; not every terminal does.';
}

import type { TextProps } from 'ink';

const UNICODE = {
  top: '┌',
  rail: '│',
  bottom: '└',
  active: '◆',
  finished: '◇',
  problem: '▲',
  pointer: '❯',
  checked: '◼',
  unchecked: '◻',
  caret: '▏',
  more: '…',
  newline: '↵',
  separator: '·',
  rule: '─',
  arrows: '↑↓',
};

const ASCII: typeof UNICODE = {
  top: '+',
  rail: '|',
  bottom: '+',
  active: '*',
  finished: 'o',
  problem: '!',
  pointer: '>',
  checked: '[x]',
  unchecked: '[ ]',
  caret: '|',
  more: '~',
  newline: '\\',
  separator: '-',
  rule: '-',
  arrows: 'up/down',
};

const hasUnicode =
  process.platform === 'win32'
    ? Boolean(process.env.WT_SESSION || process.env.TERM_PROGRAM)
    : process.env.TERM !== 'linux';

/** Every state has its own glyph, so that a screen reads without colour. */
export const GLYPHS = hasUnicode ? UNICODE : ASCII;

export const TONES = {
  plain: {},
  dim: { dimColor: true },
  strong: { bold: true },
  accent: { color: 'cyan' },
  good: { color: 'green' },
  warning: { color: 'yellow' },
  bad: { color: 'red' },
} as const satisfies Record<string, TextProps>;

export type Tone = keyof typeof TONES;

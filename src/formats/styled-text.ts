// Text with a terminal's own codes for bold, colour and the like. Whatever else it holds must be printable already.
import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';

const TAB = 8;
const CODES = { bold: [1, 22], dim: [2, 22], italic: [3, 23], underline: [4, 24], struck: [9, 29], cyan: [36, 39] };

export type Style = keyof typeof CODES;

export function styled(text: string, styles: readonly Style[]): string {
  if (text === '') return text;
  return styles.reduce((inner, style) => `\x1b[${CODES[style][0]}m${inner}\x1b[${CODES[style][1]}m`, text);
}

const wrapped = new Map<string, string[]>();

/** Rows of at most `columns`. With `keepsSpaces`, as for code, a line breaks at the edge and not between words. */
export function wrapStyled(text: string, columns: number, keepsSpaces = false): string[] {
  if (wrapped.size > 50_000) wrapped.clear();
  return text.split('\n').flatMap((line) => {
    // A reply that streams in is laid out again for every chunk.
    const key = `${columns} ${keepsSpaces} ${line}`;
    const options = { hard: true, trim: !keepsSpaces, wordWrap: !keepsSpaces };
    const rows =
      wrapped.get(key) ?? (stringWidth(line) <= columns ? [line] : wrapAnsi(line, columns, options).split('\n'));
    wrapped.set(key, rows);
    return rows;
  });
}

/** How many rows a terminal needs for a line that it wraps by itself. */
export function rowsTakenBy(line: string, columns: number): number {
  const spaced = line.replace(
    /(?<=^|\t)([^\t]*)\t/g,
    (_, text: string) => text + ' '.repeat(TAB - (stringWidth(text) % TAB)),
  );
  return wrapStyled(spaced, columns, true).length;
}

import { drawMarkdown } from '../../formats/draw-markdown.js';
import { rowsTakenBy } from '../../formats/styled-text.js';

export interface ReplyPrinter {
  /** Takes the whole reply so far. */
  show(text: string): void;
  /** Without `whole`, the reply was cut short. */
  end(whole?: string): void;
}

const REDRAW_MS = 40;

/** Draws a reply on the terminal as it comes. Only the rows that have changed are written again. */
export function drawnReply(): ReplyPrinter {
  const { stdout } = process;
  let drawn: string[] = [];
  let latest = '';
  let timer: NodeJS.Timeout | undefined;
  const draw = (text: string): void => {
    const columns = stdout.columns || 80;
    // Code is left for the terminal to wrap, so that it can be copied whole.
    const rows = drawMarkdown(text, { columns, rule: '─', wrapsCode: false });
    const changed = drawn.findIndex((row, index) => row !== rows[index]);
    const from = changed === -1 ? drawn.length : changed;
    const height = drawn.slice(from).reduce((sum, row) => sum + rowsTakenBy(row, columns), 0);
    // What has scrolled out of reach cannot be erased, so its new form is written below it.
    const erase = height === 0 ? '' : height < (stdout.rows || 24) ? `\x1b[${height}A\r\x1b[J` : '\n';
    stdout.write(
      erase +
        rows
          .slice(from)
          .map((row) => `${row}\n`)
          .join(''),
    );
    drawn = rows;
  };
  return {
    show(text) {
      latest = text;
      timer ??= setTimeout(() => {
        timer = undefined;
        draw(withoutOpenTable(latest));
      }, REDRAW_MS);
    },
    end(whole = latest) {
      clearTimeout(timer);
      draw(whole);
    },
  };
}

/** Each new row of a table can change the width of all the others, so a table waits until it is whole. */
function withoutOpenTable(text: string): string {
  const lines = text.split('\n');
  if (lines.at(-1) === '') lines.pop();
  while (lines.at(-1)?.trimStart().startsWith('|')) lines.pop();
  return lines.join('\n');
}

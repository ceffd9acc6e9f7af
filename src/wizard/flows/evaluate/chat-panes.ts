import stringWidth from 'string-width';
import { plural } from '../../../base/words.js';
import { SIDES, type Side } from '../../../evaluation/scorecards/scorecard.js';
import type { Chat, Turn } from '../../../evaluation/trials/chat.js';
import type { Size } from '../../prompt.js';
import { clip, type Line, wrap, wrapMarkdown } from '../../ui/text-layout.js';
import { GLYPHS } from '../../ui/theme.js';

const NARROWEST_SIDE_BY_SIDE = 66;
const MAX_MESSAGE_ROWS = 2;
export const DIVIDER = ` ${GLYPHS.rail} `;

export interface Panes {
  readonly isStacked: boolean;
  /** A title and then the visible lines, padded to the pane's size. */
  readonly sides: readonly (readonly Line[])[];
  readonly textRows: number;
  /** How far back the longer side can be scrolled. */
  readonly mostScroll: number;
}

function linesOf(turns: readonly Turn[], isBusy: boolean, columns: number): Line[] {
  return turns.flatMap(({ message, reply, problem }, index) => {
    const isComing = isBusy && index === turns.length - 1;
    const said = `> ${message.slice(0, columns * (MAX_MESSAGE_ROWS + 1)).replaceAll('\n', ' ')}`;
    return [
      ...wrap(clip(said, columns * MAX_MESSAGE_ROWS - 10), columns, 'accent'),
      ...wrapMarkdown(reply, columns),
      ...(isComing && reply === '' ? wrap(`Waiting${GLYPHS.more}`, columns, 'dim') : []),
      ...(problem && !isComing ? wrap(`${GLYPHS.problem} ${problem}`, columns, 'warning') : []),
    ];
  });
}

/** `scroll` counts rows back from the end, so that 0 follows the replies as they come. */
export function layOutPanes(chat: Chat, busy: readonly Side[], scroll: number, room: Size): Panes {
  const isStacked = room.columns < NARROWEST_SIDE_BY_SIDE;
  const columns = isStacked ? room.columns : Math.floor((room.columns - DIVIDER.length) / 2);
  const textRows = Math.max(1, (isStacked ? Math.floor(room.rows / 2) : room.rows) - 1);
  let mostScroll = 0;
  const sides = SIDES.map((side) => {
    const turns = chat[side];
    const lines = linesOf(turns, busy.includes(side), columns);
    mostScroll = Math.max(mostScroll, lines.length - textRows);
    const top = Math.max(0, lines.length - textRows - scroll);
    const corrections = turns.filter(({ correction }) => correction).length;
    const facts = [
      side,
      busy.includes(side) ? 'writing' : plural(turns.length, 'turn'),
      corrections > 0 && `${corrections} alone`,
      lines.length > textRows && `${top + 1}-${top + textRows}/${lines.length}`,
    ];
    const title = `${GLYPHS.rule.repeat(2)} ${facts.filter(Boolean).join(` ${GLYPHS.separator} `)}`;
    const shown = Array.from({ length: textRows }, (_, row): Line => lines[top + row] ?? { text: '' });
    return [{ text: clip(title, columns), tone: 'strong' } as const, ...shown].map((line) => ({
      ...line,
      text: line.text + ' '.repeat(Math.max(0, columns - stringWidth(line.text))),
    }));
  });
  return { isStacked, sides, textRows, mostScroll };
}

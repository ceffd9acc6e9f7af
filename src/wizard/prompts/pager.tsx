import { Answered, actionHints, findAction, type KeyAction, type Prompt, type Size } from '../prompt.js';
import { Rows } from '../ui/rows.js';
import { clamp, clip, type Line, wrapLines } from '../ui/text-layout.js';
import { GLYPHS } from '../ui/theme.js';

export interface Section {
  readonly title: string;
  readonly lines: readonly Line[];
}

export interface PagerOptions {
  readonly question: string;
  readonly sections: readonly Section[];
  /** Enter closes the pager only if it is among these. */
  readonly actions: readonly KeyAction[];
  readonly escapeLabel?: string;
}

interface Pages {
  readonly columns: number;
  readonly lines: readonly Line[];
  readonly starts: readonly number[];
}

/** Scrolls through its sections as one text. Answers with `escape` or an action's key. */
export function pagerPrompt({
  question,
  sections,
  actions,
  escapeLabel = 'back',
}: PagerOptions): Prompt<number, string> {
  let pages: Pages | undefined;
  const pagesFor = ({ columns }: Size): Pages => {
    if (pages?.columns !== columns) pages = paginate(sections, columns);
    return pages;
  };
  // The last section can always be scrolled to the top, so that Tab reaches it.
  const lastTop = (room: Size): number =>
    Math.max(pagesFor(room).lines.length - room.rows + 1, pagesFor(room).starts.at(-1) ?? 0);
  return {
    question,
    roomy: true,
    initial: 0,
    keys: () => [
      `${GLYPHS.arrows} scroll`,
      ...(sections.length > 1 ? ['tab next'] : []),
      ...actionHints(actions),
      `esc ${escapeLabel}`,
    ],
    body(scroll, room) {
      const { lines, starts } = pagesFor(room);
      const top = clamp(scroll, 0, lastTop(room));
      const end = Math.min(lines.length, top + room.rows - 1);
      const title = sections[starts.findLastIndex((start) => start <= top)]?.title ?? '';
      const place = clip(
        `${GLYPHS.rule.repeat(2)} ${top + 1}-${end} of ${lines.length} ${GLYPHS.separator} ${title}`,
        room.columns,
      );
      const hidesNothing = top === 0 && end === lines.length;
      return <Rows lines={[...lines.slice(top, end), { text: hidesNothing ? '' : place, tone: 'dim' }]} />;
    },
    reduce(scroll, key, room) {
      const closing = key.name === 'escape' ? key.name : findAction(actions, key)?.key;
      if (closing) return new Answered(closing);
      const { starts } = pagesFor(room);
      const top = clamp(scroll, 0, lastTop(room));
      const page = Math.max(1, room.rows - 2);
      const targets: Record<string, number> = {
        up: top - 1,
        down: top + 1,
        pageup: top - page,
        pagedown: top + page,
        ' ': top + page,
        home: 0,
        end: lastTop(room),
        tab: starts.find((start) => start > top) ?? 0,
        'shift+tab': starts.findLast((start) => start < top) ?? 0,
      };
      return clamp(targets[key.name === 'text' ? key.text : key.name] ?? top, 0, lastTop(room));
    },
  };
}

function paginate(sections: readonly Section[], columns: number): Pages {
  let lines: Line[] = [];
  const starts = sections.map(({ title, lines: text }, index) => {
    if (index > 0) lines.push({ text: '' });
    const start = lines.length;
    lines = [
      ...lines,
      { text: clip(`${GLYPHS.rule.repeat(2)} ${title}`, columns), tone: 'accent' },
      ...wrapLines(text, columns),
    ];
    return start;
  });
  return { columns, lines, starts };
}

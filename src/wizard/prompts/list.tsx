import stringWidth from 'string-width';
import {
  Answered,
  actionHints,
  BACK,
  type Back,
  findAction,
  type KeyAction,
  type Prompt,
  type Size,
} from '../prompt.js';
import type { Session } from '../session.js';
import { Rows } from '../ui/rows.js';
import { clamp, clip, type Line, wrap, wrapLines } from '../ui/text-layout.js';
import { GLYPHS } from '../ui/theme.js';
import { editField, type Field, fieldOf, textOf } from './field.js';
import { FieldRow } from './field-row.js';
import { createFilter, type Item } from './list-filter.js';
import { ListRows } from './list-rows.js';

export interface ListOptions<Value> {
  readonly question: string;
  readonly items: readonly Item<Value>[];
  /** The value that the cursor starts on. */
  readonly start?: Value | undefined;
  /** Lines above the list. A function is told the room that they have. */
  readonly intro?: readonly Line[] | ((room: Size) => readonly Line[]);
  /** The placeholder of the filter field. Without one, typing does nothing. */
  readonly filter?: string | undefined;
  /** Takes the place of the usual matching on labels and hints, for a filter that is not blank. */
  readonly match?: (query: string) => readonly Item<Value>[];
  /** What the filter starts with. */
  readonly query?: string | undefined;
  /** Text about the highlighted item, shown under the list. */
  readonly detail?: (value: Value) => string;
  /** The most rows that the detail takes; about half by default. */
  readonly detailRows?: number;
  readonly isChecked?: (value: Value) => boolean | undefined;
  /** Space is a letter while a filter is being typed, so an action on it waits for an arrow key. */
  readonly actions?: readonly KeyAction[];
  readonly enterLabel?: string | ((state: ListState<Value>) => string);
  readonly escapeLabel?: string;
  readonly roomy?: boolean;
}

export interface ListState<Value> {
  readonly filter: Field;
  readonly shown: readonly Item<Value>[];
  readonly cursor: number;
  readonly detailTop: number;
  /** True from a key typed into the filter until the cursor is moved. */
  readonly isTyping?: boolean;
}

export interface ListAnswer<Value> {
  /** `enter`, `escape` or an action's. */
  readonly key: string;
  /** Undefined when the filter matches nothing. */
  readonly item: Item<Value> | undefined;
  /** Pass it as `initial` to ask again from the same place. */
  readonly state: ListState<Value>;
}

const MAX_DETAIL_LENGTH = 20_000;

export function listPrompt<Value>(options: ListOptions<Value>): Prompt<ListState<Value>, ListAnswer<Value>> {
  const { items, filter: placeholder, detail, actions, enterLabel = 'choose' } = options;
  const { match = createFilter(items), query: firstQuery = '' } = options;
  const filter = (query: string): readonly Item<Value>[] => (query.trim() === '' ? items : match(query));
  const widest = items
    .slice(0, 200)
    .reduce((width, item) => (item.hint ? Math.max(width, stringWidth(item.label)) : width), 0);
  const decoration = (options.isChecked ? GLYPHS.checked.length + 1 : 0) + (items[0]?.number === undefined ? 0 : 3);
  const allRows = items.length + new Set(items.flatMap(({ group }) => group ?? [])).size;

  const share = ({ shown, cursor }: ListState<Value>, { columns, rows }: Size) => {
    const filterRows = placeholder === undefined ? 0 : 1;
    const intro = fitIntro(options.intro, { columns, rows: Math.max(0, rows - filterRows - Math.min(allRows, 5)) });
    const free = rows - intro.length - filterRows;
    const wanted = detail && free >= 6 ? Math.min(options.detailRows ?? free, Math.ceil(free / 2)) : 0;
    const hasRule = wanted > 0 || (allRows > free && free > 2);
    const listRows = Math.max(1, Math.min(allRows, free - wanted - (hasRule ? 1 : 0)));
    const item = shown[cursor];
    const text = wanted && item ? wrap(detail?.(item.value).slice(0, MAX_DETAIL_LENGTH) ?? '', columns, 'dim') : [];
    return { intro, listRows, hasRule, text, textRows: wanted && free - listRows - 1 };
  };

  const actionsOf = ({ isTyping }: ListState<Value>) => actions?.filter(({ key }) => key !== 'space' || !isTyping);

  return {
    question: options.question,
    roomy: options.roomy,
    initial: { ...listStateAt(filter(firstQuery), options.start), filter: fieldOf(firstQuery) },
    keys: (state) => [
      `${GLYPHS.arrows} move`,
      ...actionHints(actionsOf(state)),
      `enter ${typeof enterLabel === 'string' ? enterLabel : enterLabel(state)}`,
      `esc ${options.escapeLabel ?? 'back'}`,
    ],
    problem: ({ shown }) => (shown.length === 0 ? 'Nothing matches. Ctrl+U clears the filter.' : undefined),
    body(state, room) {
      const { shown, cursor, detailTop } = state;
      const { intro, listRows, hasRule, text, textRows } = share(state, room);
      const hasMore = detailTop + textRows < text.length;
      const place = [shown.length > 0 && `${cursor + 1}/${shown.length}`, hasMore && 'pgdn for more text']
        .filter(Boolean)
        .join(` ${GLYPHS.separator} `);
      const rule: Line = {
        text: clip(`${GLYPHS.rule.repeat(2)} ${place} ${GLYPHS.rule.repeat(2)}`, room.columns),
        tone: 'dim',
      };
      return (
        <>
          <Rows lines={intro} />
          {placeholder !== undefined && (
            <FieldRow field={state.filter} columns={room.columns} placeholder={placeholder} />
          )}
          <ListRows
            {...{ items: shown, cursor, grouped: shown === items, isChecked: options.isChecked }}
            room={{ columns: room.columns, rows: listRows }}
            labelWidth={Math.min(widest + decoration, Math.floor(room.columns * 0.7))}
          />
          <Rows lines={hasRule && shown.length > 0 ? [rule, ...text.slice(detailTop, detailTop + textRows)] : []} />
        </>
      );
    },
    reduce(state, key, room) {
      const { shown, cursor, detailTop } = state;
      const closing = key.name === 'enter' || key.name === 'escape' ? key.name : findAction(actionsOf(state), key)?.key;
      if (closing)
        return shown[cursor] || closing === 'escape'
          ? new Answered({ key: closing, item: shown[cursor], state })
          : state;
      const moveTo = (index: number): ListState<Value> => ({
        ...state,
        cursor: clamp(index, 0, shown.length - 1),
        detailTop: 0,
        isTyping: false,
      });
      if (key.name === 'up') return moveTo((cursor || shown.length) - 1);
      if (key.name === 'down') return moveTo(cursor + 1 < shown.length ? cursor + 1 : 0);
      if (key.name === 'pageup' || key.name === 'pagedown') {
        const { listRows, text, textRows } = share(state, room);
        const direction = key.name === 'pageup' ? -1 : 1;
        if (text.length <= textRows) return moveTo(cursor + direction * listRows);
        return { ...state, detailTop: clamp(detailTop + direction * textRows, 0, text.length - textRows) };
      }
      const query = textOf(state.filter);
      if (query === '' && (key.name === 'home' || key.name === 'end'))
        return moveTo(key.name === 'home' ? 0 : shown.length);
      const field = placeholder === undefined ? state.filter : editField(state.filter, key);
      return textOf(field) === query
        ? { ...state, filter: field }
        : { filter: field, shown: filter(textOf(field)), cursor: 0, detailTop: 0, isTyping: textOf(field) !== '' };
    },
  };
}

/** Says so when some of it has no room. */
function fitIntro(intro: ListOptions<unknown>['intro'] = [], room: Size): Line[] {
  const lines = wrapLines(typeof intro === 'function' ? intro(room) : intro, room.columns);
  if (!lines.slice(room.rows).some(({ text }) => text !== '')) return lines.slice(0, room.rows);
  const notice = clip(`${GLYPHS.more} more in a taller window`, room.columns);
  return room.rows === 0 ? [] : [...lines.slice(0, room.rows - 1), { text: notice, tone: 'dim' }];
}

/** The whole list, with the cursor on `value`. */
export function listStateAt<Value>(items: readonly Item<Value>[], value: Value | undefined): ListState<Value> {
  const cursor = items.findIndex((item) => item.value === value);
  return { filter: fieldOf(''), shown: items, cursor: Math.max(0, cursor), detailTop: 0 };
}

export function isFiltered({ filter }: ListState<unknown>): boolean {
  return textOf(filter).trim() !== '';
}

export async function choose<Value>(session: Session, options: ListOptions<Value>): Promise<Value | Back> {
  const { key, item } = await session.ask(listPrompt(options));
  return key === 'escape' || !item ? BACK : item.value;
}

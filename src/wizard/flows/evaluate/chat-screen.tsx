import { Text } from 'ink';
import type { ReactNode } from 'react';
import { SIDES, type Side } from '../../../evaluation/scorecards/scorecard.js';
import type { Chat } from '../../../evaluation/trials/chat.js';
import { Answered, type Prompt, type Size } from '../../prompt.js';
import { editField, type Field, textOf } from '../../prompts/field.js';
import { FieldRow } from '../../prompts/field-row.js';
import { Row, Rows } from '../../ui/rows.js';
import { clamp, clip } from '../../ui/text-layout.js';
import { GLYPHS, TONES } from '../../ui/theme.js';
import { DIVIDER, layOutPanes, type Panes } from './chat-panes.js';

export interface ChatState {
  readonly chat: Chat;
  readonly busy: readonly Side[];
  readonly failed: readonly Side[];
  readonly field: Field;
  /** Undefined sends to both. */
  readonly only?: Side | undefined;
  readonly scroll: number;
  readonly problem?: string | undefined;
}

export interface ChatAnswer {
  readonly action: 'send' | 'retry' | 'stop' | 'finish';
  readonly state: ChatState;
}

const INPUT_ROWS = 2;

export function recipients({ only }: ChatState): readonly Side[] {
  return only ? [only] : SIDES;
}

function panesOf({ chat, busy, scroll }: ChatState, { columns, rows }: Size): Panes {
  return layOutPanes(chat, busy, scroll, { columns, rows: rows - INPUT_ROWS });
}

function drawPanes({ isStacked, sides: [left = [], right = []] }: Panes): ReactNode {
  if (isStacked) return <Rows lines={[...left, ...right]} />;
  return left.map((line, row) => (
    <Row key={row}>
      <Text {...TONES[line.tone ?? 'plain']}>{line.text}</Text>
      <Text {...TONES.dim}>{DIVIDER}</Text>
      <Text {...TONES[right[row]?.tone ?? 'plain']}>{right[row]?.text}</Text>
    </Row>
  ));
}

export function chatScreen(initial: ChatState): Prompt<ChatState, ChatAnswer> {
  return {
    question: 'Talk to X and Y',
    roomy: true,
    initial,
    keys: ({ chat, busy, failed }) => [
      'enter send',
      'tab to whom',
      `${GLYPHS.arrows} scroll`,
      ...(failed.length > 0 ? ['ctrl+r retry'] : []),
      `esc ${busy.length > 0 ? 'stop' : chat.X.length > 0 ? 'score' : 'back'}`,
    ],
    problem: ({ problem }) => problem,
    body(state, room) {
      const to = state.only ? `To ${state.only} alone, as a correction:` : 'To both:';
      return (
        <>
          {drawPanes(panesOf(state, room))}
          <Rows lines={[{ text: clip(to, room.columns), tone: state.only ? 'warning' : 'dim' }]} />
          <FieldRow field={state.field} columns={room.columns} placeholder="Type or paste a message" />
        </>
      );
    },
    reduce(before, key, room) {
      const state = { ...before, problem: undefined };
      const { chat, busy, failed, field, only, scroll } = state;
      if (key.name === 'escape') return new Answered({ action: busy.length > 0 ? 'stop' : 'finish', state });
      if (key.name === 'ctrl+r' && failed.length > 0) return new Answered({ action: 'retry', state });
      if (key.name === 'tab') {
        if (chat.X.length === 0) return { ...state, problem: 'The first message goes to both.' };
        return { ...state, only: only === undefined ? 'X' : only === 'X' ? 'Y' : undefined };
      }
      if (key.name === 'enter') {
        if (textOf(field).trim() === '') return state;
        const writing = recipients(state).find((side) => busy.includes(side));
        if (writing) return { ...state, problem: `${writing} is still writing. Wait, or press Esc to stop.` };
        return new Answered({ action: 'send', state });
      }
      if (!['up', 'down', 'pageup', 'pagedown'].includes(key.name))
        return { ...state, field: editField(field, key, true) };
      const { textRows, mostScroll } = panesOf(state, room);
      const step = (key.name.startsWith('page') ? textRows : 1) * (key.name.endsWith('up') ? 1 : -1);
      return { ...state, scroll: clamp(scroll + step, 0, mostScroll) };
    },
  };
}

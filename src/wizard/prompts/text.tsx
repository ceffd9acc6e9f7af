import { Answered, actionHints, BACK, type Back, findAction, type KeyAction, type Prompt } from '../prompt.js';
import type { Session } from '../session.js';
import { Rows } from '../ui/rows.js';
import { wrap } from '../ui/text-layout.js';
import { editField, type Field, fieldOf, textOf } from './field.js';
import { FieldRow } from './field-row.js';

export interface TextOptions {
  readonly question: string;
  readonly value?: string | undefined;
  readonly placeholder?: string;
  readonly help?: string;
  readonly multiline?: boolean;
  /** Says what is wrong with the text. The field keeps what was typed. */
  readonly check?: (text: string) => string | undefined;
  readonly actions?: readonly KeyAction[];
  /** What Esc does; `back` by default. */
  readonly escapeLabel?: string;
}

interface TextState {
  readonly field: Field;
  readonly problem?: string | undefined;
}

/** `key` is `enter`, `escape` or an action's. */
export interface TextAnswer {
  readonly key: string;
  readonly text: string;
}

export function textPrompt(options: TextOptions): Prompt<TextState, TextAnswer> {
  return {
    question: options.question,
    initial: { field: fieldOf(options.value ?? '') },
    keys: () => ['enter accept', ...actionHints(options.actions), `esc ${options.escapeLabel ?? 'back'}`],
    problem: ({ problem }) => problem,
    body: ({ field }, { columns, rows }) => (
      <>
        <FieldRow field={field} columns={columns} placeholder={options.placeholder} />
        <Rows lines={options.help ? wrap(`\n${options.help}`, columns, 'dim').slice(0, rows - 1) : []} />
      </>
    ),
    reduce({ field }, key) {
      const text = textOf(field);
      const problem = key.name === 'enter' ? options.check?.(text) : undefined;
      if (problem) return { field, problem };
      const closing = key.name === 'enter' || key.name === 'escape' ? key.name : findAction(options.actions, key)?.key;
      return closing ? new Answered({ key: closing, text }) : { field: editField(field, key, options.multiline) };
    },
  };
}

export async function askText(session: Session, options: TextOptions): Promise<string | Back> {
  const { key, text } = await session.ask(textPrompt(options));
  return key === 'escape' ? BACK : text;
}

import {
  FIGURES,
  fieldProblem,
  SCORE_FIELDS,
  type ScoreField,
  type Scores,
  type TypedScores,
  toScores,
} from '../../../evaluation/scorecards/scores.js';
import { Answered, BACK, type Back, type Prompt } from '../../prompt.js';
import { editField, type Field, fieldOf, textOf } from '../../prompts/field.js';
import { FieldRow } from '../../prompts/field-row.js';
import { Rows } from '../../ui/rows.js';
import { clamp, clip, type Line } from '../../ui/text-layout.js';
import { GLYPHS } from '../../ui/theme.js';

const FIELDS: Record<ScoreField, { readonly label: string; readonly meaning: string }> = {
  ...FIGURES,
  result: { label: 'Result', meaning: 'p for pass, f for fail' },
  task: { label: 'Task label', meaning: 'optional; cards are paired by it' },
  note: { label: 'Note', meaning: 'optional; what went well or badly' },
};

const LABEL_WIDTH = 15;
const LAST = SCORE_FIELDS.length - 1;

interface FormState {
  readonly typed: TypedScores;
  readonly cursor: number;
  readonly field: Field;
  /** The first key typed over a figure that was already there replaces it. */
  readonly isUntouched: boolean;
  readonly problem?: string | undefined;
}

const nameAt = (cursor: number): ScoreField => SCORE_FIELDS[cursor] ?? 'note';

function stateAt(typed: TypedScores, index: number): FormState {
  const cursor = clamp(index, 0, LAST);
  return { typed, cursor, field: fieldOf(typed[nameAt(cursor)] ?? ''), isUntouched: true };
}

/** Enter checks the field that it leaves, and on the last one all of them. */
function accept({ typed, cursor }: FormState): FormState | Answered<Scores> {
  const checked = cursor === LAST ? SCORE_FIELDS : [nameAt(cursor)];
  const wrong = checked.find((name) => fieldProblem(name, typed[name]));
  if (!wrong) return cursor === LAST ? new Answered(toScores(typed)) : stateAt(typed, cursor + 1);
  const problem = `${FIELDS[wrong].label} ${fieldProblem(wrong, typed[wrong])}`;
  return { ...stateAt(typed, SCORE_FIELDS.indexOf(wrong)), problem };
}

/** The whole card on one screen: a figure and Enter, five times, then the label and the note. */
export function scoreForm(question: string, typed: TypedScores): Prompt<FormState, Scores | Back> {
  return {
    question,
    roomy: true,
    initial: stateAt(typed, 0),
    keys: ({ cursor }) => [`${GLYPHS.arrows} move`, cursor === LAST ? 'enter save' : 'enter next', 'esc back'],
    problem: ({ problem }) => problem,
    body(state, { columns, rows }) {
      const lines = SCORE_FIELDS.map((name, index): Line => {
        const { label, meaning } = FIELDS[name];
        if (index === state.cursor) return { text: clip(`${label}: ${meaning}`, columns), tone: 'accent' };
        const value = state.typed[name] ?? '';
        const shown = name === 'result' ? value.replace(/^p$/i, 'pass').replace(/^f$/i, 'fail') : value;
        return { text: clip(label.padEnd(LABEL_WIDTH) + shown, columns), tone: value === '' ? 'dim' : undefined };
      });
      const top = Math.max(0, state.cursor + 2 - rows);
      return (
        <>
          <Rows
            lines={lines.slice(top, state.cursor + 1)}
            glyph={GLYPHS.pointer}
            glyphAt={state.cursor - top}
            tone="accent"
          />
          <FieldRow field={state.field} columns={columns} />
          <Rows lines={lines.slice(state.cursor + 1, top + rows - 1)} />
        </>
      );
    },
    reduce(state, key) {
      const name = nameAt(state.cursor);
      if (key.name === 'escape') return new Answered(BACK);
      if (key.name === 'enter') return accept(state);
      if (key.name === 'up' || key.name === 'shift+tab') return stateAt(state.typed, state.cursor - 1);
      if (key.name === 'down' || key.name === 'tab') return stateAt(state.typed, state.cursor + 1);
      const replaces = state.isUntouched && key.text !== '' && name !== 'task' && name !== 'note';
      const field = editField(replaces ? fieldOf('') : state.field, key, name === 'note');
      return { typed: { ...state.typed, [name]: textOf(field) }, cursor: state.cursor, field, isUntouched: false };
    },
  };
}

import type { Prompt, Size } from '../prompt.js';
import { clip, type Line, wrap } from './text-layout.js';
import { GLYPHS } from './theme.js';

export interface FinishedStep {
  readonly label: string;
  readonly answer: string;
}

export interface ScreenState {
  readonly size: Size;
  readonly trail: readonly FinishedStep[];
  /** Shown until the next key. */
  readonly notice: { readonly text: string; readonly isProblem: boolean } | undefined;
  readonly prompt: Prompt<unknown, unknown> | undefined;
  readonly state: unknown;
}

export interface FrameLayout {
  readonly header: string;
  readonly steps: readonly string[];
  readonly question: readonly Line[];
  readonly message: readonly Line[];
  readonly keys: readonly string[];
  /** What is left for the prompt's body. */
  readonly room: Size;
}

export const RAIL_WIDTH = 3;
const ROWS_FOR_FULL_TRAIL = 22;
const SEPARATOR = ` ${GLYPHS.separator} `;

/** Shares the rows out. The frame stays a row short of the terminal, which would scroll otherwise. */
export function layOut({ size, trail, notice, prompt, state }: ScreenState): FrameLayout {
  const columns = Math.max(10, size.columns - RAIL_WIDTH - 1);
  const isFolded = size.rows < ROWS_FOR_FULL_TRAIL + (prompt?.roomy ? 14 : 0);
  const header = clip(
    ['forgent-wizard', ...(isFolded ? trail.map(({ answer }) => answer) : [])].join(SEPARATOR),
    columns,
  );
  const steps = isFolded ? [] : trail.map(({ label, answer }) => clip(`${label.padEnd(8)} ${answer}`, columns));
  const question = wrap(prompt?.question ?? '', columns).slice(0, 2);
  const problem = prompt?.problem?.(state);
  const tone = problem || notice?.isProblem ? 'warning' : 'good';
  const text = problem ?? notice?.text;
  const message = text ? wrap(text, columns, tone).slice(0, Math.max(2, Math.floor(size.rows / 4))) : [];
  const keys = packHints(prompt?.keys(state) ?? [], columns);
  const rows = size.rows - 2 - steps.length - question.length - message.length - keys.length;
  return { header, steps, question, message, keys, room: { columns, rows: Math.max(1, rows) } };
}

function packHints(hints: readonly string[], columns: number): string[] {
  const rows: string[] = [];
  for (const hint of hints) {
    const joined = rows.length > 0 ? `${rows.at(-1)}${SEPARATOR}${hint}` : '';
    if (joined && joined.length <= columns) rows[rows.length - 1] = joined;
    else rows.push(clip(hint, columns));
  }
  return rows;
}

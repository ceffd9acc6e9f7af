import type { ReactNode } from 'react';
import type { Key } from './ui/keys.js';

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

/** The answer of a prompt that was left with Esc. */
export const BACK: unique symbol = Symbol('back');
export type Back = typeof BACK;

/** Returned by `reduce` to close the prompt. */
export class Answered<Answer> {
  readonly answer: Answer;

  constructor(answer: Answer) {
    this.answer = answer;
  }
}

/** One screen: a pure reducer and a view. It touches neither disk nor network. */
export interface Prompt<State, Answer> {
  readonly question: string;
  readonly initial: State;
  /** Folds the finished steps into one line, to leave more rows for the body. */
  readonly roomy?: boolean;
  /** Hints such as `enter accept`. */
  keys(state: State): readonly string[];
  problem?(state: State): string | undefined;
  /** Draws at most `room.rows` rows. */
  body(state: State, room: Size): ReactNode;
  reduce(state: State, key: Key, room: Size): State | Answered<Answer>;
}

/** A key that closes a prompt with its own name, such as `{ key: 't', label: 'tailor' }`. */
export interface KeyAction {
  /** A character, `space`, or a key's name such as `tab` or `ctrl+o`. */
  readonly key: string;
  readonly label: string;
}

export function findAction(actions: readonly KeyAction[] | undefined, key: Key): KeyAction | undefined {
  const pressed = key.name !== 'text' ? key.name : key.text === ' ' ? 'space' : key.text.toLowerCase();
  return actions?.find((action) => action.key === pressed);
}

export function actionHints(actions: readonly KeyAction[] = []): string[] {
  return actions.map(({ key, label }) => `${key} ${label}`);
}

import { createStore, type StoreApi } from 'zustand/vanilla';
import { Cancelled, UserError } from '../base/errors.js';
import { Answered, type Prompt, type Size } from './prompt.js';
import { type FinishedStep, layOut, type ScreenState } from './ui/frame-layout.js';
import type { Key } from './ui/keys.js';

export interface OpenPrompt<State, Answer> {
  readonly answer: Promise<Answer>;
  /** Changes the state from outside, as when text streams in. */
  update(change: (state: State) => State): void;
  close(answer: Answer): void;
}

type HandOver = <T>(work: () => T) => T;

/** The wizard's one store, and the way for a flow to ask questions of it. */
export class Session {
  readonly store: StoreApi<ScreenState>;
  /** Gives the terminal to another program, such as an editor, for the length of `work`. */
  readonly handOver: HandOver;
  /** Printed on the ordinary screen when the wizard ends. */
  readonly farewell: string[] = [];
  readonly #cancel = new AbortController();
  // Keys typed ahead wait here while the flow moves from one prompt to the next.
  readonly #waiting: Key[] = [];
  #open: { resolve(answer: unknown): void; reject(error: Error): void } | undefined;

  constructor(size: Size, handOver: HandOver) {
    this.handOver = handOver;
    this.store = createStore<ScreenState>(() => ({
      size,
      trail: [],
      notice: undefined,
      prompt: undefined,
      state: undefined,
    }));
  }

  /** Aborted by Ctrl+C. */
  get signal(): AbortSignal {
    return this.#cancel.signal;
  }

  /** Rejects with `Cancelled` on Ctrl+C. */
  ask<State, Answer>(prompt: Prompt<State, Answer>): Promise<Answer> {
    return this.open(prompt).answer;
  }

  open<State, Answer>(prompt: Prompt<State, Answer>): OpenPrompt<State, Answer> {
    const answer = new Promise<unknown>((resolve, reject) => {
      if (this.signal.aborted) reject(new Cancelled());
      else this.#open = { resolve, reject };
    });
    const opened = this.#open;
    this.store.setState({ prompt, state: prompt.initial });
    this.#deliver();
    return {
      answer: answer as Promise<Answer>,
      update: (change) => {
        if (this.#open === opened) this.store.setState(({ state }) => ({ state: change(state as State) }));
      },
      close: (result) => {
        if (this.#open === opened) this.#close(result);
      },
    };
  }

  press(key: Key): void {
    if (key.name === 'ctrl+c') {
      this.#cancel.abort();
      this.#open?.reject(new Cancelled());
      this.#open = undefined;
    } else {
      this.#waiting.push(key);
      this.#deliver();
    }
  }

  resize(size: Size): void {
    this.store.setState({ size });
  }

  setTrail(trail: readonly FinishedStep[]): void {
    this.store.setState({ trail });
  }

  tell(text: string): void {
    this.store.setState({ notice: { text, isProblem: false } });
  }

  warn(text: string): void {
    this.store.setState({ notice: { text, isProblem: true } });
  }

  /** Shows a fixable problem on the next screen instead of ending the wizard, and then returns undefined. */
  async attempt<T>(work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof UserError) || this.signal.aborted) throw error;
      this.warn(error.line);
      return undefined;
    }
  }

  #close(answer: unknown): void {
    this.#open?.resolve(answer);
    this.#open = undefined;
  }

  #deliver(): void {
    while (this.#open) {
      const key = this.#waiting.shift();
      const screen = this.store.getState();
      if (!key || !screen.prompt) return;
      const next = screen.prompt.reduce(screen.state, key, layOut(screen).room);
      this.store.setState({ notice: undefined, state: next instanceof Answered ? screen.state : next });
      if (next instanceof Answered) this.#close(next.answer);
    }
  }
}

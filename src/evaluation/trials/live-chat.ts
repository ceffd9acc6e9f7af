import pLimit from 'p-limit';
import { Cancelled, UserError } from '../../base/errors.js';
import { applyPlan } from '../../disk/apply.js';
import { Model } from '../../llm/model.js';
import type { ModelSettings } from '../../llm/settings.js';
import type { Workspace } from '../../workspace/workspace.js';
import { SIDES, type Side } from '../scorecards/scorecard.js';
import { type Chat, chatMessages, planChat, readChat, type Turn } from './chat.js';
import type { Trial } from './trial-store.js';

const INTERRUPTED = 'The reply was interrupted.';
const SAVE_EVERY_MS = 1000;

interface ChatListener {
  onChange(): void;
  /** Why a reply is late. */
  onNotice(message: string): void;
  onSaveFailure(error: UserError): void;
}

/** The two conversations of a trial while they are held. They are saved as they go, half-written replies too. */
export class LiveChat {
  chat: Chat;
  readonly #workspace: Workspace;
  readonly #trial: Trial;
  readonly #settings: ModelSettings;
  readonly #listener: ChatListener;
  readonly #calls = new Map<Side, { readonly stop: AbortController; readonly ended: Promise<void> }>();
  readonly #inTurn = pLimit(1);
  #savedAt = 0;

  constructor(workspace: Workspace, trial: Trial, settings: ModelSettings, listener: ChatListener) {
    this.chat = readChat(workspace, trial);
    this.#workspace = workspace;
    this.#trial = trial;
    this.#settings = settings;
    this.#listener = listener;
  }

  get busy(): Side[] {
    return SIDES.filter((side) => this.#calls.has(side));
  }

  /** The sides whose last reply failed or was stopped. */
  get failed(): Side[] {
    return SIDES.filter((side) => !this.#calls.has(side) && this.chat[side].at(-1)?.problem);
  }

  send(message: string, sides: readonly Side[]): void {
    for (const side of sides) {
      const turn = { message, correction: sides.length < SIDES.length, reply: '' };
      this.chat = { ...this.chat, [side]: [...this.chat[side], turn] };
    }
    this.#ask(sides);
  }

  retry(): void {
    this.#ask(this.failed);
  }

  /** Ends the replies that are still coming, and resolves once everything is saved. */
  async stop(): Promise<void> {
    const calls = [...this.#calls.values()];
    for (const { stop } of calls) stop.abort();
    await Promise.all(calls.map(({ ended }) => ended));
    if (this.#savedAt > 0) await this.#save();
  }

  #ask(sides: readonly Side[]): void {
    for (const side of sides) {
      const stop = new AbortController();
      // The turn counts as interrupted until it is whole, which is what a killed run should find.
      this.#setReply(side, { reply: '', problem: INTERRUPTED });
      this.#calls.set(side, { stop, ended: this.#stream(side, stop.signal) });
    }
    this.#listener.onChange();
    void this.#save();
  }

  async #stream(side: Side, signal: AbortSignal): Promise<void> {
    const onText = (reply: string): void => {
      this.#setReply(side, { reply });
      this.#listener.onChange();
      if (Date.now() - this.#savedAt > SAVE_EVERY_MS) void this.#save();
    };
    try {
      // A shared Model would hold the second side back until the first had answered, and never retry after a failure.
      const messages = chatMessages(this.#trial.key[side].instructions, this.chat[side]);
      const { text } = await new Model(this.#settings).chat(messages, {
        signal,
        onText,
        onNotice: this.#listener.onNotice,
      });
      this.#setReply(side, { reply: text, problem: undefined });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (!(error instanceof Cancelled)) this.#setReply(side, { problem: error.line });
    }
    this.#calls.delete(side);
    this.#listener.onChange();
    await this.#save();
  }

  #setReply(side: Side, fields: Partial<Turn>): void {
    const turns = this.chat[side];
    this.chat = { ...this.chat, [side]: turns.with(-1, { ...(turns.at(-1) as Turn), ...fields }) };
  }

  async #save(): Promise<void> {
    this.#savedAt = Date.now();
    try {
      await this.#inTurn(() => applyPlan(planChat(this.#workspace, this.#trial, this.chat)));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.#listener.onSaveFailure(error);
    }
  }
}

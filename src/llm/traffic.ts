import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import { Cancelled } from '../base/errors.js';
import type { Watch } from './backend.js';
import { Deadline } from './deadline.js';
import { BusyServer, ModelFailure } from './failure.js';
import type { ModelSettings } from './settings.js';

/** The most calls that a batch keeps in flight. */
export const CONCURRENT_CALLS = 5;

const MAX_ATTEMPTS = 3;
const REPLIES_TO_SPEED_UP = 10;
const SHORTEST_WAIT_TO_MENTION_MS = 1000;

export interface Patience {
  /** How many failed calls in a row it takes to give up on all further ones. */
  readonly failures: number;
  /** How many times in a row a busy server is waited for. */
  readonly pauses: number;
  /** Waits double from this, unless the server asks for more. */
  readonly firstWaitMs: number;
  readonly longestWaitMs: number;
  /** Whether the time spent waiting for a busy server counts against the time limit. */
  readonly waitsCount: boolean;
}

export const USUAL_PATIENCE: Patience = {
  failures: 1,
  pauses: 2,
  firstWaitMs: 500,
  longestWaitMs: 60_000,
  waitsCount: true,
};

/** Nobody watches a batch. Its waits outlast a limit that is counted by the minute. */
export const BATCH_PATIENCE: Patience = {
  failures: 2,
  pauses: 7,
  firstWaitMs: 500,
  longestWaitMs: 300_000,
  waitsCount: false,
};

export interface WaitOptions {
  /** Aborting it ends the call at once, with `Cancelled`. */
  readonly signal?: AbortSignal | undefined;
  /** Gets a sentence whenever the call has to wait or start again. */
  readonly onNotice?: ((message: string) => void) | undefined;
}

/** All calls to one server. When it is busy, they all pause, and fewer go at a time afterwards. */
export class Traffic {
  readonly #settings: ModelSettings;
  readonly #patience: Patience;
  readonly #limit = pLimit(CONCURRENT_CALLS);
  readonly #running = new Set<Deadline>();
  #pausedUntil = 0;
  #pausesInARow = 0;
  #repliesInARow = 0;
  #tooBusy: BusyServer | undefined;

  constructor(settings: ModelSettings, patience: Patience) {
    this.#settings = settings;
    this.#patience = patience;
  }

  /** Runs `work` under the time limits, and again if that may help. */
  async send<T>(work: (watch: Watch) => Promise<T>, options: WaitOptions): Promise<T> {
    const { firstWaitMs, waitsCount } = this.#patience;
    let spentMs = 0;
    let failures = 0;
    for (;;) {
      // The slot is held until the pause is set, so that no other call slips out before it.
      const outcome = await this.#limit(async () => {
        while (Date.now() < this.#pausedUntil) await wait(this.#pausedUntil - Date.now(), options.signal);
        if (this.#tooBusy) throw this.#tooBusy;
        const started = Date.now();
        try {
          return { reply: await this.#attempt(work, spentMs, options.signal) };
        } catch (error) {
          const isBusy = error instanceof BusyServer;
          if (!(error instanceof ModelFailure) || !error.mayPass) throw error;
          if (!isBusy && ++failures === MAX_ATTEMPTS) throw error;
          const waitMs = isBusy ? this.#pauseFor(error) : firstWaitMs * 2 ** (failures - 1);
          if (!isBusy || waitsCount) spentMs += Date.now() - started + waitMs;
          if (spentMs >= this.#settings.timeoutSeconds * 1000) throw error;
          if (isBusy) this.#pause(error, waitMs, options);
          else await wait(waitMs, options.signal);
          return undefined;
        }
      });
      if (outcome) return outcome.reply;
    }
  }

  async #attempt<T>(work: (watch: Watch) => Promise<T>, spentMs: number, signal: AbortSignal | undefined): Promise<T> {
    if (signal?.aborted) throw new Cancelled();
    const deadline = new Deadline(this.#settings, this.#running, spentMs, signal);
    try {
      const reply = await work(deadline);
      if (signal?.aborted) throw new Cancelled();
      this.#speedUp();
      return reply;
    } catch (error) {
      deadline.signal.throwIfAborted();
      throw error;
    } finally {
      deadline.end();
    }
  }

  /** How long to pause; it throws when patience has run out. Calls that were turned away together share a pause. */
  #pauseFor(busy: BusyServer): number {
    const { pauses, firstWaitMs, longestWaitMs } = this.#patience;
    const leftMs = this.#pausedUntil - Date.now();
    const waitMs = Math.max(busy.retryAfterMs, leftMs > 0 ? leftMs : firstWaitMs * 2 ** this.#pausesInARow++);
    if (waitMs > longestWaitMs || this.#pausesInARow > pauses) this.#tooBusy = busy;
    if (this.#tooBusy) throw this.#tooBusy;
    return waitMs;
  }

  #pause({ status }: BusyServer, waitMs: number, { onNotice }: WaitOptions): void {
    const isNew = Date.now() >= this.#pausedUntil;
    this.#pausedUntil = Date.now() + waitMs;
    if (!isNew) return;
    this.#repliesInARow = 0;
    this.#limit.concurrency = Math.max(1, Math.floor(this.#limit.concurrency / 2));
    const cause = status === 429 ? 'The server limits the rate of calls' : 'The server is busy';
    if (waitMs >= SHORTEST_WAIT_TO_MENTION_MS) onNotice?.(`${cause}. Waiting ${Math.round(waitMs / 1000)} s.`);
  }

  #speedUp(): void {
    this.#pausesInARow = 0;
    if (++this.#repliesInARow % REPLIES_TO_SPEED_UP === 0)
      this.#limit.concurrency = Math.min(CONCURRENT_CALLS, this.#limit.concurrency + 1);
  }
}

function wait(ms: number, signal: AbortSignal | undefined): Promise<void> {
  return sleep(ms, undefined, { signal }).catch(() => Promise.reject(new Cancelled()));
}

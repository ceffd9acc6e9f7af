import { Cancelled } from '../base/errors.js';
import type { Watch } from './backend.js';
import { ModelFailure } from './failure.js';
import type { ModelSettings } from './settings.js';

/** Ends an attempt that takes too long, falls silent or is cancelled. The signal's reason says which. */
export class Deadline implements Watch {
  readonly #stop = new AbortController();
  readonly signal = this.#stop.signal;
  readonly #total: NodeJS.Timeout;
  readonly #silence: NodeJS.Timeout | undefined;
  readonly #outer: AbortSignal | undefined;
  readonly #neighbours: Set<Deadline>;
  readonly #cancel = (): void => this.#stop.abort(new Cancelled());
  #hasBegun = false;

  /** `neighbours` are the attempts now at the same server. `spentMs` is what earlier attempts of this call took. */
  constructor(
    { timeoutSeconds, silenceSeconds, via }: ModelSettings,
    neighbours: Set<Deadline>,
    spentMs: number,
    outer: AbortSignal | undefined,
  ) {
    const stopAfter = (ms: number, cause: string, remedy: string): NodeJS.Timeout =>
      setTimeout(() => this.#stop.abort(new ModelFailure('server', cause, remedy)), ms);
    this.#total = stopAfter(
      timeoutSeconds * 1000 - spentMs,
      `The model timed out: no whole reply within ${timeoutSeconds} s.`,
      // An agent that is signed out can go on retrying in silence.
      `Raise --timeout, or ${via ? `check that ${via.value} is signed in` : 'use a quicker model'}.`,
    );
    this.#silence =
      silenceSeconds >= timeoutSeconds
        ? undefined
        : stopAfter(
            silenceSeconds * 1000,
            `The model stalled: nothing came for ${silenceSeconds} s.`,
            'Check the server. If it is only slow to start, wait longer with --timeout.',
          );
    this.#neighbours = neighbours.add(this);
    this.#outer = outer;
    outer?.addEventListener('abort', this.#cancel);
  }

  heard(): void {
    this.#silence?.refresh();
  }

  /** A server with one slot queues the other calls. While it works on this one, their time has not started. */
  advanced(): void {
    this.#hasBegun = true;
    for (const other of this.#neighbours) {
      if (other.#hasBegun) continue;
      other.#total.refresh();
      other.#silence?.refresh();
    }
  }

  end(): void {
    clearTimeout(this.#total);
    clearTimeout(this.#silence);
    this.#neighbours.delete(this);
    this.#outer?.removeEventListener('abort', this.#cancel);
  }
}

import { setTimeout as sleep } from 'node:timers/promises';
import { estimateTokenCount } from 'tokenx';
import { Cancelled } from '../base/errors.js';
import { listInWords, plural } from '../base/words.js';
import type { Client, Message } from './client.js';
import { badReply, ModelFailure, offlineFailure, withoutKey } from './failure.js';
import { displayEndpoint, endpointProblem, type ModelSettings } from './settings.js';
import { answerSoFar, withoutThinking } from './thinking.js';

export type { Message };

/** How many calls a batch keeps in flight. */
export const CONCURRENT_CALLS = 5;

const MAX_ATTEMPTS = 3;
const FIRST_BACKOFF_MS = 400;
const LONGEST_WAIT_MS = 10_000;
const SHORTEST_IDLE_SECONDS = 30;
// A short stand-in key such as "ollama" is also an ordinary word of a reply.
const SHORTEST_KEY_IN_REPLY = 12;

export interface CallOptions {
  /** Aborting it ends the call at once, with `Cancelled`. */
  readonly signal?: AbortSignal;
  /** Gets the whole answer so far, without the model's thinking. */
  readonly onText?: (text: string) => void;
}

export interface Reply {
  /** Whole, not blank, and without think blocks. */
  readonly text: string;
  readonly model: string;
}

export class SeveralModels extends ModelFailure {
  readonly names: readonly string[];

  constructor(names: readonly string[]) {
    const shown = names.length > 12 ? [...names.slice(0, 12), `${names.length - 12} more`] : names;
    super(
      'setup',
      `The server has several models: ${listInWords(shown)}.`,
      'Choose one with --model or FORGENT_MODEL.',
    );
    this.names = names;
  }
}

/** The configured model for one run. Every call ends in a whole reply, a `ModelFailure` or `Cancelled`. */
export class Model {
  readonly settings: ModelSettings;
  readonly usage = { input: 0, output: 0, estimated: false };
  readonly #patience: number;
  #client: Client | undefined;
  #name: string | undefined;
  #givenUp: ModelFailure | undefined;
  #strikes = 0;
  #hasAnswered = false;
  #probe: Promise<void> | undefined;

  /** `patience` is how many server failures in a row it takes to give up on all further calls. */
  constructor(settings: ModelSettings, patience = 1) {
    this.settings = settings;
    this.#patience = patience;
    this.#name = settings.model?.value;
  }

  /** Until the server has answered once, calls go one by one, so that a wrong key costs one request. */
  async chat(messages: readonly Message[], options: CallOptions = {}): Promise<Reply> {
    while (this.#probe) await this.#probe;
    if (this.#givenUp) throw this.#givenUp;
    const reply = this.#converse(messages, options).catch((error) => {
      if (error instanceof ModelFailure) this.#learnFrom(error);
      throw error;
    });
    const letOthersIn = (): void => {
      this.#probe = undefined;
    };
    if (!this.#hasAnswered) this.#probe = reply.then(letOthersIn, letOthersIn);
    return reply;
  }

  #learnFrom(failure: ModelFailure): void {
    if (failure.scope === 'reply') this.#hasAnswered = true;
    else if (failure.scope === 'setup' || ++this.#strikes >= this.#patience) this.#givenUp = failure;
  }

  listModels(signal?: AbortSignal): Promise<string[]> {
    return this.#withRetries(signal, (client, attempt) => client.listModels(attempt));
  }

  describeUsage(): string {
    const { input, output, estimated } = this.usage;
    return `${estimated ? 'about ' : ''}${plural(input + output, 'token')} (${input} in, ${output} out)`;
  }

  #converse(messages: readonly Message[], { signal, onText }: CallOptions): Promise<Reply> {
    return this.#withRetries(signal, async (client, attempt, onActivity) => {
      this.#name ??= onlyModel(await client.listModels(attempt));
      const model = this.#name;
      const { text: raw, usage } = await client.stream(model, messages, attempt, (text) => {
        onActivity();
        onText?.(withoutKey(answerSoFar(text), this.settings, SHORTEST_KEY_IN_REPLY));
      });
      this.#hasAnswered = true;
      this.#strikes = 0;
      this.usage.input += usage?.input ?? estimateTokenCount(messages.map(({ content }) => content).join('\n'));
      this.usage.output += usage?.output ?? estimateTokenCount(raw);
      this.usage.estimated ||= !usage;
      const text = withoutKey(withoutThinking(raw), this.settings, SHORTEST_KEY_IN_REPLY);
      if (text === '') throw badReply('The reply was empty.');
      return { text, model };
    });
  }

  async #connect(): Promise<Client> {
    const { offline, endpoint } = this.settings;
    if (offline) throw offlineFailure(this.settings);
    const problem = endpointProblem(endpoint.value);
    if (problem)
      throw new ModelFailure(
        'setup',
        `${displayEndpoint(endpoint.value)} cannot be the endpoint: ${problem}.`,
        `Check ${endpoint.source}.`,
      );
    if (/[^!-~]/.test(this.settings.apiKey ?? ''))
      throw new ModelFailure(
        'setup',
        'The key has a space, a line break or a non-ASCII character.',
        'Check OPENAI_API_KEY.',
      );
    const { Client } = await import('./client.js');
    this.#client ??= new Client(this.settings);
    return this.#client;
  }

  /** One deadline covers every attempt and every wait between them. */
  async #withRetries<T>(
    signal: AbortSignal | undefined,
    work: (client: Client, attempt: AbortSignal, onActivity: () => void) => Promise<T>,
  ): Promise<T> {
    if (signal?.aborted) throw new Cancelled();
    const client = await this.#connect();
    const total = this.settings.timeoutSeconds;
    const idle = Math.max(SHORTEST_IDLE_SECONDS, total / 2);
    const deadline = Date.now() + total * 1000;
    const stop = new AbortController();
    const stopAfter = (seconds: number, cause: string): NodeJS.Timeout =>
      setTimeout(
        () => stop.abort(new ModelFailure('server', cause, 'Raise --timeout, or check the server.')),
        seconds * 1000,
      );
    const timers = [
      stopAfter(total, `The model timed out: no whole reply within ${total} s.`),
      stopAfter(idle, `The model stalled: nothing came for ${idle} s.`),
    ] as const;
    const cancel = (): void => stop.abort(new Cancelled());
    signal?.addEventListener('abort', cancel);
    if (signal?.aborted) cancel();
    try {
      for (let attempt = 1; ; attempt++) {
        try {
          const result = await work(client, stop.signal, () => timers[1].refresh());
          if (signal?.aborted) throw new Cancelled();
          return result;
        } catch (error) {
          stop.signal.throwIfAborted();
          if (!(error instanceof ModelFailure) || error.retryAfterMs === undefined || attempt === MAX_ATTEMPTS)
            throw error;
          const wait = error.retryAfterMs || FIRST_BACKOFF_MS * 2 ** (attempt - 1);
          if (wait > LONGEST_WAIT_MS || Date.now() + wait >= deadline) throw error;
          timers[1].refresh();
          await sleep(wait, undefined, { signal: stop.signal }).catch(() => stop.signal.throwIfAborted());
        }
      }
    } finally {
      for (const timer of timers) clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
    }
  }
}

function onlyModel(names: readonly string[]): string {
  if (names.length > 1) throw new SeveralModels(names);
  if (names[0] !== undefined) return names[0];
  throw new ModelFailure('setup', 'The server lists no model.', 'Load one, or name it with --model or FORGENT_MODEL.');
}

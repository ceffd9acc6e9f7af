import { estimateTokenCount } from 'tokenx';
import { noteSpending } from '../base/spending.js';
import { listInWords, plural } from '../base/words.js';
import type { Backend, JsonSchema, Message, RawReply, Watch } from './backend.js';
import { badReply, ModelFailure, offlineFailure, withoutKey } from './failure.js';
import type { ModelSettings } from './settings.js';
import { answerSoFar, withoutThinking } from './thinking.js';
import { type Patience, Traffic, USUAL_PATIENCE, type WaitOptions } from './traffic.js';

export { CONCURRENT_CALLS } from './traffic.js';
export type { Message };

// A short stand-in key such as "ollama" is also an ordinary word of a reply.
const SHORTEST_KEY_IN_REPLY = 12;

export interface CallOptions extends WaitOptions {
  /** Gets the whole answer so far, without the model's thinking. */
  readonly onText?: ((text: string) => void) | undefined;
  readonly format?: JsonSchema | undefined;
  /** Told what this call used, also when its reply is cut off. */
  readonly onUsage?: (usage: Usage) => void;
}

export interface Usage {
  input: number;
  output: number;
  estimated: boolean;
}

export interface Reply {
  /** Whole, not blank, and without the model's thinking. */
  readonly text: string;
  readonly model: string;
}

interface ModelOptions {
  readonly patience?: Patience | undefined;
  /** For calls that bring none of their own. */
  readonly onNotice?: WaitOptions['onNotice'];
  readonly traffic?: Traffic;
}

/** The configured model for one run. Every call ends in a whole reply, a `ModelFailure` or `Cancelled`. */
export class Model {
  readonly settings: ModelSettings;
  readonly usage: Usage = { input: 0, output: 0, estimated: false };
  readonly #options: ModelOptions & { readonly patience: Patience; readonly traffic: Traffic };
  #backend: Promise<Backend> | undefined;
  #name: string | undefined;
  #givenUp: ModelFailure | undefined;
  #strikes = 0;
  #hasAnswered = false;
  #probe: Promise<void> | undefined;

  constructor(settings: ModelSettings, { patience = USUAL_PATIENCE, onNotice, traffic }: ModelOptions = {}) {
    this.settings = settings;
    this.#options = { patience, onNotice, traffic: traffic ?? new Traffic(settings, patience) };
    this.#name = settings.model?.value;
  }

  /** Another model of the same server. It counts its own tokens, and waits its turn with this one. */
  sibling(name: string): Model {
    return new Model({ ...this.settings, model: { value: name, source: 'the command' } }, this.#options);
  }

  /** The model that the settings name, else the server's only one. */
  async name(options?: WaitOptions): Promise<string> {
    this.#name ??= onlyModel(await this.listModels(options));
    return this.#name;
  }

  /** Those that can chat. */
  listModels(options: WaitOptions = {}): Promise<string[]> {
    return this.#send((backend, watch) => backend.listModels(watch), options);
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

  describeUsage(): string {
    const { input, output, estimated } = this.usage;
    return `${estimated ? 'about ' : ''}${plural(input + output, 'token')} (${input} in, ${output} out)`;
  }

  #learnFrom(failure: ModelFailure): void {
    if (failure.scope === 'reply') this.#hasAnswered = true;
    else if (failure.scope === 'setup' || ++this.#strikes >= this.#options.patience.failures) this.#givenUp = failure;
  }

  async #converse(messages: readonly Message[], options: CallOptions): Promise<Reply> {
    const model = await this.name(options);
    const safe = (text: string): string => withoutKey(text, this.settings, SHORTEST_KEY_IN_REPLY);
    const onText = (text: string): void => options.onText?.(safe(answerSoFar(text)));
    const request = { model, messages, format: options.format };
    const count = ({ text, usage }: RawReply): void => {
      const input = usage?.input ?? estimateTokenCount(messages.map(({ content }) => content).join('\n'));
      const output = usage?.output ?? estimateTokenCount(text);
      this.usage.input += input;
      this.usage.output += output;
      this.usage.estimated ||= !usage;
      // A run of an agent counts itself, also where no Model starts it.
      if (!this.settings.via) noteSpending({ input, output });
      options.onUsage?.({ input, output, estimated: !usage });
    };
    const raw = await this.#send((backend, watch) => backend.chat(request, watch, onText), options).catch((error) => {
      if (error instanceof ModelFailure && error.partial) count(error.partial);
      throw error;
    });
    this.#hasAnswered = true;
    this.#strikes = 0;
    count(raw);
    const text = safe(withoutThinking(raw.text));
    if (text === '') throw badReply('The reply was empty.');
    return { text, model };
  }

  async #send<T>(work: (backend: Backend, watch: Watch) => Promise<T>, { signal, onNotice }: WaitOptions): Promise<T> {
    this.#backend ??= openBackend(this.settings);
    const backend = await this.#backend;
    const options = { signal, onNotice: onNotice ?? this.#options.onNotice };
    return this.#options.traffic.send((watch) => work(backend, watch), options);
  }
}

async function openBackend(settings: ModelSettings): Promise<Backend> {
  if (settings.offline) throw offlineFailure(settings);
  if (settings.via) return (await import('./agents/as-model.js')).agentAsModel(settings.via.value, settings);
  return (await import('./server/client.js')).openServer(settings);
}

function onlyModel(names: readonly string[]): string {
  const [only] = names;
  if (only === undefined)
    throw new ModelFailure(
      'setup',
      'The server lists no model.',
      'Load one, or name it with --model or FORGENT_MODEL.',
    );
  if (names.length === 1) return only;
  const shown = names.length > 12 ? [...names.slice(0, 12), `${names.length - 12} more`] : names;
  const cause = `The server has several models: ${listInWords(shown)}.`;
  throw new ModelFailure('setup', cause, 'Choose one with --model or FORGENT_MODEL.');
}

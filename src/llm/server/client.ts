import OpenAI from 'openai';
import * as z from 'zod/mini';
import type { Backend, ChatRequest, RawReply, Watch } from '../backend.js';
import { badReply, ModelFailure, NoModelList, quoted, RejectedRequest } from '../failure.js';
import { displayEndpoint, endpointProblem, type ModelSettings } from '../settings.js';
import { finishFailure, readChunk } from './chunk.js';
import { serverSaid, statusFailure } from './diagnosis.js';
import { createSend, type Send } from './transport.js';

const MAX_REPLY_LENGTH = 1024 * 1024;
// Usage follows the last text, and some servers then leave the socket open.
const WAIT_FOR_USAGE_MS = 200;
const CANNOT_CHAT = /embed|rerank|whisper|\btts\b|\bbge-|minilm/i;

const modelListSchema = z.array(z.object({ id: z.string() }));

export async function openServer(settings: ModelSettings): Promise<Backend> {
  const { endpoint, apiKey = '' } = settings;
  const problem = endpointProblem(endpoint.value);
  if (problem) {
    const cause = `${displayEndpoint(endpoint.value)} cannot be the endpoint: ${problem}.`;
    throw new ModelFailure('setup', cause, `Check ${endpoint.source}.`);
  }
  if (/[^!-~]/.test(apiKey))
    throw new ModelFailure(
      'setup',
      'The key has a space, a line break or a non-ASCII character.',
      'Check OPENAI_API_KEY.',
    );
  return new Client(settings, await createSend(settings));
}

/** An OpenAI-compatible server, through the SDK. */
class Client implements Backend {
  readonly #sdk: OpenAI;
  readonly #settings: ModelSettings;
  readonly #send: Send;
  #takesFormat = true;

  constructor(settings: ModelSettings, send: Send) {
    this.#settings = settings;
    this.#send = send;
    // The transport adds the real key, or none.
    this.#sdk = new OpenAI({
      baseURL: settings.endpoint.value,
      apiKey: 'unused',
      maxRetries: 0,
      timeout: 2 ** 30,
      logLevel: 'off',
    });
  }

  async listModels(watch: Watch): Promise<string[]> {
    let hasAnswered = false;
    const heard = (): void => {
      hasAnswered = true;
      watch.heard();
    };
    const { data } = await this.#request(heard, (sdk) => sdk.models.list({ signal: watch.signal })).catch((error) => {
      throw hasAnswered && error instanceof ModelFailure && !error.mayPass ? new NoModelList(error) : error;
    });
    const names = z.safeParse(modelListSchema, data).data?.map(({ id }) => id) ?? [];
    return names.filter((name) => !CANNOT_CHAT.test(name));
  }

  /** An old server or model may turn down a format, which the messages also ask for in words. */
  async chat(request: ChatRequest, watch: Watch, onText: (text: string) => void): Promise<RawReply> {
    const plain = { ...request, format: undefined };
    if (!request.format || !this.#takesFormat) return this.#stream(plain, watch, onText);
    try {
      return await this.#stream(request, watch, onText);
    } catch (error) {
      if (!(error instanceof RejectedRequest)) throw error;
      const reply = await this.#stream(plain, watch, onText);
      this.#takesFormat = false;
      return reply;
    }
  }

  async #stream(
    { model, messages, format }: ChatRequest,
    watch: Watch,
    onText: (text: string) => void,
  ): Promise<RawReply> {
    const { extras, isOpenAi } = this.#settings;
    const body = {
      model,
      messages: [...messages],
      stream: true as const,
      ...extras,
      ...(isOpenAi && { stream_options: { include_usage: true } }),
      ...(format && { response_format: { type: 'json_schema' as const, json_schema: { ...format, strict: true } } }),
    };
    const stream = await this.#request(
      () => watch.heard(),
      (sdk) => sdk.chat.completions.create(body, { signal: watch.signal }),
    );
    let text = '';
    let usage: RawReply['usage'];
    let finish: string | undefined;
    let lingering: NodeJS.Timeout | undefined;
    try {
      for await (const data of stream) {
        const chunk = readChunk(data);
        if (chunk.error) throw this.#errorInStream(chunk.error);
        if (chunk.isRefusal) throw badReply('The model refused.', 'Reword the request, or use another model.');
        if (chunk.showsWork) watch.advanced();
        usage = chunk.usage ?? usage;
        text += chunk.text;
        if (text.length > MAX_REPLY_LENGTH) throw badReply('The reply is too long: the limit is 1 MiB.');
        finish = chunk.finish ?? finish;
        if (finish) lingering ??= setTimeout(() => stream.controller.abort(), WAIT_FOR_USAGE_MS);
        if (chunk.text) onText(text);
      }
    } catch (error) {
      if (error instanceof ModelFailure) throw error;
      if (error instanceof OpenAI.APIError) throw this.#errorInStream(error.error);
      if (!finish)
        throw badReply(
          error instanceof TypeError
            ? 'The connection dropped before the reply was complete.'
            : 'The server sent a stream that cannot be read.',
        );
    } finally {
      clearTimeout(lingering);
    }
    const failure = finishFailure(finish);
    if (failure) throw Object.assign(failure, { partial: { text, usage } });
    return { text, usage };
  }

  /** The SDK rewraps what `fetch` throws, and drops it when the text mentions a timeout, so it is kept aside. */
  async #request<T>(onBytes: () => void, call: (sdk: OpenAI) => Promise<T>): Promise<T> {
    let failure: unknown;
    const fetch = (url: string | URL | Request, init?: RequestInit): Promise<Response> =>
      this.#send(url, init, onBytes).catch((error) => {
        failure = error;
        throw error;
      });
    try {
      return await call(this.#sdk.withOptions({ fetch }));
    } catch (error) {
      throw failure ?? error;
    }
  }

  #errorInStream(error: unknown): ModelFailure {
    const { message, code } = serverSaid(error);
    const status = code === 'insufficient_quota' ? 402 : Number(code);
    return status >= 400 && status < 600
      ? statusFailure({ status }, error, this.#settings)
      : badReply(`The server reported an error inside its reply${quoted(message, this.#settings)}.`);
  }
}

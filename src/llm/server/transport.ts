import { isRecord } from '../../formats/located-source.js';
import { BAD_PROXY, patientFetch } from '../../system/http.js';
import { badReply, ModelFailure, quoted } from '../failure.js';
import type { ModelSettings } from '../settings.js';
import { connectionFailure, parseOrKeep, serverSaid, statusFailure } from './diagnosis.js';

/** `onBytes` is called whenever any part of the response arrives. */
export type Send = (
  url: string | URL | Request,
  init: RequestInit | undefined,
  onBytes: () => void,
) => Promise<Response>;

const MAX_BODY_BYTES = 8 * 1024 * 1024;
// The SDK adds organisation, project and custom headers from the environment, which are meant for OpenAI alone.
const HEADERS_FOR_ANY_HOST = ['accept', 'content-type', 'user-agent'];

/** A `fetch` for the SDK that honours proxies, and turns whatever is not an answer into a `ModelFailure`. */
export async function createSend(settings: ModelSettings): Promise<Send> {
  const send = await patientFetch(settings.env);
  if (!send) throw new ModelFailure('setup', ...BAD_PROXY);
  return async (url, init, onBytes) => {
    const headers = [...new Headers(init?.headers)].filter(
      ([name]) => name !== 'authorization' && (settings.isOpenAi || HEADERS_FOR_ANY_HOST.includes(name)),
    );
    if (settings.apiKey) headers.push(['authorization', `Bearer ${settings.apiKey}`]);
    try {
      const response = await send(url, { ...init, headers });
      onBytes();
      if (response.ok && response.body && response.headers.get('content-type')?.includes('text/event-stream'))
        return asType(response.body.pipeThrough(eventLines(onBytes)), 'text/event-stream');
      return inspect(response, await boundedText(response, onBytes), init?.method === 'POST', settings);
    } catch (error) {
      throw error instanceof ModelFailure || init?.signal?.aborted ? error : connectionFailure(error, settings);
    }
  };
}

/** The SDK hides keep-alive comments, and skips the `error:` lines of llama.cpp, which become `data:` lines here. */
function eventLines(onBytes: () => void): TransformStream<Uint8Array, Uint8Array> {
  const decoder = new TextDecoder();
  const mended = (lines: string): Uint8Array =>
    Buffer.from(lines.replace(/^error:(.*)/gm, (_, said) => `data: ${JSON.stringify({ error: parseOrKeep(said) })}`));
  let unfinished = '';
  return new TransformStream({
    transform(bytes, output) {
      onBytes();
      const text = decoder.decode(bytes, { stream: true });
      const end = text.lastIndexOf('\n') + 1;
      if (end > 0) output.enqueue(mended(unfinished + text.slice(0, end)));
      unfinished = end > 0 ? text.slice(end) : unfinished + text;
      if (unfinished.length > MAX_BODY_BYTES) throw badReply('The server sent a stream that cannot be read.');
    },
    flush: (output) => output.enqueue(mended(`${unfinished}\n\n`)),
  });
}

function asType(content: string | ReadableStream, type: string): Response {
  return new Response(content, { headers: { 'content-type': type } });
}

/** The SDK loses error bodies of other shapes, and reads any 200 that is not a stream as an empty one. */
function inspect(response: Response, text: string, wantsStream: boolean, settings: ModelSettings): Response {
  const body = parseOrKeep(text);
  if (!response.ok) throw statusFailure(response, body, settings);
  if (/^\s*(data)?:/.test(text)) return asType(text, 'text/event-stream');
  if (isRecord(body) && !body.error && !wantsStream) return asType(text, 'application/json');
  if (isRecord(body) && !body.error && Array.isArray(body.choices)) {
    const choices = body.choices.map((choice) => ({ ...choice, delta: choice?.message }));
    return asType(`data: ${JSON.stringify({ ...body, choices })}\n\n`, 'text/event-stream');
  }
  const { message, code } = serverSaid(body);
  if (/^[45]\d\d$/.test(code)) throw statusFailure({ status: Number(code) }, body, settings);
  const what =
    text.trim() === ''
      ? 'nothing'
      : text.trimStart().startsWith('<')
        ? 'an HTML page'
        : `an error${quoted(message, settings)}`;
  throw new ModelFailure(
    'server',
    `The server answered 200 with ${what}.`,
    'Check the model, and that the base URL ends in /v1.',
  );
}

async function boundedText(response: Response, onBytes: () => void): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    onBytes();
    size += chunk.length;
    if (size > MAX_BODY_BYTES) break;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

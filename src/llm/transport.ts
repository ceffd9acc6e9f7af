import { isRecord } from '../formats/located-source.js';
import { connectionFailure, ModelFailure, serverSaid, statusFailure } from './failure.js';
import type { ModelSettings } from './settings.js';

type Fetch = (url: string | URL | Request, init?: RequestInit) => Promise<Response>;

const MAX_BODY_BYTES = 8 * 1024 * 1024;
// The SDK adds organisation, project and custom headers from the environment, which are meant for OpenAI alone.
const HEADERS_FOR_ANY_HOST = ['accept', 'content-type', 'user-agent'];

/** A `fetch` for the SDK that honours proxies, and turns whatever is not an answer into a `ModelFailure`. */
export async function createFetch(settings: ModelSettings): Promise<Fetch> {
  const send = await proxiedFetch(settings.env);
  return async (url, init) => {
    const headers = [...new Headers(init?.headers)].filter(
      ([name]) => name !== 'authorization' && (settings.isOpenAi || HEADERS_FOR_ANY_HOST.includes(name)),
    );
    if (settings.apiKey) headers.push(['authorization', `Bearer ${settings.apiKey}`]);
    try {
      const response = await send(url, { ...init, headers });
      const isStream = response.headers.get('content-type')?.includes('text/event-stream');
      return response.ok && isStream ? response : await inspect(response, init?.method === 'POST', settings);
    } catch (error) {
      throw error instanceof ModelFailure || init?.signal?.aborted ? error : connectionFailure(error, settings);
    }
  };
}

async function proxiedFetch(env: NodeJS.ProcessEnv): Promise<Fetch> {
  const read = (name: string): string => env[name] || env[name.toUpperCase()] || '';
  const withScheme = (proxy: string): string => (proxy === '' || proxy.includes('://') ? proxy : `http://${proxy}`);
  const proxies = { httpProxy: withScheme(read('http_proxy')), httpsProxy: withScheme(read('https_proxy')) };
  if (!proxies.httpProxy && !proxies.httpsProxy) return fetch;
  // Node 20's own fetch ignores these variables.
  const { default: undici } = await import('undici');
  const { emitWarning } = process;
  // The agent announces itself as experimental on stderr.
  process.emitWarning = () => {};
  try {
    const dispatcher = new undici.EnvHttpProxyAgent({
      ...proxies,
      noProxy: read('no_proxy'),
      proxyTunnel: false,
    } as never);
    return (url, init) => undici.fetch(url as string, { ...init, dispatcher } as never) as unknown as Promise<Response>;
  } catch {
    throw new ModelFailure('setup', 'The proxy setting is not a URL.', 'Check HTTPS_PROXY and HTTP_PROXY.');
  } finally {
    process.emitWarning = emitWarning;
  }
}

/** The SDK loses error bodies of other shapes, and reads any 200 that is not a stream as an empty one. */
async function inspect(response: Response, wantsStream: boolean, settings: ModelSettings): Promise<Response> {
  const text = await boundedText(response);
  const body = parseOrKeep(text);
  if (!response.ok) throw statusFailure(response, body, settings);
  const asType = (content: string, type: string): Response =>
    new Response(content, { headers: { 'content-type': type } });
  if (/^\s*(data)?:/.test(text)) return asType(text, 'text/event-stream');
  if (isRecord(body) && !body.error && !wantsStream) return asType(text, 'application/json');
  if (isRecord(body) && !body.error && Array.isArray(body.choices)) {
    const choices = body.choices.map((choice) => ({ ...choice, delta: choice?.message }));
    return asType(`data: ${JSON.stringify({ ...body, choices })}\n\n`, 'text/event-stream');
  }
  const what =
    text.trim() === ''
      ? 'nothing'
      : text.trimStart().startsWith('<')
        ? 'an HTML page'
        : `an error${serverSaid(body, settings).text}`;
  throw new ModelFailure(
    'server',
    `The server answered 200 with ${what}.`,
    'Check the model, and that the base URL ends in /v1.',
  );
}

async function boundedText(response: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > MAX_BODY_BYTES) break;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

function parseOrKeep(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

import { isRecord } from '../../formats/located-source.js';
import { retryAfterMs } from '../../system/http.js';
import { BusyServer, ModelFailure, quoted, RejectedRequest } from '../failure.js';
import { displayEndpoint, type ModelSettings, userConfigPath } from '../settings.js';

// Servers disagree about statuses: a bad key can be a 400, and a long prompt a 429 or a 500. So their words count too.
const BAD_KEY = /api[ _-]?key.{0,20}(not valid|invalid|expired)|(invalid|incorrect|missing|valid) (x-)?api[ _-]?key/i;
const NO_CREDIT = /insufficient_quota|credit balance|insufficient (balance|credit)/i;
const TOO_LONG = /context[ _-](size|length|window)|(prompt|input) is too long|request too large|too many input tokens/i;
const NO_SUCH_MODEL =
  /model_not_found|no such model|(unknown|invalid|valid) model|\bmodel\b.{0,80}(not found|not exist)/i;
const FILTERED = /flagged|moderation|content[ _](filter|policy|management)/i;
const BUSY = /loading|busy|overloaded/i;

export function parseOrKeep(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** What a server said about an error, in any of the shapes that servers use. */
export function serverSaid(body: unknown): { message: string; code: string } {
  const outer: unknown = Array.isArray(body) ? body[0] : body;
  const error = isRecord(outer) ? (outer.error ?? outer) : outer;
  if (!isRecord(error))
    return { message: typeof error === 'string' && !error.trimStart().startsWith('<') ? error : '', code: '' };
  // A gateway puts the provider's own words in `metadata.raw`, and a validator lists its findings in `detail`.
  const raw = isRecord(error.metadata) ? error.metadata.raw : undefined;
  const sources = [typeof raw === 'string' ? parseOrKeep(raw) : raw, error.message, error.detail, error.msg];
  const message = sources.map((source) => (source ? serverSaid(source).message : '')).find(Boolean) ?? '';
  return { message, code: String(error.code ?? '') };
}

export function statusFailure(
  { status, headers }: { readonly status: number; readonly headers?: Headers },
  body: unknown,
  settings: ModelSettings,
): ModelFailure {
  const { message, code } = serverSaid(body);
  const words = `${code} ${message.slice(0, 1000)}`;
  const said = (meaning: string): string => `${meaning} (${status}${quoted(message, settings)}).`;
  const setup = (meaning: string, remedy: string): ModelFailure => new ModelFailure('setup', said(meaning), remedy);

  if (status === 401 || (status < 500 && BAD_KEY.test(words)))
    return setup(settings.apiKey ? 'The server rejected the key' : 'The server wants a key', keyRemedy(settings));
  if (status === 402 || NO_CREDIT.test(words))
    return setup('The account has no quota left', 'Add credit, or use another endpoint.');
  if (status === 413 || TOO_LONG.test(words))
    return new RejectedRequest(said('The request is too long'), "Raise the model's context size, or send less.");
  if (status < 500 && FILTERED.test(words))
    return new RejectedRequest(said('A content filter stopped the request'), 'Reword the request.');
  if (status === 403)
    return setup('The server denied access', `${keyRemedy(settings)} The account must be allowed to use this model.`);
  const waitMs = retryAfter(headers, message);
  if (status === 429) return new BusyServer(said('The rate limit was reached'), status, waitMs);
  if (status >= 500 || status === 408 || status === 409) {
    return waitMs > 0 || BUSY.test(words)
      ? new BusyServer(said('The server is busy'), status, waitMs)
      : new ModelFailure('server', said('The server failed'), 'Try again later.', true);
  }
  if (NO_SUCH_MODEL.test(words))
    return setup('The server has no such model', 'Check --model or FORGENT_MODEL, or load that model on the server.');
  if (status === 404 || status === 405)
    return setup('The model or the endpoint was not found', 'Check --model, and that the base URL ends in /v1.');
  const [extra] =
    Object.entries(settings.extras).find(([name, value]) => value !== undefined && words.includes(name)) ?? [];
  return extra
    ? setup(`The server does not take this ${extra}`, `Change or remove it in ${userConfigPath(settings.env)}.`)
    : new RejectedRequest(said('The server rejected the request'), 'Change the request, or use another model.');
}

function keyRemedy({ withholdsKey }: ModelSettings): string {
  return withholdsKey
    ? 'An OpenAI key goes to another host only when OPENAI_BASE_URL names it.'
    : 'Check OPENAI_API_KEY.';
}

function retryAfter(headers: Headers | undefined, message: string): number {
  const waits = [
    Number.parseFloat(headers?.get('retry-after-ms') ?? ''),
    retryAfterMs(headers),
    Number(/(?:retry|try again) (?:after|in) ([\d.]+) ?s/i.exec(message)?.[1]) * 1000,
  ];
  return Math.max(0, waits.find(Number.isFinite) ?? 0);
}

export function connectionFailure(error: unknown, settings: ModelSettings): ModelFailure {
  let root = error as { cause?: unknown; code?: unknown; message?: unknown };
  while (root.cause instanceof Error) root = root.cause;
  const code = String(root.code ?? '');
  const where = displayEndpoint(settings.endpoint.value);
  if (code === 'ECONNRESET' || code === 'UND_ERR_SOCKET' || code === 'EPIPE')
    return new ModelFailure('server', `${where} closed the connection.`, 'Try again later.', true);
  const reason = code === 'ECONNREFUSED' ? 'the connection was refused' : String(root.message || code);
  const remedy = /CERT|SIGNATURE/.test(code)
    ? 'If the certificate is from your own authority, name its file in NODE_EXTRA_CA_CERTS.'
    : code === 'ERR_SSL_WRONG_VERSION_NUMBER'
      ? 'The server may want http:// in place of https://.'
      : 'Start the server, or check the URL and any proxy.';
  return new ModelFailure('setup', `Cannot reach ${where}${quoted(reason, settings)}.`, remedy);
}

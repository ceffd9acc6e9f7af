import { UserError } from '../base/errors.js';
import { oneLine } from '../base/words.js';
import { isRecord } from '../formats/located-source.js';
import { displayEndpoint, type ModelSettings } from './settings.js';

/**
 * `setup`: every further call would fail alike. `server`: it may pass, but probably not soon.
 * `reply`: only this answer was unusable.
 */
export type FailureScope = 'setup' | 'server' | 'reply';

/** The message is the cause and the hint is the remedy, one line each. */
export class ModelFailure extends UserError {
  readonly scope: FailureScope;
  /** Set when another attempt could pass: the wait that the server asked for, else 0. */
  readonly retryAfterMs: number | undefined;

  constructor(scope: FailureScope, cause: string, remedy: string, retryAfterMs?: number) {
    super(cause, remedy);
    this.scope = scope;
    this.retryAfterMs = retryAfterMs;
  }
}

export function badReply(cause: string, remedy = 'Try again, or use another model.'): ModelFailure {
  return new ModelFailure('reply', cause, remedy);
}

export function offlineFailure({ offline }: ModelSettings): ModelFailure {
  return offline?.startsWith('--')
    ? new ModelFailure('setup', 'No model is called with --offline.', 'Run it again without that flag.')
    : new ModelFailure('setup', 'No model is set up.', 'Set OPENAI_API_KEY, or OPENAI_BASE_URL for a local server.');
}

export function withoutKey(text: string, { apiKey }: ModelSettings, shortest = 4): string {
  return apiKey && apiKey.length >= shortest ? text.replaceAll(apiKey, '[key]') : text;
}

/** What a server said about an error, in any of the shapes that servers use. */
export function serverSaid(body: unknown, settings: ModelSettings): { text: string; code: string } {
  const outer: unknown = Array.isArray(body) ? body[0] : body;
  const error = isRecord(outer) ? (outer.error ?? outer) : outer;
  const message = isRecord(error) ? (error.message ?? error.detail) : error;
  const text = typeof message === 'string' && !message.trimStart().startsWith('<') ? message : '';
  // Some servers quote a masked key, whose ends are still part of it.
  const safe = oneLine(withoutKey(text, settings).slice(0, 5000)).replace(/\bsk-[\w*.-]{4,}/g, '[key]');
  return {
    text: safe === '' ? '' : `: ${safe.slice(0, 160).replace(/\.$/, '')}`,
    code: isRecord(error) ? String(error.code ?? '') : '',
  };
}

export function statusFailure(
  { status, headers }: Pick<Response, 'status' | 'headers'>,
  body: unknown,
  settings: ModelSettings,
): ModelFailure {
  const { text, code } = serverSaid(body, settings);
  const said = (meaning: string): string => `${meaning} (${status}${text}).`;
  if (status === 401 || status === 403) {
    const remedy = settings.withholdsKey
      ? 'An OpenAI key goes to another host only when OPENAI_BASE_URL names it.'
      : 'Check OPENAI_API_KEY.';
    return new ModelFailure(
      'setup',
      said(settings.apiKey ? 'The server rejected the key' : 'The server wants a key'),
      remedy,
    );
  }
  if (status === 402 || code === 'insufficient_quota') {
    return new ModelFailure('setup', said('The account has no quota left'), 'Add credit, or use another endpoint.');
  }
  if (status === 404 || status === 405) {
    return new ModelFailure(
      'setup',
      said('The model or the endpoint was not found'),
      'Check --model, and that the base URL ends in /v1.',
    );
  }
  if (status === 429)
    return new ModelFailure('server', said('The rate limit was reached'), 'Wait, then try again.', retryAfter(headers));
  if (status >= 500 || status === 408 || status === 409) {
    return new ModelFailure('server', said('The server failed'), 'Try again later.', retryAfter(headers));
  }
  return new ModelFailure(
    'server',
    said('The server rejected the request'),
    "Check the model's name and its context size.",
  );
}

function retryAfter(headers: Headers): number {
  const value = headers.get('retry-after') ?? '';
  const waits = [
    Number.parseFloat(headers.get('retry-after-ms') ?? ''),
    /^[\d.]+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now(),
  ];
  return Math.max(0, waits.find(Number.isFinite) ?? 0);
}

export function connectionFailure(error: unknown, settings: ModelSettings): ModelFailure {
  let root = error as { cause?: unknown; code?: unknown; message?: unknown };
  while (root.cause instanceof Error) root = root.cause;
  const code = String(root.code ?? '');
  const where = displayEndpoint(settings.endpoint.value);
  if (code === 'ECONNRESET' || code === 'UND_ERR_SOCKET' || code === 'EPIPE') {
    return new ModelFailure('server', `${where} closed the connection.`, 'Try again later.', 0);
  }
  const reason =
    code === 'ECONNREFUSED'
      ? 'the connection was refused'
      : oneLine(withoutKey(String(root.message || code), settings));
  return new ModelFailure(
    'setup',
    `Cannot reach ${where}: ${reason}.`,
    'Start the server, or check the URL and any proxy.',
  );
}

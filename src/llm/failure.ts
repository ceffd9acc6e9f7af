import { UserError } from '../base/errors.js';
import { oneLine } from '../base/words.js';
import type { RawReply } from './backend.js';
import type { ModelSettings } from './settings.js';

/**
 * `setup`: every further call would fail alike. `server`: it may pass, but probably not soon.
 * `reply`: only this request or its answer was unusable.
 */
export type FailureScope = 'setup' | 'server' | 'reply';

/** The message is the cause and the hint is the remedy, one line each. */
export class ModelFailure extends UserError {
  readonly scope: FailureScope;
  /** Whether the same request is worth sending again at once. */
  readonly mayPass: boolean;
  /** What came before it failed, which is paid for all the same. */
  partial: RawReply | undefined;

  constructor(scope: FailureScope, cause: string, remedy: string, mayPass = false) {
    super(cause, remedy);
    this.scope = scope;
    this.mayPass = mayPass;
  }
}

/** The server is sound, and asks for fewer calls. */
export class BusyServer extends ModelFailure {
  readonly status: number;
  /** The wait that the server asked for, else 0. */
  readonly retryAfterMs: number;

  constructor(cause: string, status: number, retryAfterMs: number) {
    const when = retryAfterMs > 0 ? `${Math.ceil(retryAfterMs / 1000)} s` : 'a while';
    super('server', cause, `Wait ${when}, then try again.`, true);
    this.status = status;
    this.retryAfterMs = retryAfterMs;
  }
}

/** The server turned down this request, and would take another. */
export class RejectedRequest extends ModelFailure {
  constructor(cause: string, remedy: string) {
    super('reply', cause, remedy);
  }
}

/** Some servers chat with a key that they list no models for. */
export class NoModelList extends ModelFailure {
  constructor({ line }: ModelFailure) {
    super('setup', `The server's models cannot be listed. ${line}`, 'Or name the model with --model or FORGENT_MODEL.');
  }
}

export function badReply(cause: string, remedy = 'Try again, or use another model.'): ModelFailure {
  return new ModelFailure('reply', cause, remedy);
}

export function offlineFailure({ offline }: ModelSettings): ModelFailure {
  return offline?.startsWith('--')
    ? new ModelFailure('setup', 'No model is called with --offline.', 'Run it again without that flag.')
    : new ModelFailure(
        'setup',
        'No model is set up.',
        'Set OPENAI_API_KEY, or OPENAI_BASE_URL for a local server, or name your coding agent with --via.',
      );
}

export function withoutKey(text: string, { apiKey }: ModelSettings, shortest = 4): string {
  return apiKey && apiKey.length >= shortest ? text.replaceAll(apiKey, '[key]') : text;
}

/** Another program's words as part of one line of ours, with no key in them. */
export function quoted(text: string, settings: ModelSettings): string {
  // Some servers quote a masked key, whose ends are still part of it.
  const safe = oneLine(withoutKey(text, settings).slice(0, 5000)).replace(/\bsk-[\w*.-]{4,}/g, '[key]');
  return safe === '' ? '' : `: ${safe.slice(0, 240).replace(/\.$/, '')}`;
}

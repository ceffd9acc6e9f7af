import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod/mini';
import { UserError } from '../base/errors.js';
import { formatSize, SIZE_LIMITS } from '../base/limits.js';
import { oneLine } from '../base/words.js';
import { BAD_PROXY, type Fetch, patientFetch, retryAfterMs } from '../system/http.js';
import { assertOnline, type Connection } from './content.js';

const MAX_REDIRECTS = 5;
const MAX_RETRIES = 3;
const MAX_WAIT_SECONDS = 60;
const MAX_SECONDS = 120;

/** The server answered, but not with what was asked for. */
export class BadReply extends UserError {
  readonly status: number;

  constructor(url: URL, status: number, problem: string, hint?: string) {
    super(`${shown(url)} ${problem}`, hint);
    this.status = status;
  }
}

export interface Download {
  readonly bytes: Buffer;
  /** After any redirect. */
  readonly url: URL;
}

/** A redirect may carry a signed token in its query. */
function shown({ origin, pathname }: URL): string {
  return origin + pathname;
}

/** GET requests that start at one site. Only that site is sent the credential. */
export class Downloader {
  readonly #home: URL;
  readonly #connection: Connection;
  readonly #credential: string | undefined;
  #fetch: Fetch | undefined;

  constructor(home: URL, connection: Connection, credential?: string) {
    assertOnline(connection, home.origin);
    this.#home = home;
    this.#connection = connection;
    this.#credential = credential;
  }

  async json<T>(url: URL, schema: z.ZodMiniType<T>): Promise<{ value: T; url: URL }> {
    const reply = await this.get(url, SIZE_LIMITS.data);
    return { value: readReply(reply, schema), url: reply.url };
  }

  async get(start: URL, limit: number = SIZE_LIMITS.source): Promise<Download> {
    let [url, redirects, retries] = [start, 0, 0];
    for (;;) {
      const { status, headers, bytes } = await this.#once(url, limit);
      const location = status >= 300 && status < 400 ? headers.get('location') : null;
      const seconds = Math.ceil(Math.max(0, retryAfterMs(headers)) / 1000);
      const isBusy = status === 429 || (status === 503 && seconds >= 0);
      if (location !== null && URL.canParse(location, url.href)) {
        if (++redirects > MAX_REDIRECTS) throw new BadReply(start, status, 'redirects too often.');
        url = new URL(location, url);
      } else if (isBusy && retries < MAX_RETRIES && !(seconds > MAX_WAIT_SECONDS)) {
        const wait = seconds >= 0 ? seconds : 2 ** retries;
        retries++;
        this.#connection.note(`${url.host} is busy. Trying again in ${wait} s.`);
        await sleep(wait * 1000, undefined, { signal: this.#connection.signal });
      } else if (status !== 200) {
        const hint = isBusy ? `Try again ${seconds > 0 ? `in ${seconds} s` : 'later'}.` : undefined;
        throw new BadReply(url, status, `answered ${status}${quoted(bytes)}`, hint);
      } else if (bytes.length === 0) throw new BadReply(url, status, 'sent an empty reply.');
      else return { bytes, url };
    }
  }

  async #once(url: URL, limit: number): Promise<{ status: number; headers: Headers; bytes: Buffer }> {
    const home = this.#home;
    const isHome = url.origin === home.origin;
    // Plain http elsewhere would undo https, and is how a site could make us call a service inside the network.
    if (!isHome && url.protocol !== 'https:')
      throw new UserError(`${home.origin} points to another place without https, which is not followed.`);
    this.#fetch ??= await patientFetch(this.#connection.env);
    if (!this.#fetch) throw new UserError(...BAD_PROXY);
    const headers = new Headers({ 'user-agent': 'forgent-wizard' });
    if (isHome && this.#credential) headers.set('authorization', `Basic ${btoa(unescape(this.#credential))}`);
    const timeout = AbortSignal.timeout(MAX_SECONDS * 1000);
    const signal = AbortSignal.any([timeout, this.#connection.signal ?? timeout]);
    try {
      const response = await this.#fetch(shown(url) + url.search, { headers, signal, redirect: 'manual' });
      const chunks: Uint8Array[] = [];
      let size = 0;
      for await (const chunk of response.body ?? []) {
        size += chunk.length;
        if (size > limit) throw new UserError(`${shown(url)} is too large: limit ${formatSize(limit)}.`);
        chunks.push(chunk);
      }
      return { status: response.status, headers: response.headers, bytes: Buffer.concat(chunks) };
    } catch (error) {
      if (error instanceof UserError) throw error;
      let root = error as NodeJS.ErrnoException;
      while (root.cause instanceof Error) root = root.cause;
      const cause = timeout.aborted ? `it took more than ${MAX_SECONDS} s` : root.message || root.code;
      throw new UserError(`Cannot fetch ${shown(url)}: ${cause}.`, 'Check the address and your connection.');
    }
  }
}

export function readReply<T>({ bytes, url }: Download, schema: z.ZodMiniType<T>): T {
  const value = jsonOf(bytes);
  if (value === undefined) throw new BadReply(url, 200, `did not answer in JSON${quoted(bytes)}`);
  const result = z.safeParse(schema, value);
  if (result.success) return result.data;
  const at = result.error.issues[0]?.path.join('.');
  throw new BadReply(url, 200, `sent JSON of another form than expected${at ? `, at ${at}` : ''}.`);
}

function jsonOf(bytes: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}

/** The end of a sentence, with the server's own words unless they are a page. */
function quoted(bytes: Buffer): string {
  const { message, error } = (jsonOf(bytes) ?? {}) as Record<string, unknown>;
  const said = [message, error].find((one) => typeof one === 'string') ?? bytes.toString('utf8', 0, 1000);
  const line = oneLine(said).slice(0, 300);
  return line === '' || line.startsWith('<') ? '.' : `: "${line}"`;
}

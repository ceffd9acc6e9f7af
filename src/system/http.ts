export type Fetch = (url: string | URL | Request, init?: RequestInit) => Promise<Response>;

export const BAD_PROXY = ['The proxy setting is not a URL.', 'Check HTTPS_PROXY and HTTP_PROXY.'] as const;

/**
 * Node's own fetch ignores the proxy variables, and gives up after 300 s of silence whatever our limit is.
 * Undefined when a proxy variable is not a URL.
 */
export async function patientFetch(env: NodeJS.ProcessEnv): Promise<Fetch | undefined> {
  const read = (name: string): string => env[name] || env[name.toUpperCase()] || '';
  const withScheme = (proxy: string): string => (proxy === '' || proxy.includes('://') ? proxy : `http://${proxy}`);
  const { default: undici } = await import('undici');
  const { emitWarning } = process;
  // The agent announces itself as experimental on stderr.
  process.emitWarning = () => {};
  try {
    const dispatcher = new undici.EnvHttpProxyAgent({
      httpProxy: withScheme(read('http_proxy')),
      httpsProxy: withScheme(read('https_proxy')),
      noProxy: read('no_proxy'),
      proxyTunnel: false,
    } as never).compose(
      (dispatch) => (options, handler) => dispatch({ ...options, headersTimeout: 0, bodyTimeout: 0 }, handler),
    );
    return (url, init) => undici.fetch(url as string, { ...init, dispatcher } as never) as unknown as Promise<Response>;
  } catch {
    return undefined;
  } finally {
    process.emitWarning = emitWarning;
  }
}

/** What `Retry-After` asks for, in seconds or as a date. NaN without one. */
export function retryAfterMs(headers: Headers | undefined): number {
  const value = headers?.get('retry-after') ?? '';
  return /^[\d.]+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
}

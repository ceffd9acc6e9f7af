// The built-in goals and components are parsed when the package is built. Each result is filed under a hash of the
// text that it came from, so an edited file finds nothing here and is parsed as usual.
import { join } from 'node:path';
import { hashText } from '../base/hash.js';
import { readBytes } from '../disk/read.js';

declare const IS_BUNDLED: true | undefined;

/** As JSON, so that every caller gets a copy of its own. */
const parsedHere = new Map<string, string>();
let shipped: Buffer | undefined;

/** What scripts/bundle.js saves as dist/built-in.txt. It has a line for each result, so that one can be read alone. */
export function parsedSoFar(): string {
  return [...parsedHere].map(([key, json]) => `${key} ${json}\n`).join('');
}

function findShipped(key: string): string | undefined {
  if (typeof IS_BUNDLED === 'undefined') return undefined;
  shipped ??= readBytes(join(import.meta.dirname, 'built-in.txt')) ?? Buffer.alloc(0);
  const start = shipped.indexOf(`${key} {"`);
  return start === -1 ? undefined : shipped.toString('utf8', start + key.length, shipped.indexOf('\n', start));
}

/** `input` must hold all that the result depends on. Warnings name a path, so a result with one is not kept. */
export function parseOnce<T extends { readonly warnings: readonly string[] }>(input: string, parse: () => T): T {
  const key = hashText(input);
  const known = parsedHere.get(key) ?? findShipped(key);
  if (known) return JSON.parse(known);
  const result = parse();
  if (result.warnings.length === 0) parsedHere.set(key, JSON.stringify(result));
  return result;
}

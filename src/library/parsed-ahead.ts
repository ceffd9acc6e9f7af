// The built-in goals and components are parsed when the package is built. Each result is filed under a hash of the
// text that it came from, so an edited file finds nothing here and is parsed as usual.
import { createRequire } from 'node:module';
import { hashText } from '../base/hash.js';

declare const IS_BUNDLED: true | undefined;

/** As JSON, so that every caller gets a copy of its own. */
let results: Record<string, string> | undefined;

/** What scripts/bundle.js saves as dist/built-in.json. */
export function parsedSoFar(): Record<string, string> {
  results ??= typeof IS_BUNDLED === 'undefined' ? {} : createRequire(import.meta.url)('./built-in.json');
  return results as Record<string, string>;
}

/** `input` must hold all that the result depends on. Warnings name a path, so a result with one is not kept. */
export function parseOnce<T extends { readonly warnings: readonly string[] }>(input: string, parse: () => T): T {
  const key = hashText(input);
  const known = parsedSoFar()[key];
  if (known) return JSON.parse(known);
  const result = parse();
  if (result.warnings.length === 0) parsedSoFar()[key] = JSON.stringify(result);
  return result;
}

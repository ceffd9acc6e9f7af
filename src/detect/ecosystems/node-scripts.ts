import { shellQuote } from '../../system/shell-quote.js';
import { BOUNDS } from '../bounds.js';
import { type Commands, commandsFrom, type Purpose } from '../evidence.js';
import { keysAt, type Table, textAt } from '../formats.js';
import type { Manager } from './node-manager.js';

const SCRIPT_NAMES: Record<Purpose, readonly string[]> = {
  test: ['test', 'test:unit', 'tests', 'unit'],
  lint: ['lint', 'lint:check', 'check:lint', 'test:lint', 'eslint'],
  build: ['build', 'build:all', 'compile'],
  typecheck: ['typecheck', 'type-check', 'check-types', 'check:types', 'types:check', 'test:types'],
  format: ['format', 'fmt', 'format:write', 'format:fix'],
};

/** Variants that never end, change files, or serve something other than the code. */
const SIDE_SCRIPT = /watch|dev|fix|update|debug|docs|site|staged|commit|types|lint|format|\bui\b/;

export function scriptCommands(manifest: Table, manager: Manager): Commands {
  const names = keysAt(manifest, 'scripts').filter((name) => doesSomething(textAt(manifest, 'scripts', name) ?? ''));
  return commandsFrom((purpose) => {
    const name = SCRIPT_NAMES[purpose].find((known) => names.includes(known)) ?? onlyVariant(purpose, names);
    if (name === undefined) return undefined;
    // `bun test` is Bun's own runner and ignores the script.
    return name === 'test' && manager !== 'bun' ? `${manager} test` : `${manager} run ${shellQuote(name)}`;
  });
}

/** With several variants and no plain script, picking one would be a guess. */
function onlyVariant(purpose: Purpose, names: readonly string[]): string | undefined {
  const variants = names.filter(
    (name) => name.startsWith(`${purpose}:`) && !SIDE_SCRIPT.test(name.slice(purpose.length)),
  );
  const [only = ''] = variants;
  return variants.length === 1 && only.length <= BOUNDS.textLength && !/\p{C}| {2}/u.test(only) ? only : undefined;
}

/** False for placeholders such as npm's `echo "Error: no test specified" && exit 1`. */
function doesSomething(script: string): boolean {
  const unquoted = script.replace(/"[^"]*"|'[^']*'/g, '""');
  return unquoted.split(/[&|;]/).some((step) => !/^(?:(?:echo|exit|true|false)(?: |$)|:?$|\d$)/.test(step.trim()));
}

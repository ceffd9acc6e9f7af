// What a task is for, going by its name.
import type { Ecosystem, Purpose } from '../evidence.js';

/** Best first, with `-` for any separator. */
const NAMES: Partial<Record<Purpose, readonly string[]>> = {
  setup: ['setup', 'bootstrap', 'dev-setup', 'setup-dev', 'install-dev', 'dev-install'],
  test: [
    ...['test', 'tests', 'test-unit', 'unit-test', 'unit-tests', 'unittest', 'unit', 'spec', 'pytest', 'phpunit'],
    ...['test-run', 'run-tests', 'runtests', 'test-all'],
  ],
  lint: ['lint', 'lint-check', 'check-lint', 'test-lint', 'eslint', 'clippy', 'rubocop', 'lint-all'],
  build: ['build', 'build-all', 'compile'],
  typecheck: [
    ...['typecheck', 'type-check', 'check-types', 'types-check', 'test-types', 'test-typecheck', 'typing'],
    ...['mypy', 'phpstan'],
  ],
  format: ['format', 'fmt', 'format-write', 'format-fix'],
};

/** These could mean anything, so what they run decides. */
const VAGUE = /^(?:check|types?|tsc|analy[sz]e|(?:check-)?static|style|cs|prettier)$/;
/** Variants that never end, change files, need more than a checkout, or serve something other than the code. */
const SIDE_WORDS =
  /watch|dev|fix|update|record|snap|debug|doc|site|staged|commit|type|lint|format|\bui\b|e2e|integ|bench|perf|fuzz|smoke|cov|example|clean|setup|build|deps|prepare|release|install|browser|server|\bdb\b|data|\bone\b|single|file/;

/** In a project of several languages, as in `py:test`. */
const PREFIXES: Readonly<Record<string, Ecosystem>> = {
  py: 'python',
  python: 'python',
  go: 'go',
  rust: 'rust',
  php: 'php',
  js: 'node',
};

export interface TaskName {
  readonly ecosystem?: Ecosystem | undefined;
  /** Undefined when the name alone does not say. */
  readonly purpose: Purpose | undefined;
  /** Such as `test:node`: it may be only one of several. */
  readonly isVariant: boolean;
  /** From 0, for the most usual name, to below 1. */
  readonly oddness: number;
}

export function readTaskName(name: string): TaskName | undefined {
  const plain = name.toLowerCase().replace(/[_:.]/g, '-');
  const [prefix = '', ecosystem] = Object.entries(PREFIXES).find(([word]) => plain.startsWith(`${word}-`)) ?? [];
  for (const [purpose, names] of Object.entries(NAMES)) {
    const at = names.indexOf(ecosystem ? plain.slice(prefix.length + 1) : plain);
    if (at !== -1)
      return { purpose: purpose as Purpose, ecosystem, isVariant: false, oddness: at / 100 + (ecosystem ? 0.2 : 0) };
  }
  if (VAGUE.test(plain)) return { purpose: undefined, isVariant: false, oddness: 0.5 };
  const [, purpose, variant = ''] = /^(test|lint|build)-([a-z\d-]+)$/.exec(plain) ?? [];
  return purpose && !SIDE_WORDS.test(variant)
    ? { purpose: purpose as Purpose, isVariant: true, oddness: 0.5 }
    : undefined;
}

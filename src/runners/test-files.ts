import { posix } from 'node:path';

const TEST_FOLDER = /(^|\/)(tests?|specs?|__tests__|__mocks__|__snapshots__|testdata|e2e|[^/]+\.Tests?)\//i;
const TEST_NAME =
  /^test_|^test-.*\.[cm]?js$|(^|[._-])tests?(\.|$)|[._-]spec\.|^conftest\.py$|\.snap$|[a-z\d](Tests?|Spec)\.\w+$/;
const RUNNER_SETTINGS =
  /^(package\.json|\.npmrc|\.gitignore|(gnu)?makefile|\.?justfile|taskfile\.ya?ml|rakefile|\.rspec|(jest|vitest|vite|karma|playwright|ava|babel)\.(conf|setup|workspace).*|\.mocharc.*|\.?pytest\.(ini|toml)|tox\.ini|noxfile\.py|setup\.cfg|pyproject\.toml|sitecustomize\.py|phpunit\.xml.*|composer\.json|pom\.xml|build\.gradle(\.kts)?|cargo\.toml)$/i;
const NOT_SOURCE = /\.(md|mdx|rst|adoc|lock)$|(^|\/)(docs?|\.github)\/|(^|\/)(license|changelog|readme)[^/]*$/i;

/** A test, or what only tests use. */
export function isTest(path: string): boolean {
  return TEST_FOLDER.test(path) || TEST_NAME.test(posix.basename(path));
}

export function isSource(path: string): boolean {
  return !isTest(path) && !NOT_SOURCE.test(path) && !RUNNER_SETTINGS.test(posix.basename(path));
}

/** Tells the files by which one could pass without doing the work: tests, their runner's settings, and what `verify` names. */
export function decidesVerdict(verify: string, prefix: string): (path: string) => boolean {
  const named = new Set(verify.split(/[\s;&|<>()'"=]+/).map((word) => posix.join(prefix, word)));
  return (path) => isTest(path) || RUNNER_SETTINGS.test(posix.basename(path)) || named.has(path);
}

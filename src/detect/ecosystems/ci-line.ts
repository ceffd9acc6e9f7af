import { BOUNDS } from '../bounds.js';
import { PURPOSES, type Purpose } from '../evidence.js';

/** No variable, quote, pipe, redirection or second line: what is left means the same outside CI. */
const PLAIN = /^[\w ./:=,@+-]+$/;
const PRIVATE_OR_OUTWARD =
  /secret|token|passw|credential|auth|key|:\/\/|[\w+]{32}|deploy|publish|push|upload|\binstall\b/i;
const RUNNER =
  /^(?:(?:uv|poetry|pdm|pipenv) run(?: --(?:locked|frozen|all-extras))*|python3? -m|npx|bunx|uvx|pnpm exec|bundle exec) /;

const TASK_RUNNER =
  /^(?:npm|pnpm|yarn|bun|make|just|task|rake|deno(?: task)?|\.\/gradlew|gradle)(?: run)? ([a-z]+)(?: |$)/;
const PROGRAMS: Record<Purpose, RegExp> = {
  test: /^(?:pytest|unittest|tox$|vitest run|jest|rspec|ctest|python3? manage\.py test|cargo nextest run|(?:go|cargo|dotnet|swift|mix) test)(?: |$)/,
  lint: /^(?:eslint|biome (?:ci|check|lint)|ruff check|flake8|pylint|rubocop|shellcheck|go vet|golangci-lint run|staticcheck|cargo clippy|tflint|terraform validate|pre-commit run)(?: |$)/,
  build: /^(?:(?:go|cargo|dotnet|swift|uv|poetry) build|build)(?: |$)/,
  typecheck: /^(?:mypy|pyright|tsc --noEmit)(?: |$)/,
  format: /^(?:cargo fmt|ruff format|black|prettier|terraform fmt)(?: |$)/,
};

/** What a pipeline's line is for; undefined unless it is one plain command of a known kind. */
export function purposeOfLine(line: string): Purpose | undefined {
  if (line.length > BOUNDS.textLength || !PLAIN.test(line) || PRIVATE_OR_OUTWARD.test(line)) return undefined;
  if (/ --?(?:version|help|V)\b/.test(line)) return undefined;
  const program = line.replace(RUNNER, '');
  const task = TASK_RUNNER.exec(program)?.[1];
  return PURPOSES.find((purpose) => purpose === task || PROGRAMS[purpose].test(program));
}

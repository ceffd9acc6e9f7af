// What a program's call is for. Wrappers such as `uv run` have been taken off the line.
import type { Ecosystem, Purpose } from '../evidence.js';

/** Each is a regular expression that must match whole words at the start of the line. */
const PROGRAMS: Record<Ecosystem | 'any', Partial<Record<Purpose, string>>> = {
  node: {
    setup: '(?:npm|pnpm|yarn|bun) (?:install|i|ci)|yarn$',
    test: 'vitest(?: run)?|jest|mocha|ava|bun test|deno test|node --test|ng test',
    lint: 'eslint|biome (?:ci|check|lint)|oxlint|deno lint',
    typecheck: '(?:vue-)?tsc(?=.* --noEmit|$)|svelte-check|deno check',
    format: 'prettier|biome format|deno fmt',
  },
  python: {
    setup: '(?:uv|pdm) sync|(?:poetry|pdm|pipenv) install|(?:uv )?pip3? install (?:-e|--editable|-r) \\S+',
    test: 'py\\.?test|unittest(?: discover)?|(?:\\./)?manage\\.py test|django test|hatch test|\\S*runtests\\.py',
    lint: 'ruff check|flake8|pylint',
    build: '(?:uv|poetry|hatch|pdm) build',
    typecheck: 'mypy|(?:based)?pyright|ty check',
    format: 'ruff format|black',
  },
  go: {
    setup: 'go mod download',
    test: 'go test|gotestsum',
    lint: 'golangci-lint run|go vet|staticcheck',
    build: 'go build',
    format: 'gofmt|gofumpt|go fmt|golangci-lint fmt',
  },
  rust: {
    test: 'cargo (?:test|nextest run|insta test)',
    lint: 'cargo clippy',
    build: 'cargo build',
    format: 'cargo fmt',
  },
  jvm: {},
  php: {
    setup: 'composer install',
    test: '(?:simple-)?phpunit|pest|paratest|artisan test',
    lint: 'phpcs',
    typecheck: 'phpstan(?: analy[sz]e)?|psalm',
    format: 'pint|php-cs-fixer fix|phpcbf',
  },
  dotnet: { setup: 'dotnet restore', test: 'dotnet test', build: 'dotnet build', format: 'dotnet format' },
  ruby: { setup: 'bundle install', test: 'rspec|rails (?:test|spec)', lint: 'rubocop|standardrb' },
  elixir: {
    setup: 'mix (?:setup|deps\\.get$)',
    test: 'mix test',
    lint: 'mix credo',
    build: 'mix compile',
    typecheck: 'mix dialyzer',
    format: 'mix format',
  },
  swift: {
    test: 'swift test|xcodebuild(?=.* test(?: |$))',
    lint: 'swiftlint',
    build: 'swift build',
    format: 'swiftformat|swift[ -]format',
  },
  dart: {
    setup: '(?:dart|flutter) pub get|melos (?:bootstrap|bs)',
    test: '(?:dart|flutter) test',
    lint: '(?:dart|flutter) analyze',
    format: 'dart format',
  },
  native: {
    setup: 'meson setup (?!\\.)[\\w/-]+|cmake(?=.* -B ?\\w| --preset)(?! --build| --install)',
    test: 'ctest|meson test|ninja(?: -C \\S+)? test',
    build: 'cmake --build \\S+|meson compile|ninja -C \\S+$',
  },
  any: {
    test: 'bazel(?:isk)? test|sbt test|zig build test|(?:stack|cabal|lein|gleam) test|dune (?:run)?test|bats',
    lint: '(?:pre-commit|prek) run|tflint|terraform validate',
    format: 'terraform fmt',
  },
};

const PATTERNS = Object.entries(PROGRAMS).flatMap(([ecosystem, purposes]) =>
  Object.entries(purposes).map(([purpose, source]) => ({
    ecosystem: ecosystem === 'any' ? undefined : (ecosystem as Ecosystem),
    purpose: purpose as Purpose,
    pattern: new RegExp(`^(?:${source})(?: |$)`),
  })),
);

/** Gradle and Maven take their tasks anywhere among the flags. The first row that matches counts. */
const JVM_TASKS: readonly (readonly [program: RegExp, Purpose, task: RegExp])[] = [
  [/^gradlew?$/, 'test', /^(?::app:|app:)?(?:test|check|allTests|jvmTest|test\w*(?:Debug|DebugUnitTest))$/],
  [/^gradlew?$/, 'lint', /^(?:spotlessCheck|ktlintCheck|detekt|lint(?:\w*Debug)?)$/],
  [/^gradlew?$/, 'format', /^(?:spotlessApply|ktlintFormat)$/],
  [/^gradlew?$/, 'build', /^(?::app:)?(?:build|assemble(?:\w*Debug)?)$/],
  [/^mvnw?$/, 'test', /^(?:test|verify)$/],
  [/^mvnw?$/, 'lint', /^(?:spotless|checkstyle):check$/],
  [/^mvnw?$/, 'format', /^(?:spotless|spring-javaformat):apply$/],
  [/^mvnw?$/, 'build', /^(?:package|install|compile)$/],
];
const SKIPS_TESTS = /-DskipTests|maven\.test\.skip|-x (?:test|check)/;

export interface ProgramCall {
  readonly ecosystem: Ecosystem | undefined;
  readonly purpose: Purpose;
  /** The words after those that name the job. */
  readonly rest: string;
}

export function readProgram(line: string): ProgramCall | undefined {
  const [first = '', ...words] = line.split(' ');
  for (const [program, purpose, task] of JVM_TASKS) {
    if (!program.test(first.replace(/^\.\//, '')) || !words.some((word) => task.test(word))) continue;
    if (purpose === 'test' && SKIPS_TESTS.test(line)) continue;
    const rest = words.filter((word) => !task.test(word) && !/^(?:clean|build|assemble)$/.test(word));
    return { ecosystem: 'jvm', purpose, rest: rest.join(' ') };
  }
  const found = PATTERNS.find(({ pattern }) => pattern.test(line));
  return found && { ecosystem: found.ecosystem, purpose: found.purpose, rest: line.replace(found.pattern, '') };
}

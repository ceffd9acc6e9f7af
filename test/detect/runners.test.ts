import { expect, test } from 'vitest';
import { commands, GO_MOD, origins, TESTED } from './support.js';

const PYTHON = { 'pyproject.toml': '[project]\nname = "a"' };

test.each([
  ['test lint: deps\n\tx\nfmt::\n\tx', { test: 'make test', lint: 'make lint', format: 'make fmt' }],
  ['build: $(SOURCES:.c=.o) ## a=b', { build: 'make build' }],
  ['.PHONY: test \\\n lint\ntest := 1\nbuild ::= 2\n# lint:\nall:\n\ttest: x', undefined],
  ['define X\ntest:\nendef\nlint: FLAGS = -v', undefined],
  ['check:\n\t@go test ./...\ninstall:\n\tcp a /usr/bin', { test: 'make check' }],
  ['check:\n\truff check .\n\tmypy .', { lint: 'make check' }],
])('the Makefile %j gives %j', (Makefile, expected) => {
  expect(commands({ Makefile })).toEqual(expected);
});

test.each([
  [{ justfile: 'test *args:\n  x\nlint path:\n  x\n@fmt mode="a b":\n  x' }, { test: 'just test', format: 'just fmt' }],
  [{ justfile: 'test:\n  cargo watch -x test\nbuild := "a"' }, undefined],
  [{ 'Taskfile.yml': 'tasks:\n  test: {cmds: [x]}\n  lint: {internal: true}' }, { test: 'task test' }],
  [
    { 'mise-tasks/lint.sh': '', 'mise-tasks/test/_default': '' },
    { test: 'mise run test', lint: 'mise run lint' },
  ],
  [{ ...PYTHON, 'Taskfile.yml': 'tasks:\n  py:test: x\n  js:lint: x' }, { test: 'task py:test' }],
  [{ 'mise.toml': '[tasks.test]\nrun = "x"' }, { test: 'mise run test' }],
  [
    { ...PYTHON, 'tox.toml': '[env.lint]\n[env.build]' },
    { test: 'tox', lint: 'tox -e lint' },
  ],
  [{ ...PYTHON, 'tox.ini': '[isort]' }, undefined],
  [
    { ...PYTHON, 'noxfile.py': '@nox.session(name="tests")\ndef run(s): pass\ndef lint(): pass' },
    { test: 'nox -s tests' },
  ],
  [
    { Gemfile: '', Rakefile: 'RSpec::Core::RakeTask.new\nnamespace :a do\n  task :lint\nend' },
    { test: 'bundle exec rake spec' },
  ],
  [
    { 'composer.json': { scripts: { test: ['phpunit'], cs: 'phpcs' } } },
    { test: 'composer test', lint: 'composer cs' },
  ],
  [
    { 'script/test': '', 'bin/setup': '', 'scripts/build': '' },
    { setup: 'bin/setup', test: 'script/test' },
  ],
  [{ '.pre-commit-config.yaml': 'repos: []' }, { lint: 'pre-commit run --all-files' }],
])('%j gives %j', (files, expected) => {
  expect(commands(files)).toEqual(expected);
});

test("a package.json script that runs another language's tests serves that language", () => {
  const files = {
    'composer.json': {},
    'A.php': '',
    'package.json': { scripts: { test: 'php artisan migrate && vendor/bin/phpunit' } },
  };
  expect(commands(files)).toEqual({ test: 'npm test' });
});

test('a cargo alias is a task', () => {
  const files = { 'Cargo.toml': '', '.cargo/config.toml': '[alias]\nlint = "clippy --all-targets"' };
  expect(origins(files)).toContain('lint: cargo lint (from .cargo/config.toml)');
});

test('a task replaces a convention, and one of two runners is enough', () => {
  expect(origins({ Makefile: 'test:', 'go.mod': GO_MOD })).toEqual([
    'test: make test (from Makefile)',
    'build: go build ./... (likely, going by go.mod)',
  ]);
  expect(commands({ Makefile: 'test:', 'package.json': TESTED })).toEqual({ test: 'npm test' });
});

test.each([
  ['trailing-whitespace', 'golangci-lint run'],
  ['golangci-lint', 'pre-commit run --all-files'],
])('beside a linter, the hook %s gives %s', (id, line) => {
  expect(commands({ 'go.mod': GO_MOD, '.golangci.yml': '', '.pre-commit-config.yaml': `- id: ${id}` }).lint).toBe(line);
});

test.each([
  [{ 'pyproject.toml': '[tool.poe.tasks]\ntest = "pytest -q"', 'poetry.lock': '' }, 'poetry run poe test'],
  [{ 'pyproject.toml': '[tool.pdm.scripts]\ntest = { cmd = "pytest" }' }, 'pdm run test'],
  [{ 'pyproject.toml': '[tool.hatch.envs.default.scripts]\ntest = "pytest {args}"' }, 'hatch run test'],
  [{ 'deno.jsonc': '{ // ours\n"tasks": { "test": "deno test -A" } }', 'mod.ts': '' }, 'deno task test'],
])('a task in the manifest %j', (files, line) => {
  expect(commands(files).test).toBe(line);
});

test.each([
  'docker compose exec php vendor/bin/phpunit',
  'docker-compose -f dev.yml run --rm -e APP_ENV=test app php artisan test',
  './vendor/bin/sail artisan test',
])('the maintainers run their tests in a container: %s', (line) => {
  const files = { 'composer.json': {}, 'a.php': '', 'CONTRIBUTING.md': `# Tests\n\n~~~sh\n${line}\n~~~\n` };
  expect(commands(files).test).toBe(line);
});

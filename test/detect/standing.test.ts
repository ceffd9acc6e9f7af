import { describe, expect, test } from 'vitest';
import { commands, detect, GO_MOD, kb, origins, TESTED } from './support.js';

const LARAVEL = { require: { 'laravel/framework': '11' }, scripts: { test: 'phpunit' } };

test.each([
  ['by bytes, without the slight', { 'a.go': kb(3), 'b.rs': kb(6), 'c.py': kb(0.5) }, ['Rust', 'Go']],
  [
    'that we have no table for',
    { 'a.zig': kb(5), 'b.hs': kb(3), 'README.md': kb(50), 'a.json': kb(50) },
    ['Zig', 'Haskell'],
  ],
  ['with headers beside C', { 'a.h': kb(9), 'a.c': '' }, ['C']],
  ['with headers beside C++', { 'a.h': kb(9), 'a.cc': '' }, ['C++']],
  ['deep in a Java package', { 'src/main/java/com/example/demo/build/A.java': '' }, ['Java']],
  [
    'without what is copied in',
    { 'a.go': '', 'third_party/a.c': kb(9), 'docs/a.py': kb(9), 'static/a.js': kb(9), 'a.min.js': kb(9) },
    ['Go'],
  ],
  [
    'without what .gitattributes marks',
    { 'a.go': '', 'lib/x/a.c': kb(9), '.gitattributes': 'lib/** linguist-vendored' },
    ['Go'],
  ],
  [
    'without platform shells',
    { 'app.json': '', 'a.tsx': '', 'android/A.kt': kb(9), 'ios/A.swift': kb(9) },
    ['TypeScript'],
  ],
])('languages %s', (_, files, languages) => {
  expect(detect(files).facts.languages).toEqual(languages);
});

test('a server application comes before its larger front end', () => {
  const { facts, domains } = detect({
    'composer.json': LARAVEL,
    'package.json': TESTED,
    'app/A.php': kb(5),
    'resources/a.ts': kb(20),
  });
  expect([facts.languages, facts.commands, domains]).toEqual([
    ['PHP', 'TypeScript'],
    { test: 'composer test', 'test (npm)': 'npm test' },
    ['typescript'],
  ]);
});

test.each([
  [
    'at the top',
    { 'go.mod': GO_MOD, 'a.go': kb(3), Makefile: 'test:\n\tgo test -race ./...' },
    { test: 'make test', 'test (web)': 'cd web && npm test' },
  ],
  [
    'beside it',
    { 'backend/pyproject.toml': '[tool.pytest]', 'backend/a.py': kb(3) },
    { test: 'cd backend && pytest', 'test (web)': 'cd web && npm test' },
  ],
  [
    'outside the workspace at the top',
    { 'package.json': { ...TESTED, workspaces: ['web'] }, 'api/pyproject.toml': '[tool.pytest]', 'api/a.py': kb(2) },
    { test: 'cd api && pytest', 'test (npm)': 'npm test' },
  ],
  [
    'nowhere, beside some tools',
    { 'etl/pyproject.toml': '[tool.pytest]', 'etl/a.py': kb(3) },
    { test: 'cd web && npm test', 'test (etl)': 'cd etl && pytest' },
  ],
])('the main test command of a large front end whose server is %s', (_, server, expected) => {
  expect(commands({ ...server, 'web/package.json': TESTED, 'web/a.ts': kb(7) })).toMatchObject(expected);
});

test('a Flask site comes before its larger front end', () => {
  const files = { 'requirements.txt': 'flask\npytest', 'a.py': kb(3), 'package.json': TESTED, 'src/a.ts': kb(7) };
  expect(commands(files)).toEqual({ test: 'pytest', 'test (npm)': 'npm test' });
});

test('a manifest that is only tooling gives no name, framework or command', () => {
  const tooling = { ...TESTED, name: 'tools', devDependencies: { react: '19' } };
  const { facts, domains } = detect({ 'go.mod': GO_MOD, 'a.go': kb(9), 'package.json': tooling, 'pack.js': '' });
  expect([facts.name, facts.frameworks, facts.commands.test, domains]).toEqual([
    'shop',
    undefined,
    'go test ./...',
    ['go'],
  ]);
});

test("a side project's command is never the main one, even when a guide gives only that", () => {
  const files = { 'a.c': kb(9), 'web/package.json': TESTED, 'web/a.ts': kb(2), 'AGENTS.md': 'Test: `npm test`' };
  expect(commands(files)).toEqual({ 'test (web)': 'cd web && npm test' });
});

test('a framework that only an example uses is not named', () => {
  const files = {
    'Cargo.toml': '[workspace]\n[workspace.dependencies]\ntokio = "1"',
    'examples/net/Cargo.toml': '[dependencies]\ntokio.workspace = true',
  };
  expect(detect(files).facts.frameworks).toBeUndefined();
});

test.each([
  [
    'an optional peer',
    {
      'package.json': {
        main: 'a.js',
        peerDependencies: { express: '5' },
        peerDependenciesMeta: { express: { optional: true } },
      },
    },
  ],
  ["a workspace root's test dependency", { 'package.json': { workspaces: ['*'], devDependencies: { express: '5' } } }],
  ["a gem's trial application", { 'a.gemspec': '', 'app/Gemfile': 'gem "rails"', 'app/a.rb': '' }],
  [
    'one Android module of many',
    { 'settings.gradle': '', 'a/build.gradle': 'android {}', 'b/build.gradle': 'java {}', 'c/build.gradle': 'java {}' },
  ],
])('%s is no framework', (_, files) => {
  expect(detect(files).facts.frameworks).toBeUndefined();
});

test('only the main languages are ticked, and the rest is offered', () => {
  const files = { 'go.mod': GO_MOD, 'a.go': kb(8), 'a.py': kb(2), Dockerfile: '', 'db/1.sql': '', Jenkinsfile: '' };
  const { domains, otherDomains } = detect(files);
  expect([domains, otherDomains]).toEqual([['go'], ['python', 'sql', 'docker', 'ci_pipelines']]);
});

describe('one package of a monorepo', () => {
  const MONOREPO = {
    'package.json': { name: 'all', scripts: { test: 'turbo test', lint: 'eslint .' } },
    'pnpm-workspace.yaml': 'packages: ["{apps,libs}/*"]',
    '.gitignore': 'made/',
    'AGENTS.md': 'Test: `pnpm test`',
    'apps/web/package.json': { ...TESTED, name: 'web', dependencies: { vue: '3' } },
    'apps/web/a.ts': '',
    'apps/web/made/a.py': kb(9),
    'apps/api/go.mod': GO_MOD,
    'apps/api/a.go': kb(9),
  };
  const inside = (path) => (project) => ({ part: project.path(path), from: project.path(path) });

  test("is described alone, with the workspace's manager", () => {
    expect(detect(MONOREPO, inside('apps/web')).facts).toEqual({
      name: 'web',
      languages: ['TypeScript'],
      frameworks: ['Vue'],
      tools: ['pnpm'],
      commands: { test: 'pnpm test' },
      sources: { 'pnpm test': 'package.json' },
    });
  });

  test('has commands that run from the workspace', () => {
    expect(origins(MONOREPO, (project) => ({ part: project.path('apps/web') }))).toEqual([
      'test: cd apps/web && pnpm test (from apps/web/package.json)',
    ]);
  });

  test.each([
    [{ 'settings.gradle': '', gradlew: '', 'core/build.gradle': "id 'java'" }, 'cd .. && ./gradlew :core:test'],
    [
      { 'pom.xml': '<project><modules><module>core</module></modules></project>', 'core/pom.xml': '<project/>' },
      'cd .. && mvn test -pl core -am',
    ],
  ])('of %j is built from the top', (files, line) => {
    expect(detect(files, inside('core')).facts.commands.test).toBe(line);
  });
});

import { expect, test } from 'vitest';
import { commands, detect } from './support.js';

const pom = (body) => `<?xml version="1.0"?>\n<project xmlns="x">${body}</project>`;

test.each([
  [
    'Go',
    {
      'go.mod':
        'module example.com/shop/v2\nrequire (\n\tgithub.com/go-chi/chi/v5 v5.0.0\n\tgorm.io/gorm v1 // indirect\n)\n',
      '.golangci.yml': '',
    },
    {
      name: 'shop',
      languages: ['Go'],
      frameworks: ['chi'],
      commands: { test: 'go test ./...', lint: 'golangci-lint run', build: 'go build ./...' },
    },
    ['go'],
  ],
  [
    'a Cargo workspace',
    {
      'Cargo.toml': '[workspace]\nmembers = ["api"]\n[workspace.lints.clippy]',
      'rustfmt.toml': '',
      'api/Cargo.toml': '[package]\nname = "api"\n[dependencies]\naxum = "0.8"\nsqlx = "0.8"',
    },
    {
      languages: ['Rust'],
      frameworks: ['Axum'],
      tools: ['Cargo'],
      commands: {
        test: 'cargo test --workspace',
        lint: 'cargo clippy --workspace',
        build: 'cargo build --workspace',
        format: 'cargo fmt --all',
      },
    },
    ['rust'],
  ],
  [
    'Maven modules',
    {
      'pom.xml': pom(`<parent><groupId>org.springframework.boot</groupId><artifactId>base</artifactId><x/></parent>
        <!-- <artifactId>old</artifactId> --><artifactId>shop</artifactId><modules><module>core</module></modules>`),
      mvnw: '',
      'core/pom.xml': pom('<artifactId>core</artifactId>'),
    },
    {
      name: 'shop',
      languages: ['Java'],
      frameworks: ['Spring Boot'],
      tools: ['Maven'],
      commands: { test: './mvnw test', build: './mvnw package' },
    },
    ['java'],
  ],
  [
    'Gradle projects',
    {
      'settings.gradle': "rootProject.name = 'shop'",
      gradlew: '',
      'app/build.gradle': "plugins {\n  id 'java'\n  // id 'io.quarkus'\n}",
    },
    {
      name: 'shop',
      languages: ['Java'],
      tools: ['Gradle'],
      commands: { test: './gradlew test', build: './gradlew build' },
    },
    ['java'],
  ],
  [
    'Android with a version catalog',
    {
      'build.gradle.kts':
        'plugins { alias(libs.plugins.a); alias(libs.plugins.k) }\nandroid { productFlavors { create("demo") } }',
      'gradle/libs.versions.toml':
        '[plugins]\na = { id = "com.android.application" }\nk = "org.jetbrains.kotlin.android:2"',
      'src/main/java/Main.kt': '',
    },
    {
      languages: ['Kotlin'],
      frameworks: ['Android'],
      tools: ['Gradle'],
      commands: { test: 'gradle testDemoDebugUnitTest', build: 'gradle assembleDemoDebug' },
    },
    [],
  ],
  [
    'Laravel',
    { 'composer.json': { name: 'laravel/laravel', require: { 'laravel/framework': '11' } }, artisan: '' },
    { languages: ['PHP'], frameworks: ['Laravel'], tools: ['Composer'], commands: { test: 'php artisan test' } },
    [],
  ],
  [
    'Rails',
    { Gemfile: 'gem "rails"', 'bin/rails': '', '.rubocop.yml': '' },
    {
      languages: ['Ruby'],
      frameworks: ['Rails'],
      tools: ['Bundler', 'RuboCop'],
      commands: { test: 'bin/rails test', lint: 'bundle exec rubocop' },
    },
    [],
  ],
  [
    '.NET',
    { 'Shop.sln': '', 'src/Web/Web.csproj': '<Project Sdk="Microsoft.NET.Sdk.Web">', 'src/Web/A.cs': '' },
    {
      name: 'Shop',
      languages: ['C#'],
      frameworks: ['ASP.NET Core'],
      tools: ['.NET SDK'],
      commands: { test: 'dotnet test', build: 'dotnet build' },
    },
    [],
  ],
  [
    'Phoenix',
    { 'mix.exs': 'app: :shop,\n[\n  {:phoenix, "~> 1.7"},\n  {:ash, "3", only: :test},\n  {:credo, "1", only: :dev}]' },
    {
      name: 'shop',
      languages: ['Elixir'],
      frameworks: ['Phoenix'],
      tools: ['Mix'],
      commands: { test: 'mix test', lint: 'mix credo' },
    },
    [],
  ],
  [
    'Swift',
    { 'Package.swift': 'let package = Package(\n  name: "Shop", targets: [.testTarget(name: "T")])' },
    {
      name: 'Shop',
      languages: ['Swift'],
      tools: ['Swift Package Manager'],
      commands: { test: 'swift test', build: 'swift build' },
    },
    [],
  ],
  [
    'Flutter',
    {
      'pubspec.yaml': 'name: shop\ndependencies:\n  flutter: {sdk: flutter}',
      'test/a_test.dart': '',
      'lib/a.dart': '',
      'android/build.gradle': '',
      'ios/A.swift': '',
    },
    { name: 'shop', languages: ['Dart'], frameworks: ['Flutter'], commands: { test: 'flutter test' } },
    [],
  ],
  [
    'CMake',
    { 'CMakeLists.txt': 'project(shop CXX)\ninclude(CTest)', 'src/CMakeLists.txt': 'project(inner C)' },
    {
      name: 'shop',
      languages: ['C++'],
      tools: ['CMake'],
      commands: { test: 'ctest --test-dir build', build: 'cmake -B build && cmake --build build' },
    },
    [],
  ],
  [
    'Meson',
    { 'meson.build': "project('shop', 'c')\nsubdir('tests')" },
    {
      name: 'shop',
      languages: ['C'],
      tools: ['Meson'],
      commands: { setup: 'meson setup build', test: 'meson test -C build', build: 'meson compile -C build' },
    },
    [],
  ],
  ['Gradle with no language', { 'build.gradle': '' }, { tools: ['Gradle'] }, []],
  ['Docker', { 'api/Dockerfile.dev': '', 'compose.yaml': '' }, { tools: ['Docker', 'Docker Compose'] }, []],
  ['Terraform', { 'infra/main.tf': '' }, { languages: ['HCL'], tools: ['Terraform'] }, ['terraform']],
  ['Jenkins', { Jenkinsfile: '' }, { tools: ['Jenkins'] }, []],
  ['loose sources', { 'a.py': '', 'db/1.sql': '' }, { languages: ['Python', 'SQL'] }, ['python']],
  ['nothing', { 'README.md': '' }, {}, []],
])('describes %s', (_, files, facts, domains) => {
  const found = detect(files);
  const { sources, likely, ...rest } = found.facts;
  expect([rest, found.domains, found.notes]).toEqual([facts, domains, []]);
  expect(likely).toEqual(facts.commands && Object.values(facts.commands));
});

test.each([
  ['an iOS-only package', { 'Package.swift': 'platforms: [.iOS(.v15)], .testTarget(' }, undefined],
  ['a solution of C++ projects', { 'a.sln': '"a.vcxproj"' }, undefined],
  ['two solutions', { 'A.Full.sln': '', 'A.sln': '' }, 'dotnet test A.sln'],
  ['CMake with no tests', { 'CMakeLists.txt': 'project(a C)' }, undefined],
  ['a gem', { 'a.gemspec': '', '.rspec': '' }, 'bundle exec rspec'],
  ['Pest', { 'composer.json': { 'require-dev': { 'pestphp/pest': '3' } } }, 'vendor/bin/pest'],
])('the test command of %s', (_, files, expected) => {
  expect(commands(files)?.test).toBe(expected);
});

test('Mix dependencies count wherever they stand on a line, but not in a comment', () => {
  const mix = 'defp deps, do: [{:phoenix, "~> 1.7"}, {:ash, "~> 3", only: :test}]\n# {:ecto_sql, "~> 3"}';
  expect(detect({ 'mix.exs': mix }).facts.frameworks).toEqual(['Phoenix']);
});

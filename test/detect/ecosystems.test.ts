import { expect, test } from 'vitest';
import { commands, detect, GO_MOD, TESTED } from './support.js';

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
    ['rust', 'sql'],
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
      'build.gradle.kts': 'plugins { alias(libs.plugins.a) }',
      'gradle/libs.versions.toml':
        '[plugins]\na = { id = "com.android.application" }\nk = "org.jetbrains.kotlin.android:2"',
      'src/main/java/Main.kt': '',
    },
    {
      languages: ['Kotlin'],
      frameworks: ['Android'],
      tools: ['Gradle'],
      commands: { test: 'gradle test', build: 'gradle build' },
    },
    [],
  ],
  ['Gradle with no language', { 'build.gradle': '' }, { tools: ['Gradle'] }, []],
  ['Docker', { 'api/Dockerfile.dev': '', 'compose.yaml': '' }, { tools: ['Docker', 'Docker Compose'] }, ['docker']],
  ['Terraform', { 'infra/main.tf': '' }, { tools: ['Terraform'] }, ['terraform']],
  ['Jenkins', { Jenkinsfile: '' }, { tools: ['Jenkins'] }, ['ci_pipelines']],
  ['loose sources', { 'a.py': '', 'db/1.sql': '' }, { languages: ['Python', 'SQL'] }, ['python', 'sql']],
  ['nothing', { 'README.md': '' }, {}, []],
])('describes %s', (_, files, facts, domains) => {
  expect(detect(files)).toEqual({ facts, domains, notes: [] });
});

test.each([
  ['test lint: deps\n\tx\nfmt::\n\tx', { test: 'make test', lint: 'make lint', format: 'make fmt' }],
  ['build: $(SOURCES:.c=.o) ## a=b', { build: 'make build' }],
  ['.PHONY: test \\\n lint\ntest := 1\nbuild ::= 2\n# lint:\nall:\n\ttest: x', undefined],
  ['define X\ntest:\nendef\nlint: FLAGS = -v', undefined],
])('the Makefile %j gives %j', (Makefile, expected) => {
  expect(commands({ Makefile })).toEqual(expected);
});

test('a make target replaces a standard command and stands beside a script', () => {
  expect(commands({ Makefile: 'test:', 'go.mod': GO_MOD })).toEqual({ test: 'make test', build: 'go build ./...' });
  expect(commands({ Makefile: 'test:', 'package.json': TESTED })).toEqual({
    'test (npm)': 'npm test',
    'test (make)': 'make test',
  });
});

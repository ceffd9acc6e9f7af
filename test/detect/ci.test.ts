import { expect, test } from 'vitest';
import { commands, detect, numbered, origins, TESTED } from './support.js';

const workflow = (steps, job = {}) => ({ '.github/workflows/ci.yml': { jobs: { check: { ...job, steps } } } });

test.each([
  ['cargo clippy --tests -- -Dclippy::all', 'lint'],
  ['uv run --frozen pytest -q', 'test'],
  ['uv build', 'build'],
  ['npx tsc --noEmit', 'typecheck'],
  ['RUST_LOG=debug cargo test --all-features', 'test'],
])('takes %j as %s', (run, purpose) => {
  expect(commands(workflow([{ run }]))).toEqual({ [purpose]: run });
});

test.each([
  { run: 'pytest ${{ matrix.flags }}' },
  { run: 'pytest $FLAGS' },
  { run: 'pytest | tee log' },
  { run: 'cd $FOLDER\npytest' },
  { run: 'just test' },
  { run: 'go test ./store/...' },
  { run: 'cargo test --doc' },
  { run: 'cargo fmt --check' },
  { run: 'cd build && ctest' },
  { run: 'pip install pytest' },
  { run: 'pytest --version' },
  { run: 'pytest --token=abc' },
  { run: 'make build deploy' },
  { run: 'pytest', env: { A: '${{ secrets.A }}' } },
  { run: 'pytest', 'working-directory': '${{ matrix.folder }}' },
  { run: 'pytest', 'working-directory': '..' },
  { run: 'pytest', 'working-directory': '/' },
  null,
])('leaves out %j', (step) => {
  expect(commands(workflow([step]))).toBeUndefined();
});

test('comes before a convention, without the flags that lean on an earlier step', () => {
  const files = { 'Shop.sln': '', ...workflow([{ run: 'dotnet restore\ndotnet test --no-build -c Release' }]) };
  expect(origins(files)).toEqual([
    'setup: dotnet restore (from .github/workflows/ci.yml)',
    'test: dotnet test -c Release (from .github/workflows/ci.yml)',
    'build: dotnet build (likely, going by Shop.sln)',
  ]);
});

test('comes after a script', () => {
  const files = { 'package.json': TESTED, ...workflow([{ run: 'npx jest' }, { run: 'npx eslint .' }]) };
  expect(commands(files)).toEqual({ test: 'npm test', lint: 'npx eslint .' });
});

test("runs in the job's folder", () => {
  const files = workflow([{ run: 'pytest' }], { defaults: { run: { 'working-directory': './api/' } } });
  expect(commands({ ...files, 'api/setup.py': '' })).toEqual({ test: 'cd api && pytest' });
});

test('leaves out a job that checks out another repository', () => {
  const steps = [{ uses: 'actions/checkout@v4', with: { repository: 'a/b' } }, { run: 'pytest' }];
  expect(commands(workflow(steps))).toBeUndefined();
});

test('reads GitLab jobs that stay in the root', () => {
  expect(
    detect({
      '.gitlab-ci.yml': 'a:\n  script: [cd api, pytest]\nb:\n  script: !reference [.x, y]\nc:\n  script: flake8',
    }),
  ).toEqual({
    facts: { tools: ['GitLab CI'], commands: { lint: 'flake8' }, sources: { flake8: '.gitlab-ci.yml' } },
    domains: [],
    otherDomains: ['ci_pipelines'],
    notes: [],
  });
});

test('reads the main workflow among many', () => {
  const many = numbered(25, (n) => [`.github/workflows/${n}.yml`, '']);
  const { facts, notes } = detect({ ...many, ...workflow([{ run: 'pytest' }]) });
  expect([facts.commands, notes]).toEqual([{ test: 'pytest' }, ['Read only 20 CI files.']]);
});

test.each([
  ['.circleci/config.yml', { jobs: { unit: { steps: ['checkout', { run: 'pytest -x' }] } } }, 'pytest -x'],
  [
    '.circleci/config.yml',
    { jobs: { unit: { steps: [{ run: { name: 'Test', command: 'pytest -x' } }] } } },
    'pytest -x',
  ],
  ['.circleci/config.yml', { jobs: { release: { steps: [{ run: 'pytest -x' }] } } }, undefined],
  ['.travis.yml', { script: 'pytest -x' }, 'pytest -x'],
  ['.travis.yml', { before_script: ['cd $WHERE'], script: ['pytest -x'] }, undefined],
])('reads %s: %j', (file, pipeline, line) => {
  expect(commands({ [file]: pipeline })?.test).toBe(line);
});

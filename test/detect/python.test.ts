import { expect, test } from 'vitest';
import { commands, detect } from './support.js';

const BUILD = '[build-system]\nrequires = []\n';
const uv = (text) => ({ 'pyproject.toml': text, 'uv.lock': '' });

test('describes a Django site', () => {
  const files = { 'requirements/base.txt': '# pytest\nDjango>=5\npsycopg[binary]==3\n-r other.txt\n', 'manage.py': '' };
  expect(detect(files)).toEqual({
    facts: {
      languages: ['Python'],
      frameworks: ['Django'],
      tools: ['pip'],
      commands: { test: 'python manage.py test' },
      sources: { 'python manage.py test': 'requirements/base.txt' },
      likely: ['python manage.py test'],
    },
    domains: ['python', 'django'],
    otherDomains: ['sql'],
    notes: [],
  });
});

test.each([
  ['nothing declared', { 'pyproject.toml': '[project]\nname = "a"', 'tests/test_a.py': '' }, undefined],
  ['a requirements file', { 'requirements-dev.txt': 'pytest==8\nflake8' }, { test: 'pytest', lint: 'flake8' }],
  ['setup.cfg', { 'setup.py': '', 'setup.cfg': '[tool:pytest]\n' }, { test: 'pytest' }],
  ['setup.py', { 'setup.py': 'setup(tests_require=["a[b]", # ]\n"pytest"], x=["ruff"])' }, { test: 'pytest' }],
  ['tox', { 'setup.py': '', 'tox.ini': '[tox]\n' }, { test: 'tox' }],
  ['Pipenv', { Pipfile: '[dev-packages]\npytest = "*"' }, { test: 'pipenv run pytest' }],
  [
    'Poetry',
    { 'pyproject.toml': `${BUILD}[tool.poetry.group.dev.dependencies]\npytest = "8"\nblack = "24"` },
    { test: 'poetry run pytest', build: 'poetry build', format: 'poetry run black .' },
  ],
  ['no package', { 'pyproject.toml': `${BUILD}[tool.poetry]\npackage-mode = false` }, undefined],
  [
    'uv',
    uv('[dependency-groups]\ndev = ["ruff", "mypy"]\n[tool.ruff.format]\n[tool.mypy]\nfiles = ["src"]'),
    { lint: 'uv run ruff check .', typecheck: 'uv run mypy', format: 'uv run ruff format .' },
  ],
  ['a uv extra', uv('[project.optional-dependencies]\nqa = ["pytest"]'), { test: 'uv run --extra qa pytest' }],
  ['a uv group', uv('[dependency-groups]\nqa = ["pytest"]'), { test: 'uv run --group qa pytest' }],
  [
    'an included group',
    uv('[dependency-groups]\ndev = [{include-group = "qa"}]\nqa = ["pytest", {include-group = "dev"}]'),
    { test: 'uv run pytest' },
  ],
  [
    'a uv workspace',
    { 'pyproject.toml': '[tool.uv.workspace]\nmembers = ["libs/*"]', 'libs/a/pyproject.toml': '[tool.pytest]' },
    { 'test (libs/a)': 'cd libs/a && uv run pytest' },
  ],
])('commands with %s', (_, files, expected) => {
  expect(commands(files)).toEqual(expected);
});

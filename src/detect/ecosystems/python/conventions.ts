import { posixQuote } from '../../../system/shell-quote.js';
import type { Commands } from '../../evidence.js';
import { tableAt, textsAt, valueAt } from '../../files/formats.js';
import { hasAny } from '../../files/repository.js';
import { type PythonProject, packageName } from './manifests.js';

export type PythonManager = 'uv' | 'poetry' | 'pdm' | 'pipenv';

const SETTINGS_FILES: Record<string, readonly string[]> = {
  pytest: ['pytest.ini', '.pytest.ini', 'pytest.toml', 'conftest.py'],
  ruff: ['ruff.toml', '.ruff.toml'],
  flake8: ['.flake8'],
  mypy: ['mypy.ini', '.mypy.ini'],
  pyright: ['pyrightconfig.json'],
};

export function declares({ folder, packages, sections }: PythonProject, tool: string): boolean {
  if (tool === 'pytest' && [...packages].some((name) => name.startsWith('pytest-'))) return true;
  return packages.has(tool) || sections.has(tool) || hasAny(folder, ...(SETTINGS_FILES[tool] ?? []));
}

export function pythonCommands(project: PythonProject, manager: PythonManager | undefined): Commands {
  const { folder, pyproject, packages } = project;
  const runner = manager ? `${manager} run ` : '';
  const run = (tool: string, words = ''): string | false =>
    declares(project, tool) && `${runner}${manager === 'uv' ? uvFlag(project, tool) : ''}${tool}${words}`;
  const setting = (...path: string[]): unknown => valueAt(pyproject, 'tool', ...path);
  const isDjangoSite = packages.has('django') && folder.files.has('manage.py');
  const isPackage =
    'build-system' in pyproject && setting('poetry', 'package-mode') !== false && setting('uv', 'package') !== false;
  return {
    test: run('pytest') || (isDjangoSite && `${runner}python manage.py test`),
    lint: run('ruff', ' check .') || run('flake8'),
    build: isPackage && manager !== undefined && manager !== 'pipenv' && `${manager} build`,
    // An argument would override the files that the project lists.
    typecheck: run('mypy', setting('mypy', 'files') || setting('mypy', 'packages') ? '' : ' .') || run('pyright'),
    format: (setting('ruff', 'format') !== undefined && run('ruff', ' format .')) || run('black', ' .'),
  };
}

/** `uv run` installs the default groups only, so a tool listed elsewhere has to be asked for. */
function uvFlag({ pyproject, runtime }: PythonProject, tool: string): string {
  const lists = (value: unknown): boolean => textsAt(value).some((line) => packageName(line) === tool);
  const groups = tableAt(pyproject, 'dependency-groups');
  const defaults = textsAt(valueAt(pyproject, 'tool', 'uv', 'default-groups') ?? 'dev');
  const installed = new Set(defaults.includes('all') ? Object.keys(groups) : defaults);
  // A set's loop also visits what is added on the way.
  for (const name of installed) {
    const included = [valueAt(groups, name)].flat().flatMap((entry) => textsAt(entry, 'include-group'));
    for (const other of included) installed.add(other);
  }
  const isInstalled =
    runtime.has(tool) ||
    lists(valueAt(pyproject, 'tool', 'uv', 'dev-dependencies')) ||
    [...installed].some((name) => lists(valueAt(groups, name)));
  if (isInstalled) return '';
  const places = { '--group': groups, '--extra': tableAt(pyproject, 'project', 'optional-dependencies') };
  for (const [flag, table] of Object.entries(places)) {
    const name = Object.keys(table).find((key) => /^\w[\w.-]{0,63}$/.test(key) && lists(table[key]));
    if (name !== undefined) return `${flag} ${posixQuote(name)} `;
  }
  return '';
}

import { keysAt, plainText, type Table, tableAt, textsAt, tomlTable } from '../../files/formats.js';
import { isRequirements, lastName, pathIn, relativeTo } from '../../files/names.js';
import type { Repository } from '../../files/repository.js';
import type { Folder } from '../../files/scan.js';

/** What the several files of one Python project say, taken together. */
export interface PythonProject {
  readonly folder: Folder;
  /** The manifest that says most. */
  readonly file: string;
  readonly pyproject: Table;
  /** What the project needs in order to run. */
  readonly runtime: ReadonlySet<string>;
  /** The same, with every extra, group and requirements file. */
  readonly packages: ReadonlySet<string>;
  /** Tables under `tool`, and the sections of setup.cfg and tox.ini. */
  readonly sections: ReadonlySet<string>;
  readonly hasRequirements: boolean;
}

export function readPythonProject(repository: Repository, folder: Folder): PythonProject | undefined {
  if (lastName(folder.path) === 'requirements') return undefined;
  const pyproject = repository.read(folder, 'pyproject.toml', tomlTable);
  const pipfile = repository.read(folder, 'Pipfile', tomlTable);
  const setup = repository.read(folder, 'setup.py', plainText);
  const lists = requirementFiles(repository, folder);
  const config = repository.read(folder, 'setup.cfg', plainText) ?? '';
  if (!pyproject && !pipfile && setup === undefined && lists.length === 0 && !/^\[options\]/m.test(config)) {
    return undefined;
  }
  const poetry = tableAt(pyproject, 'tool', 'poetry');
  const isForRuntime = ({ name }: { name: string }): boolean => !/dev|test|doc|lint|local|\bci\b/.test(name);
  const runtime = [
    ...textsAt(pyproject, 'project', 'dependencies'),
    ...keysAt(poetry, 'dependencies'),
    ...keysAt(pipfile, 'packages'),
    ...listedInSetup(setup ?? '', 'install_requires'),
    ...(/^install_requires *=(.*(?:\n[ \t].*)*)/m.exec(config)?.[1]?.split('\n') ?? []),
    ...lists.filter(isForRuntime).flatMap(({ lines }) => lines),
  ];
  const groups = [
    tableAt(pyproject, 'project', 'optional-dependencies'),
    tableAt(pyproject, 'dependency-groups'),
    tableAt(pyproject, 'tool', 'pdm', 'dev-dependencies'),
  ];
  const others = [
    ...groups.flatMap((table) => Object.values(table).flatMap((group) => textsAt(group))),
    ...textsAt(pyproject, 'tool', 'uv', 'dev-dependencies'),
    ...keysAt(poetry, 'dev-dependencies'),
    ...Object.values(tableAt(poetry, 'group')).flatMap((group) => keysAt(group, 'dependencies')),
    ...keysAt(pipfile, 'dev-packages'),
    ...listedInSetup(setup ?? '', 'tests_require'),
    ...lists.flatMap(({ lines }) => lines),
  ];
  const ini = `${config}\n${repository.read(folder, 'tox.ini', plainText) ?? ''}`;
  const iniSections = [...ini.matchAll(/^\[(?:tool:)?([\w-]+)\]/gm)].map(([, name = '']) => name);
  return {
    folder,
    file:
      ['pyproject.toml', 'Pipfile', 'setup.py', 'setup.cfg'].find((name) => folder.files.has(name)) ??
      lists[0]?.path ??
      '',
    pyproject: pyproject ?? {},
    runtime: new Set(runtime.map(packageName)),
    packages: new Set([...runtime, ...others].map(packageName)),
    sections: new Set([...keysAt(pyproject, 'tool'), ...iniSections]),
    hasRequirements: lists.length > 0,
  };
}

/** `Django_Filter[x]>=2` gives `django-filter`; a comment or an option gives `''`. */
export function packageName(requirement: string): string {
  return (/^[a-z\d][\w.-]*/i.exec(requirement.trim())?.[0] ?? '').toLowerCase().replace(/[_.]/g, '-');
}

/** `-r` lines are not followed, since they could name any file. */
function requirementFiles(repository: Repository, folder: Folder): { name: string; path: string; lines: string[] }[] {
  const places = [folder, repository.folderAt(pathIn(folder.path, 'requirements'))].filter((place) => !!place);
  return places.flatMap((place) =>
    [...place.files]
      .filter((name) => isRequirements(pathIn(place.path, name)))
      .flatMap((name) => {
        const text = repository.read(place, name, plainText);
        return text === undefined
          ? []
          : [{ name, path: relativeTo(folder.path, pathIn(place.path, name)), lines: text.split('\n') }];
      }),
  );
}

/** setup.py is a program; only a literal list can be read without running it. */
function listedInSetup(text: string, key: string): string[] {
  const start = new RegExp(`\\b${key} *= *\\[`).exec(text);
  const found: string[] = [];
  for (const [token] of start ? text.slice(start.index).matchAll(/#.*|"[^"\n]*"|'[^'\n]*'|\]/g) : []) {
    if (token === ']') break;
    if (!token.startsWith('#')) found.push(token.slice(1, -1));
  }
  return found;
}

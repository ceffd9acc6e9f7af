// The tasks that each runner's file defines. Files that are programs are read as text.
import type { TaskList } from '../evidence.js';
import {
  captures,
  jsonTable,
  keysAt,
  type Table,
  tableAt,
  textsAt,
  tomlTable,
  valueAt,
  yamlTable,
} from '../files/formats.js';
import { pathIn } from '../files/names.js';
import { filesMatching, type Parser, type Repository } from '../files/repository.js';
import { readTaskName } from './task-names.js';

type Tasks = Pick<TaskList, 'tasks' | 'isOpen'>;

interface TaskFile extends Pick<TaskList, 'runner' | 'ecosystem'> {
  /** A folder below the one that the tasks run in. */
  readonly below?: string;
  readonly name: RegExp;
  readonly start: string;
  /** Undefined when the file has no tasks for this runner. */
  readonly parse: Parser<Tasks | undefined>;
}

/** In the order in which they are believed. */
const TASK_FILES: readonly TaskFile[] = [
  { runner: 'just', name: /^\.?justfile$/i, start: 'just', parse: justRecipes },
  {
    runner: 'task',
    name: /^taskfile(\.dist)?\.ya?ml$/i,
    start: 'task',
    parse: (...file) => tableTasks(yamlTable(...file), 'tasks'),
  },
  {
    runner: 'mise',
    name: /^\.?mise\.toml$/,
    start: 'mise run',
    parse: (...file) => tableTasks(tomlTable(...file), 'tasks'),
  },
  { runner: 'make', name: /^(GNUm|m|M)akefile$/, start: 'make', parse: makeTargets },
  { runner: 'tox', ecosystem: 'python', name: /^tox\.ini$/, start: 'tox -e', parse: toxSections },
  {
    runner: 'tox',
    ecosystem: 'python',
    name: /^tox\.toml$/,
    start: 'tox -e',
    parse: (...file) => toxTable(tomlTable(...file)),
  },
  {
    runner: 'tox',
    ecosystem: 'python',
    name: /^pyproject\.toml$/,
    start: 'tox -e',
    parse: (...file) => toxTable(tableAt(tomlTable(...file), 'tool', 'tox')),
  },
  { runner: 'nox', ecosystem: 'python', name: /^noxfile\.py$/, start: 'nox -s', parse: noxSessions },
  pyprojectTasks('poe', 'poe', 'tasks'),
  pyprojectTasks('pdm run', 'pdm', 'scripts'),
  pyprojectTasks('hatch run', 'hatch', 'envs', 'default', 'scripts'),
  {
    runner: 'deno',
    ecosystem: 'node',
    name: /^deno\.jsonc?$/,
    start: 'deno task',
    parse: (...file) => tableTasks(jsonTable(...file), 'tasks'),
  },
  { runner: 'rake', ecosystem: 'ruby', name: /^Rakefile$/, start: 'rake', parse: rakeTasks },
  {
    runner: 'melos',
    ecosystem: 'dart',
    name: /^melos\.yaml$/,
    start: 'melos run',
    parse: (...file) => tableTasks(yamlTable(...file), 'scripts'),
  },
  {
    runner: 'cargo',
    ecosystem: 'rust',
    below: '.cargo',
    name: /^config(\.toml)?$/,
    start: 'cargo',
    parse: cargoAliases,
  },
];

export function readTaskFiles(repository: Repository, folders: readonly string[]): TaskList[] {
  return folders.flatMap((folder) => [
    ...miseScripts(repository, folder),
    ...TASK_FILES.flatMap(({ below = '', name, start, parse, ...kind }): TaskList[] => {
      const place = repository.folderAt(pathIn(folder, below));
      const [file] = filesMatching(place, name);
      const found = place && file && repository.read(place, file, parse);
      if (!found) return [];
      const program = programFor(start, (name) => repository.has(pathIn(folder, name)));
      const call = (task: string): string => (found.tasks.get(task) === TOX_DEFAULT ? 'tox' : `${program} ${task}`);
      return [{ ...kind, ...found, folder, file: pathIn(below, file), call }];
    }),
  ]);
}

/** A runner that is one of the project's dependencies is started through its package manager. */
function programFor(start: string, has: (file: string) => boolean): string {
  if (start === 'rake') return has('Gemfile') ? 'bundle exec rake' : start;
  const manager = start === 'poe' && ['uv', 'poetry'].find((name) => has(`${name}.lock`));
  return manager ? `${manager} run poe` : start;
}

/** `path` leads from `tool` to the tasks. These runners are read as one, so a list is never all that there is. */
function pyprojectTasks(start: string, ...path: string[]): TaskFile {
  const parse: TaskFile['parse'] = (...file) => {
    const found = tableTasks({ tasks: tableAt(tomlTable(...file), 'tool', ...path) }, 'tasks');
    return found && { ...found, isOpen: true };
  };
  return { runner: 'poe', ecosystem: 'python', name: /^pyproject\.toml$/, start, parse };
}

/** mise also takes each file of these folders as a task, and a subfolder's `_default` as the task of its name. */
function miseScripts(repository: Repository, folder: string): TaskList[] {
  return ['mise-tasks', '.mise-tasks', '.mise/tasks', '.config/mise/tasks'].flatMap((file) => {
    const place = repository.folderAt(pathIn(folder, file));
    if (!place) return [];
    const groups = [...place.folders].filter(
      (name) => readTaskName(name) && repository.has(`${place.path}/${name}/_default`),
    );
    const tasks = named([...[...place.files].map((name) => name.replace(/\.\w+$/, '')), ...groups]);
    return [{ folder, file, runner: 'mise', tasks, isOpen: true, call: (task: string) => `mise run ${task}` }];
  });
}

/** Stands for tox's default environments, which run the tests and have no name. */
const TOX_DEFAULT = '(default)';

function named(names: readonly string[]): Map<string, string> {
  return new Map(names.map((name) => [name, '']));
}

/** Rules of the form `name: …`, each with its indented lines. */
function rules(text: string, namesOf: (line: string) => string[]): Map<string, string> {
  const bodies = new Map<string, string[]>();
  let body: string[] = [];
  for (const line of text.replaceAll('\\\n', ' ').split('\n')) {
    const names = namesOf(line);
    if (names.length === 0 && /^\s/.test(line)) body.push(line);
    // What a rule depends on runs too.
    else if (line !== '') body = names.length > 0 ? [line.slice(line.indexOf(':') + 1)] : [];
    for (const name of names) bodies.set(name, body);
  }
  return new Map([...bodies].map(([name, lines]) => [name, lines.slice(0, 20).join('\n')]));
}

function makeTargets(text: string): Tasks {
  let inDefine = false;
  const tasks = rules(text, (line) => {
    if (/^ *(?:(?:export|override) +)?(?:define|endef)\b/.test(line)) inDefine = !line.trim().startsWith('endef');
    // No match for a recipe line, a comment, or an assignment with `=`, `:=` or `::=`.
    const [, names, rest = ''] = /^([^\t:=#][^:=#]*)::?(?![:=])([^#;]*)/.exec(line) ?? [];
    // `test: FLAGS = -v` sets a variable and makes no rule.
    return inDefine || names === undefined || /^[^=$]*=/.test(rest) || names.includes('$(') ? [] : names.split(/\s+/);
  });
  return { tasks, isOpen: /^-?include |^(?:%|\.DEFAULT):/m.test(text) };
}

function justRecipes(text: string): Tasks {
  const tasks = rules(text, (line) => {
    const [, name, parameters = ''] = /^@?([a-z][\w-]{0,80})( [^:]{0,200})?:(?!=)/i.exec(line) ?? [];
    // A recipe that needs an argument cannot be proposed by its name alone.
    const needsArgument = /(?:^| )[+$]?[a-z_][\w-]*(?: |$)/i.test(parameters.replace(/"[^"]*"|'[^']*'/g, '""'));
    return name === undefined || needsArgument ? [] : [name];
  });
  return { tasks, isOpen: /^(?:import|mod|alias)\b/m.test(text) };
}

function tableTasks(file: Table, key: string): Tasks | undefined {
  const tasks = Object.entries(tableAt(file, key)).filter(([, task]) => String(valueAt(task, 'internal')) !== 'true');
  const bodyOf = (task: unknown): string =>
    [[], ['run'], ['cmd'], ['cmds']].flatMap((path) => textsAt(task, ...path)).join('\n');
  return tasks.length > 0 || 'includes' in file
    ? { tasks: new Map(tasks.map(([name, task]) => [name, bodyOf(task)])), isOpen: 'includes' in file }
    : undefined;
}

function toxTasks(environments: readonly string[]): Tasks {
  return { tasks: new Map([['test', TOX_DEFAULT], ...named(environments)]), isOpen: true };
}

/** A tox.ini may hold only other tools' settings. */
function toxSections(text: string): Tasks | undefined {
  return /^\[(?:tox|testenv)\]/m.test(text) ? toxTasks(captures(text, /^\[testenv:([\w-]{1,80})\]/gm)) : undefined;
}

function toxTable(settings: Table): Tasks | undefined {
  return Object.keys(settings).length > 0 ? toxTasks(keysAt(settings, 'env')) : undefined;
}

function noxSessions(text: string): Tasks {
  const sessions = text
    .split(/^@(?:nox\.)?session/m)
    .slice(1)
    .map((rest) => {
      const [head = '', after = ''] = rest.split(/^def /m, 2);
      return /\bname=["']([\w-]+)/.exec(head)?.[1] ?? /^\w*/.exec(after)?.[0] ?? '';
    });
  return { tasks: named(sessions), isOpen: true };
}

function rakeTasks(text: string): Tasks {
  // An indented task is usually inside a namespace, and so has a longer name.
  const own = captures(text, /^task[ (][:"']?(\w{1,80})/gm);
  const made = [
    ...text.matchAll(/^(?:\w{1,20}::){1,2}(Test|Rake)Task\.(?:new|create)(?:[ (][:"'](\w{1,80}))?.{0,80}/gm),
  ];
  const usual = ([line, kind]: RegExpExecArray): string =>
    kind === 'Test' ? 'test' : line.startsWith('RSpec') ? 'spec' : line.startsWith('RuboCop') ? 'rubocop' : '';
  return { tasks: named([...own, ...made.map((match) => match[2] ?? usual(match))]), isOpen: true };
}

function cargoAliases(text: string, label: string): Tasks {
  const aliases = tableAt(tomlTable(text, label), 'alias');
  return { tasks: new Map(Object.keys(aliases).map((name) => [name, `cargo ${textsAt(aliases, name).join(' ')}`])) };
}

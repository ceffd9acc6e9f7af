// Reads one command line as text: which job it does, and whether for the whole project. Nothing is ever run.
import { BOUNDS } from '../bounds.js';
import type { Ecosystem, Purpose } from '../evidence.js';
import { narrowingOf } from './narrowing.js';
import { readProgram } from './programs.js';
import { readTaskName } from './task-names.js';

export interface Reading {
  readonly purpose: Purpose;
  /** Undefined for a runner that serves any language. */
  readonly ecosystem: Ecosystem | undefined;
  /** It may be only one of several such commands. */
  readonly isVariant: boolean;
  /** Of two commands from one kind of source, the less odd is taken. */
  readonly oddness: number;
  /** What must exist for it to work. */
  readonly task?: { readonly runner: string; readonly name: string } | undefined;
  readonly script?: string | undefined;
}

/** What a task runs, where its file says. */
export type BodyOf = (runner: string, task: string) => string | undefined;

const ENVIRONMENT = /^(?:env )?(?:[A-Z_][A-Z\d_]*=(?:"[^"]*"|'[^']*'|[^\s"']*) )+/;
const UV_FLAGS = '(?: --(?:group|extra|with|python|package|only-group) \\S+| --?[\\w=.-]+)*';
const IN_CONTAINER =
  '(?:docker|podman)[ -]compose(?: -f \\S+)* (?:exec|run)(?: -[euw] \\S+| --?[\\w=-]+)* \\w[\\w.-]*|sail|ddev(?: exec)?';
const WRAPPER = new RegExp(
  `^(?:(?:uv|poetry|pdm|pipenv|pixi) run${UV_FLAGS}|uvx|coverage run -m|python3?(?: -m)?|php|(?:ba)?sh|npx|bunx|(?:pnpm|bundle) exec|fvm|go tool|${IN_CONTAINER}) `,
);
const BIN_FOLDER =
  /^(?:\.\/)?(?:vendor\/bin|node_modules\/\.bin|\.?venv\/bin|bin(?=\/(?:rails|rake|rspec|rubocop|phpunit)\b))\//;
const SCRIPT = /^(?:\.\/)?((?:(?:scripts?|bin|tools|hack|dev)\/)?([\w-]+)(?:\.(?:sh|bash|py))?)(?: (.*))?$/;

/** The pattern's groups are the task, then its arguments. */
const RUNNERS: readonly (readonly [runner: string, start: string, Ecosystem?])[] = [
  ['npm', '(?:npm|pnpm|yarn|bun)(?: -r| -w| --recursive)?(?: run)?', 'node'],
  ['turbo', 'turbo(?: run)?', 'node'],
  ['deno', 'deno task', 'node'],
  ['composer', 'composer(?: run| run-script)?', 'php'],
  ['rake', 'rake', 'ruby'],
  ['tox', 'tox(?: run| r)? -e', 'python'],
  ['nox', 'nox (?:-s|--sessions?)', 'python'],
  ['poe', '(?:poe|invoke|inv|hatch run|pdm run|pixi run)', 'python'],
  ['cargo', 'cargo', 'rust'],
  ['xtask', 'cargo (?:xtask|make)', 'rust'],
  ['melos', 'melos(?: run)?', 'dart'],
  ['make', 'make(?: -j ?\\d*)?'],
  ['just', 'just'],
  ['task', 'task'],
  ['mise', 'mise(?: run)?'],
];
const RUNNER_PATTERNS = RUNNERS.map(([runner, start, ecosystem]) => ({
  runner,
  ecosystem,
  pattern: new RegExp(`^${start} ([\\w:.-]+)(?: (.*))?$`),
}));
/** With no task, or only a Python version, these run the tests. */
const DEFAULT_TASK = /^(?:(tox|nox)(?: run| r| -p)?(?: -e ?(?:py[\d.]*|3\.\d+))?|(rake))(?: (--(?: .*)?))?$/;

const NOT_THE_JOB =
  /(?:^| )(?:--?(?:version|help|V|h|list|watch\w*(?!=false)|update[\w-]*|u|bench\w*|fuzz\w*|ignored|no-run|doc|ui|pdb|inspect\S*|collect-only|target|global|g|production|no-dev|accept|bless|snapshot-update|inline-snapshot)(?:[ =]|$))|\b(?:UPDATE|RECORD|GOOS|GOARCH)\w*=/;
const ONLY_CHECKS =
  / --(?:check\S*|dry-run|diff|list-different|set-exit-if-changed|verify-no-changes|test|lint)\b| -l \.$/;
const NEVER_ENDS = /\(watch |\bcargo watch\b|\bwatchexec\b/;
const ODD = /cov|compose |--release|--no-default|\+nightly|--fix|--verbose|^[A-Z_]+=/g;

export function readCommand(line: string, bodyOf: BodyOf = () => undefined): Reading | undefined {
  if (line.length > BOUNDS.textLength || NOT_THE_JOB.test(line.replace('--watch=false', ''))) return undefined;
  let bare = line.replace(ENVIRONMENT, '').replace(/^cargo \+\S+/, 'cargo');
  let call = readCall(bare, bodyOf);
  while (!call && (WRAPPER.test(bare) || BIN_FOLDER.test(bare))) {
    bare = bare.replace(WRAPPER.test(bare) ? WRAPPER : BIN_FOLDER, '');
    call = readCall(bare, bodyOf);
  }
  call ??= readScript(bare, bare !== line.replace(ENVIRONMENT, ''));
  const narrowing = call && narrowingOf(call.purpose, call.rest);
  if (!call || narrowing === 'part') return undefined;
  const { rest, ...reading } = call;
  const oddness = reading.oddness + (line.match(ODD)?.length ?? 0);
  const isSpecial =
    reading.purpose === 'format' ? ONLY_CHECKS.test(line) : reading.purpose === 'setup' && ENVIRONMENT.test(line);
  const isVariant = reading.isVariant || isSpecial;
  return { ...reading, oddness, isVariant, purpose: narrowing === 'single' ? 'single test' : reading.purpose };
}

type Call = Reading & { readonly rest: string };

function readCall(line: string, bodyOf: BodyOf): Call | undefined {
  // These managers run a package's program when there is no script of its name.
  const program =
    readProgram(line) ?? (/^(?:pnpm|yarn|bun) /.test(line) ? readProgram(line.replace(/^\w+ /, '')) : undefined);
  if (program) return { ...program, isVariant: false, oddness: 0 };
  const [, python, rake, rest = ''] = DEFAULT_TASK.exec(line) ?? [];
  if (python || rake)
    return { purpose: 'test', ecosystem: rake ? 'ruby' : 'python', isVariant: false, oddness: 0.5, rest };
  for (const { runner, ecosystem, pattern } of RUNNER_PATTERNS) {
    const [, name, words = ''] = pattern.exec(line) ?? [];
    const task = name === undefined ? undefined : readTask(runner, name, bodyOf(runner, name));
    if (task) return { ...task, ecosystem: task.ecosystem ?? ecosystem, rest: words };
  }
  return undefined;
}

/** Such as `scripts/test`. A bare word is a script only after an interpreter or `./`. */
function readScript(line: string, isInterpreted: boolean): Call | undefined {
  const [, script = '', name = '', rest = ''] = SCRIPT.exec(line) ?? [];
  const { purpose, isVariant = false, oddness = 0 } = readTaskName(name) ?? {};
  const isScript = (isInterpreted || /^\S*\//.test(line)) && script !== 'setup.py';
  return purpose && isScript ? { purpose, ecosystem: undefined, isVariant, oddness, script, rest } : undefined;
}

export function readTask(runner: string, name: string, body: string | undefined): Reading | undefined {
  const named = readTaskName(name);
  if (!named || (runner === 'npm' && body !== undefined && !doesSomething(body))) return undefined;
  if (NEVER_ENDS.test(body ?? '')) return undefined;
  // Packagers' `build` makes a release, which nobody needs in order to work on the code.
  if (named.purpose === 'build' && /^(?:tox|nox|rake)$/.test(runner)) return undefined;
  const lines = (body ?? '')
    .split(/\n|&&|;/)
    .map((step) => step.trim().replace(/^[@-]+/, ''))
    .filter(Boolean);
  const steps = lines.flatMap((step) => readCommand(step) ?? []);
  const jobs = new Set(steps.map(({ purpose }) => (purpose === 'single test' ? 'test' : purpose)));
  const isChecksOnly = steps.length > 0 && !jobs.has('test') && !jobs.has('build') && !jobs.has('setup');
  const checked = jobs.size === 1 && !steps[0]?.isVariant ? steps[0]?.purpose : 'lint';
  // By GNU's convention `make check` runs the tests, and there is often no Makefile until configure has run.
  const tested = jobs.has('test') || (runner === 'make' && body === undefined) ? 'test' : undefined;
  const isUnclear = !named.purpose || (named.isVariant && named.purpose === 'test');
  const purpose = isUnclear && isChecksOnly ? checked : (named.purpose ?? (name === 'check' ? tested : undefined));
  return (
    purpose && {
      ...named,
      purpose,
      ecosystem: named.ecosystem ?? servedBy(runner, steps, lines.length),
      task: { runner, name },
    }
  );
}

/** The ecosystem that a task serves, where that is not the runner's own. `steps` are the known ones of `count`. */
function servedBy(runner: string, steps: readonly Reading[], count: number): Ecosystem | undefined {
  const [only, ...others] = new Set(steps.map(({ ecosystem }) => ecosystem));
  if (others.length > 0) return undefined;
  // package.json is often the task runner for another language. Any other runner's task is the project's own
  // front door, unless all that it does is serve the front end.
  return runner === 'npm' || (only === 'node' && steps.length === count) ? only : undefined;
}

/** False for placeholders such as npm's `echo "Error: no test specified" && exit 1`. */
function doesSomething(script: string): boolean {
  const unquoted = script.replace(/"[^"]*"|'[^']*'/g, '""');
  return unquoted.split(/[&|;]/).some((step) => !/^(?:(?:echo|exit|true|false)(?: |$)|:?$|\d$)/.test(step.trim()));
}

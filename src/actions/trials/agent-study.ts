import { join } from 'node:path';
import { UsageError, UserError } from '../../base/errors.js';
import { listInWords, plural } from '../../base/words.js';
import { STATE_FOLDER } from '../../disk/apply.js';
import { findEntry } from '../../disk/read.js';
import type { Task } from '../../evaluation/judged-runs/tasks.js';
import type { Variant } from '../../evaluation/scorecards/variant.js';
import { frameworkNames } from '../../framework/build/stored-framework.js';
import { DOCUMENT_FILES } from '../../framework/compose/documents.js';
import { globalSite } from '../../hosts/site.js';
import { listInstallations } from '../../install/state/installations.js';
import { AGENT_TITLES, type AgentName } from '../../llm/agents/names.js';
import { requireAgent } from '../../llm/agents/run-agent.js';
import { readModelSettings } from '../../llm/settings.js';
import { agentRunner, treesOf, withoutAgentSettings } from '../../runners/agent.js';
import { openRepository, untrackedFiles } from '../../runners/repository.js';
import { absenceOf } from '../../workspace/sources.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { StudyPlace } from './types.js';

/** For an agent's run, and for each command. */
export const DEFAULT_SECONDS = 1200;
export const NO_SANDBOX = 'This is no sandbox: all of it runs as you, with your files, keys and network in reach.';

interface Subject {
  readonly tasks: readonly Task[];
  /** The task set's file. */
  readonly path: string | undefined;
  readonly variants: readonly Variant[];
}

/** Each agent has its own syntax around the words, which they must not be able to leave. */
export function programProblem(program: string): string | undefined {
  return /^[\w./+][\w./+-]*( [\w./:=@+-]+)*$/.test(program)
    ? undefined
    : `"${program}" is not a program, or the first words of a command such as "npm test".`;
}

/** Our state and every built framework, from which an agent could read the other side's text or earlier answers. */
export function ownPaths(workspace: Workspace): string[] {
  return [
    join(workspace.root, STATE_FOLDER),
    ...frameworkNames(workspace).map((name) => join(workspace.outputFolder, name)),
  ];
}

/** Every line of a command stays under its label, so that none can pass for our own words. */
export function commandLines(tasks: readonly Pick<Task, 'setup' | 'verify'>[]): string[] {
  return (['setup', 'verify'] as const).flatMap((key) =>
    [...new Set(tasks.flatMap((task) => task[key] || []))].map(
      (command) => `  ${key}: ${command.replaceAll('\n', `\n${' '.repeat(key.length + 4)}`)}`,
    ),
  );
}

export async function prepareAgent(
  { workspace, out, modelFlags, env }: StudyPlace,
  { agent, allow: programs = [] }: { readonly agent: AgentName; readonly allow?: readonly string[] | undefined },
  { tasks, path, variants }: Subject,
) {
  const problem = programs.map(programProblem).find(Boolean);
  if (problem) throw new UsageError(`--allow ${problem}`);
  assertRunnable(tasks);
  // Installing a side needs the library. Found out now, and not after the other side has been paid for.
  const absence = absenceOf(workspace.sources);
  if (absence) throw absence;
  const hidden = [...ownPaths(workspace), ...(path ? [path] : []), ...variants.flatMap(filesOf)];
  const repository = withoutAgentSettings(await openRepository(workspace.root, env, hidden), agent);
  const trees = treesOf(repository);
  const hashes: string[] = [];
  for (const commit of new Set(tasks.flatMap(({ start, tests }) => [start, ...(tests ? [tests] : [])])))
    hashes.push((await trees(commit)).hash);
  if (tasks.some(({ start }) => !start)) out.warn(...untrackedWarning(await untrackedFiles(repository)));
  for (const { framework, found } of listInstallations(workspace.root, globalSite(env))) {
    if (found.length > 0 && variants.some(({ subject }) => subject.name === framework))
      out.warn(
        `${framework} is also installed for your user, so it reaches both sides. First run: forgent-wizard uninstall ${framework} --global`,
      );
  }

  const { model, timeout: seconds = DEFAULT_SECONDS } = modelFlags;
  const settings = readModelSettings(modelFlags, env);
  const trial = { agent, model, programs, seconds, workspace, settings, onFailure: (text: string) => out.warn(text) };
  const commands = commandLines(tasks);
  const leave =
    agent === 'codex'
      ? "run commands within Codex's own limits on writing"
      : programs.length > 0
        ? `run ${listInWords(programs)}`
        : 'run only the commands that its own settings allow';
  return {
    runner: agentRunner(trial, repository, trees),
    basis: JSON.stringify([programs, hashes]),
    consent: [
      `${AGENT_TITLES[agent]} works in temporary copies of ${repository.root}, on your account, for up to ${seconds} s a run.`,
      `It may edit the copy, and ${leave}.`,
      ...(commands.length > 0 ? ['The task file has these commands run in the copies:', ...commands] : []),
      NO_SANDBOX,
    ],
    assertReady: (): void => void requireAgent(agent, env),
  };
}

function assertRunnable(tasks: readonly Task[]): void {
  for (const { id, turns, user, tests, verify } of tasks) {
    if (turns || user)
      throw new UserError(
        `The task ${id} is a conversation, and an agent gets one message.`,
        'Run it without --agent.',
      );
    if (tests && !verify)
      throw new UserError(`The task ${id} has tests, but no verify command to run them.`, 'Add one.');
  }
}

/** A hand-written side may be the repository's own AGENTS.md, which the other side must not get. */
function filesOf({ file, folder }: Variant): string[] {
  return file ? [file] : Object.values(DOCUMENT_FILES).flatMap((name) => (folder && findEntry(folder, name)) || []);
}

function untrackedWarning(paths: readonly string[]): string[] {
  if (paths.length === 0) return [];
  const named = listInWords(paths.length > 3 ? [...paths.slice(0, 3), 'others'] : paths);
  return [
    `The copies lack ${plural(paths.length, 'file')} that git does not track: ${named}. Use git add for any that a task needs.`,
  ];
}

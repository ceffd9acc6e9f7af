import { agentFailure } from '../llm/agents/as-model.js';
import type { AgentName } from '../llm/agents/names.js';
import { AGENTS, runAgent } from '../llm/agents/run-agent.js';
import { withoutKey } from '../llm/failure.js';
import type { ModelSettings } from '../llm/settings.js';
import type { Workspace } from '../workspace/workspace.js';
import { type Copy, withCopy, withinTime } from './copy.js';
import { installSide, removeInstalls } from './install-side.js';
import { type KeepFiles, type Paid, RunFailure } from './paid-calls.js';
import { type Repository, type Tree, treeOfCommit, workingTree } from './repository.js';
import type { Runner, Side, Work } from './runner.js';

// A framework may tell the model to stop and ask. Coming first, this also keeps a prompt from being taken for a command.
const UNATTENDED =
  'Nobody will answer questions or approve a plan in this session. Make reasonable assumptions, and carry the task below through to the end, in this folder.';
// The whole diff is kept as a file. This much is for the judge.
const MAX_DIFF_STORED = 50_000;

export interface AgentTrial {
  readonly agent: AgentName;
  /** Without one the agent uses its own default. */
  readonly model: string | undefined;
  /** The commands that the user allows it. */
  readonly programs: readonly string[];
  /** For the agent, and for each command. */
  readonly seconds: number;
  readonly workspace: Workspace;
  readonly settings: ModelSettings;
  readonly onFailure: (message: string) => void;
}

/** The files of a commit, or with none those of the checkout. Each is read once. */
export type Trees = (commit: string | undefined) => Promise<Tree>;

/** The repository as the agent gets it: without its own settings, which could grant more than the user has. */
export function withoutAgentSettings(repository: Repository, agent: AgentName): Repository {
  const settings = AGENTS[agent].projectSettings.flatMap((path) => [path, repository.prefix + path]);
  return { ...repository, hidden: [...repository.hidden, ...settings] };
}

export function treesOf(repository: Repository): Trees {
  const read = new Map<string | undefined, Promise<Tree>>();
  return (commit) => {
    const tree = read.get(commit) ?? (commit ? treeOfCommit(repository, commit) : workingTree(repository));
    read.set(commit, tree);
    return tree;
  };
}

/** Runs the agent in a fresh copy of the repository, with the side installed as its rules. */
export function agentRunner(trial: AgentTrial, repository: Repository, trees: Trees): Runner {
  const { agent, model, programs, seconds } = trial;
  return async (work, side, { calls, sample, signal }) => {
    const { prompt, setup, verify } = work;
    const [start, tests] = [await trees(work.start), work.tests ? await trees(work.tests) : undefined];
    const conditions = [agent, model, programs, start.hash, tests?.hash, repository.prefix, setup, verify];
    const asked = [conditions, `${side.identity} ${sample}`, side.framework?.documents, prompt];
    const pay = (keep: KeepFiles): Promise<Paid> =>
      withCopy(repository, start, { seconds, signal }, async (copy) => {
        await prepare(trial, copy, work, side);
        return runInCopy(trial, copy, { work, tests, keep, env: repository.env, signal });
      }).catch((error) => {
        if (error instanceof RunFailure) trial.onFailure(error.message);
        throw error;
      });
    const { cost = { input: 0, output: 0 }, isStandIn = false, ...paid } = await calls.once(asked, pay, signal);
    const transcript = [
      { role: 'user', content: prompt },
      { role: 'assistant', content: paid.reply },
    ] as const;
    return { ...paid, transcript, cost, isStandIn };
  };
}

async function prepare({ workspace, agent }: AgentTrial, copy: Copy, { setup }: Work, side: Side): Promise<void> {
  await removeInstalls(workspace, copy);
  if (setup) {
    await copy.commit();
    const { passed, lastWords } = await copy.setUp(setup);
    if (!passed) throw new RunFailure('task', `The setup command failed: ${lastWords}.`);
  }
  await installSide(workspace, copy, side, agent);
  await copy.commit();
}

interface Job {
  readonly work: Work;
  readonly tests: Tree | undefined;
  readonly keep: KeepFiles;
  readonly env: NodeJS.ProcessEnv;
  readonly signal: AbortSignal | undefined;
}

async function runInCopy(trial: AgentTrial, copy: Copy, { work, tests, keep, env, signal }: Job): Promise<Paid> {
  const { agent, model, programs, seconds, settings } = trial;
  const safe = (text: string): string => withoutKey(copy.portable(text), settings, 12);
  const prompt = `${UNATTENDED}\n\n${work.prompt}\n`;
  const printed: Buffer[] = [];
  const run = { prompt, model, programs, env, folder: copy.folder, onOutput: (bytes: Buffer) => printed.push(bytes) };
  const started = performance.now();
  const report = await withinTime({ seconds, signal }, (stop) =>
    runAgent(agent, { ...run, mode: 'edit', signal: stop }),
  );
  const taken = Math.round(performance.now() - started) / 1000;
  const cost = { input: 0, output: 0, ...report?.usage, seconds: taken, dollars: report?.cost };

  const diff = await copy.diff();
  const verify = report && report.error === undefined ? work.verify : undefined;
  if (verify && tests) await copy.takeTests(tests, verify);
  const check = verify ? await copy.run(verify) : undefined;
  const sections = [
    `--- The prompt\n${prompt}`,
    `--- What ${agent} printed\n${Buffer.concat(printed).toString().trimEnd()}\n`,
    ...(check ? [`--- verify: ${verify}\n${check.output.trimEnd()}\n--- ${check.passed ? 'Passed' : 'Failed'}\n`] : []),
  ];
  const files = await keep({ '.diff': diff, '.transcript.txt': safe(sections.join('\n')) });

  if (!report) {
    const remedy = `Raise --timeout, or check that ${agent} is signed in.`;
    throw new RunFailure('side', `${agent} timed out after ${seconds} s. ${remedy}`, cost, files);
  }
  if (report.error !== undefined) {
    const failure = agentFailure(agent, report.error, settings);
    // Every further run would fail alike.
    throw failure.scope === 'setup' ? failure : new RunFailure('side', failure.line, cost, files);
  }
  const verdict = check && { verified: check.passed, complaint: check.passed ? undefined : safe(check.lastWords) };
  return {
    model: model ?? agent,
    reply: safe(report.text),
    cost,
    diff: safe(diff.slice(0, MAX_DIFF_STORED)),
    files,
    ...verdict,
  };
}

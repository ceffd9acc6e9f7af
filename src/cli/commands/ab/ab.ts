import { type Command, InvalidArgumentError } from 'commander';
import type { HistoryOptions } from '../../../actions/trials/tasks-from-git.js';
import type { StudyOptions } from '../../../actions/trials/types.js';
import { AGENT_NAMES } from '../../../llm/agents/names.js';
import type { Declare } from '../../context.js';
import { parseChoice, repeatable } from '../../options.js';
import type { ReportFlags } from './report.js';
import type { RunFlags } from './run.js';
import type { TrialFlags } from './trial.js';

const SIDE = 'a framework, a prompt file, a folder with the two documents, or none';

const EXAMPLES = {
  new: ['ab new bug-hunt ./my-prompts --task flaky-test.md'],
  chat: ['ab chat bug-hunt none'],
  run: [
    'ab run bug-hunt none --tasks tasks.yaml --judge-model big-model',
    'ab run bug-hunt none --tasks tasks.yaml --agent claude --allow "npm test"',
  ],
  ablate: ['ab ablate bug-hunt --tasks tasks.yaml'],
  tasks: ['ab tasks --from-git --setup "npm ci" --verify "npx vitest run {tests}"'],
  report: ['ab report bug-hunt none', 'ab report bug-hunt bug-hunt-2 --html report.html --csv cards.csv'],
};

function countUpTo(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
  };
}

function withStudyOptions(command: Command): Command {
  return command
    .requiredOption('--tasks <file>', 'YAML, JSON lines or CSV')
    .option('--agent <agent>', `do each task in a copy of the repository, with ${AGENT_NAMES.join(', ')}`, (typed) =>
      parseChoice('agent', typed, AGENT_NAMES),
    )
    .addOption(repeatable('--allow <command>', 'let the agent run commands that begin so'))
    .option('--judge-model <name>', 'the judge, at the same endpoint; the answering model by default')
    .option('--repeat <n>', 'sample each task this many times', countUpTo(100))
    .option('--max-calls <n>', 'stop after this many calls; run it again to go on', countUpTo(1_000_000))
    .option('--jobs <n>', 'tasks at a time; 5 by default, or 1 with --agent', countUpTo(32))
    .option('--fresh', 'call the model again instead of using stored replies');
}

/** Each subcommand loads its own file when it runs, so that a report does not wait for the model's code. */
export function register(program: Command, declare: Declare): void {
  const examples = Object.values(EXAMPLES).map(([example]) => `  forgent-wizard ${example}`);
  const group = program
    .command('ab')
    .description('compare two frameworks, blind')
    .addHelpText('after', `\nExamples:\n${examples.join('\n')}`);
  const subcommand = (name: string, description: string): Command =>
    group.command(name).description(description).argument('<a>', SIDE).argument('<b>', 'the same, for the other side');
  const label = ['--label <label>', "the task's label on the cards; the file's name by default"] as const;

  const prepare = subcommand('new', 'prepare masked files X and Y, for use in any chat')
    .requiredOption('--task <file>', 'the task, as you would send it')
    .option(...label);
  declare<TrialFlags>(prepare, EXAMPLES.new, async (...args) => (await import('./trial.js')).newTrial(...args));

  const chat = subcommand('chat', 'talk to both at once, as X and Y, then score them')
    .option('--task <file>', 'a first message, ready to send')
    .option(...label);
  declare<TrialFlags>(chat, EXAMPLES.chat, async (...args) => (await import('./trial.js')).chatTrial(...args));

  const run = withStudyOptions(
    subcommand('run', 'run a set of tasks unattended, in a chat or in your coding agent'),
  ).option('--check', 'exit 1 if A is significantly worse than B');
  declare<RunFlags>(run, EXAMPLES.run, async (...args) => (await import('./run.js')).runTaskSet(...args));

  const ablate = group
    .command('ablate')
    .description('leave out each part of a framework in turn, to see which ones help')
    .argument('<name>', 'the framework');
  declare<StudyOptions>(withStudyOptions(ablate), EXAMPLES.ablate, async (...args) =>
    (await import('./ablate.js')).ablate(...args),
  );

  const tasks = group
    .command('tasks')
    .description("write a task set from the repository's history")
    .argument('[revisions]', 'a branch or a range such as v1.0..main; HEAD by default')
    .requiredOption('--from-git', 'take the commits that change both source and tests')
    .option(
      '--verify <command>',
      "runs the tests, with {tests} for the commit's test files; the project's test command by default",
    )
    .option('--setup <command>', 'prepares each copy, such as npm ci')
    .option('--limit <n>', 'the most tasks to keep; 20 by default', countUpTo(500))
    .option('--out <file>', 'where to write it', 'tasks.yaml')
    .option('--force', 'replace that file, keeping a backup');
  declare<HistoryOptions>(tasks, EXAMPLES.tasks, async (...args) => (await import('./tasks.js')).writeTasks(...args));

  const report = subcommand('report', 'pair the scorecards and give a verdict')
    .option('--html <file>', 'also write a page with plots')
    .option('--csv <file>', 'also write the cards')
    .option('--force', 'overwrite a file that is not an earlier report, keeping a backup');
  declare<ReportFlags>(report, EXAMPLES.report, async (...args) => (await import('./report.js')).showReport(...args));
}

import type { Command } from 'commander';
import type { Declare } from '../../context.js';
import type { ReportFlags } from './report.js';
import type { RunFlags } from './run.js';
import type { TrialFlags } from './trial.js';

const SIDE = 'a framework, a prompt file, a folder with the two documents, or none';

const EXAMPLES = {
  new: ['ab new bug-hunt ./my-prompts --task flaky-test.md'],
  chat: ['ab chat bug-hunt none'],
  run: ['ab run bug-hunt none --tasks tasks.yaml --judge-model big-model'],
  report: ['ab report bug-hunt none', 'ab report bug-hunt bug-hunt-2 --html report.html --csv cards.csv'],
};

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

  const run = subcommand('run', 'run a set of tasks unattended, with a model as the judge')
    .requiredOption('--tasks <file>', 'YAML, JSON lines or CSV')
    .option('--judge-model <name>', 'the judge, at the same endpoint; the answering model by default')
    .option('--fresh', 'call the model again instead of using stored replies');
  declare<RunFlags>(run, EXAMPLES.run, async (...args) => (await import('./run.js')).runTaskSet(...args));

  const report = subcommand('report', 'pair the scorecards and give a verdict')
    .option('--html <file>', 'also write a page with plots')
    .option('--csv <file>', 'also write the cards')
    .option('--force', 'overwrite a file that is not an earlier report, keeping a backup');
  declare<ReportFlags>(report, EXAMPLES.report, async (...args) => (await import('./report.js')).showReport(...args));
}

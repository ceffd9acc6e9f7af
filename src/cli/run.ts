import { Command, CommanderError } from 'commander';
import { didYouMean } from '../base/did-you-mean.js';
import { Cancelled, explainSystemError, UsageError, UserError } from '../base/errors.js';
import { spent } from '../base/spending.js';
import { watchStandardStreams } from '../system/standard-streams.js';
import { COMMAND_GROUPS, COMMANDS } from './commands.js';
import { Context, type Declare, type GlobalFlags } from './context.js';
import { globalOptions } from './options.js';
import { Output } from './output.js';

const EXAMPLES = [
  '',
  'build checkout --about "our Django checkout is slow"',
  'build bug-hunt --goal DIAGNOSE_ROOT_CAUSE',
  'use bug-hunt "why?" --file err.log --copy',
  'list goals',
];

/** Runs one command line and returns its exit code. */
export async function run(args: readonly string[], version: string): Promise<number> {
  watchStandardStreams();
  let context: Context | undefined;
  let exitCode = 0;
  const declare: Declare = (command, examples, handler) => {
    const lines = examples.map((example) => `  forgent-wizard ${example}`.trimEnd());
    command.addHelpText('after', `\nExamples:\n${lines.join('\n')}`).action(async () => {
      context = new Context(globalFlagsOf(command));
      const result = await handler(context, command.args, command.opts() as never);
      if (typeof result === 'number') exitCode = result;
    });
  };
  try {
    const program = await createProgram(args, version, declare);
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    return report(error, context?.out ?? new Output(args.includes('--json')));
  } finally {
    if (context && spent.calls > 0) (await import('../actions/health/ledger.js')).recordSpending(context.root, spent);
  }
}

async function createProgram(args: readonly string[], version: string, declare: Declare): Promise<Command> {
  const program = new Command('forgent-wizard')
    .description(
      'Turn what you need into instructions for an LLM, use them, and find out whether they help. With no command, it opens the wizard.',
    )
    .version(version)
    .commandsGroup('Set up:')
    .helpCommand('help [command]', "show a command's flags and examples")
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError() {} });
  for (const file of await Promise.all(filesNeededFor(args).map((load) => load()))) file.register(program, declare);
  for (const [heading, group] of Object.entries(COMMAND_GROUPS)) {
    for (const command of program.commands) if (Object.hasOwn(group, command.name())) command.helpGroup(heading);
  }
  // Set after the commands are made, so that their own lists of verbs keep the arguments.
  program.configureHelp({ subcommandTerm: (command) => command.name() });
  declare(program.allowExcessArguments(), EXAMPLES, async (context, [unknown]) => {
    if (unknown !== undefined) {
      const hint = didYouMean(unknown, Object.keys(COMMANDS)) ?? 'See: forgent-wizard --help';
      throw new UsageError(`Unknown command "${unknown}".`, hint);
    }
    const { openWizard } = await import('./wizard.js');
    await openWizard(context);
  });
  addGlobalOptions(program);
  return program;
}

function filesNeededFor(args: readonly string[]): (typeof COMMANDS)[string][] {
  const takesValue = globalOptions().flatMap((option) => (option.required ? [option.short, option.long] : []));
  const name = args.find((word, index) => !word.startsWith('-') && !takesValue.includes(args[index - 1] ?? ''));
  const load = name !== undefined && Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (load && name !== 'completion') return [load];
  return name === 'help' || name === 'completion' || args.includes('--help') || args.includes('-h')
    ? Object.values(COMMANDS)
    : [];
}

/** Each command parses them itself, so that a value such as `--title -Cool` is never taken for one. */
function addGlobalOptions(command: Command): void {
  for (const option of globalOptions()) command.addOption(option.hideHelp(command.parent !== null));
  if (command.parent)
    command.addHelpText(
      'after',
      '\nAlso takes -C, --json, --dry-run, --yes and the other options in: forgent-wizard --help',
    );
  command.exitOverride((error) => {
    throw withMeaning(error, command);
  });
  for (const child of command.commands) addGlobalOptions(child);
}

/** Commander names what is missing, but not what it should be. */
function withMeaning(error: CommanderError, command: Command): Error {
  const named = /^error: (?:missing required argument|required option) '([^']+)'/.exec(error.message)?.[1];
  const missing =
    command.registeredArguments.find((argument) => argument.name() === named) ??
    command.options.find(({ flags }) => flags === named);
  return named && missing
    ? new UsageError(
        `Missing ${named.startsWith('-') ? named : `<${named}>`}: ${missing.description}.`,
        'Add --help for an example.',
      )
    : error;
}

function globalFlagsOf(command: Command): GlobalFlags {
  const given = Object.entries(command.opts()).filter(([key]) => command.getOptionValueSource(key) === 'cli');
  return { ...(command.parent && globalFlagsOf(command.parent)), ...Object.fromEntries(given) };
}

function report(thrown: unknown, out: Output): number {
  if (thrown instanceof CommanderError) {
    if (thrown.exitCode === 0) return 0;
    const message =
      thrown.code === 'commander.help' ? 'A subcommand is needed.' : thrown.message.replace(/^error: /, '');
    out.error(message, 'Add --help to see the usage.');
    return 2;
  }
  const error = explainSystemError(thrown, `use ${(thrown as NodeJS.ErrnoException | undefined)?.path ?? 'a file'}`);
  if (!(error instanceof UserError)) {
    out.error(
      error instanceof Error ? (error.stack ?? error.message) : String(error),
      'This is a bug in forgent-wizard.',
    );
    return 1;
  }
  out.error(error.message, error.hint, error instanceof Cancelled ? '' : undefined);
  return error.exitCode;
}

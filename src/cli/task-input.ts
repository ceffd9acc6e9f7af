// What `use` and `run` share: the task's words, `--file`, and piped stdin.
import { Command } from 'commander';
import { attachmentsOf } from '../actions/use/attachments.js';
import type { TaskRequest } from '../actions/use/message.js';
import { didYouMean } from '../base/did-you-mean.js';
import { UsageError } from '../base/errors.js';
import { SIZE_LIMITS } from '../base/limits.js';
import { type NamedFile, namesStdin, readNamedFile, readPipedInput } from '../disk/named-file.js';
import type { Context } from './context.js';
import { repeatable } from './options.js';

export interface TaskFlags {
  readonly file?: string[];
  readonly copy?: boolean;
}

const MENTION_WAIT_MS = 2000;
const UNWATCHED_WAIT_MS = 5000;
// No argument can hold it, so it can hide a dash from the parser.
const SHIELD = '\0';

export function addTaskInput(command: Command): Command {
  command.parseOptions = (args) => parseAroundProse(command, args);
  return command
    .argument('[task...]', 'what you want done; piped input is added to it')
    .addOption(repeatable('--file <path>', 'a text file to send with the task'));
}

/** A quoted task such as "--force is ignored, why?" is no option. */
function parseAroundProse(command: Command, args: readonly string[]): ReturnType<Command['parseOptions']> {
  const takesValue = (word = ''): boolean =>
    command.options.some(({ long, short, required }) => required && (word === long || word === short));
  const isProse = (word: string, index: number): boolean =>
    word.startsWith('-') && /\s/.test(word) && !takesValue(args[index - 1]) && !takesValue(word.split('=')[0]);
  const shielded = args.map((word, index) => (isProse(word, index) ? SHIELD + word : word));
  const { operands, unknown } = Command.prototype.parseOptions.call(command, shielded);
  const [stray] = unknown;
  if (stray !== undefined && !unknown.some((word) => word === '--help' || word === '-h')) {
    const flags = command.options.flatMap(({ long }) => long ?? []);
    const hint =
      (stray.startsWith('--') && didYouMean(stray, flags)) || 'If it is part of the task, put -- before the task.';
    throw new UsageError(`Unknown option "${stray}".`, hint);
  }
  return { operands: operands.map((word) => word.replace(SHIELD, '')), unknown };
}

export async function readRequest(context: Context, words: readonly string[], flags: TaskFlags): Promise<TaskRequest> {
  // A lone dash is the usual way to name stdin.
  const isDash = words.length === 1 && words[0] === '-';
  const paths = [...(flags.file ?? []), ...(isDash ? words : [])];
  const files = paths.map((path) => readNamedFile(path, SIZE_LIMITS.attached));
  const piped = paths.some(namesStdin) ? undefined : await readPipe(context);
  const attachments = attachmentsOf(piped?.bytes.length ? [...files, piped] : files);
  context.out.warn(...attachments.flatMap(({ warnings }) => warnings));
  return { task: isDash ? '' : words.join(' '), attachments };
}

/**
 * A shell's pipe ends when its command does, however slow. A program that starts us often gives us a socket instead,
 * leaves it open and never writes to it. With nobody watching to press Ctrl+C, that wait must end.
 */
async function readPipe({ out }: Context): Promise<NamedFile | undefined> {
  const isWatched = process.stderr.isTTY;
  return readPipedInput(SIZE_LIMITS.attached, isWatched ? MENTION_WAIT_MS : UNWATCHED_WAIT_MS, (isShellPipe) => {
    const waits = isWatched || isShellPipe;
    if (waits) out.note('Waiting for the piped input. If none is to come, add < /dev/null');
    else out.warn(`Nothing came on stdin in ${UNWATCHED_WAIT_MS / 1000} s, so it is left out. --file - waits for it.`);
    return waits ? 'wait' : 'give up';
  });
}

import type { Command } from 'commander';
import { lastSpokenTo, readConversation } from '../../actions/use/conversation.js';
import { converse, type Exchange, messagesOf, messageToRun } from '../../actions/use/converse.js';
import { findFramework, goalNamed, openSubject } from '../../actions/use/subject.js';
import { nearest } from '../../base/did-you-mean.js';
import { UsageError, UserError } from '../../base/errors.js';
import { plural } from '../../base/words.js';
import { frameworkNames } from '../../framework/build/stored-framework.js';
import { countTokens } from '../../framework/compose/tokens.js';
import { offlineFailure } from '../../llm/failure.js';
import { copyToClipboard } from '../../system/clipboard.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Context, Declare } from '../context.js';
import { replyPrinter } from '../reports/reply.js';
import { addTaskInput, readRequest, type TaskFlags } from '../task-input.js';

type RunFlags = TaskFlags & { readonly continue?: boolean };

const EXAMPLES = [
  'run bug-hunt "why?" < err.log',
  'run --continue "and how do I test that?"',
  'run REVIEW_AGAINST_STANDARDS --file <(git diff) --via claude',
];

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('run')
    .description('send a task and your files to the model, and stream its reply')
    .argument('[name]', "a framework, or a goal's id or number; --continue can do without");
  addTaskInput(command).option('--continue', 'carry on the last conversation').option('--copy', 'also copy the reply');
  declare<RunFlags>(command, EXAMPLES, async (context, args, flags) => {
    const workspace = context.workspace();
    const { out } = context;
    const exchange = await prepare(context, workspace, args, flags);
    if (context.flags.dryRun) {
      const messages = messagesOf(exchange);
      const tokens = countTokens(...messages.map(({ content }) => content));
      out.result({ id: exchange.subject.name, messages, tokens }, () =>
        messages.map(({ role, content }) => `--- ${role}\n${content.trimEnd()}\n`),
      );
      return out.note(`About ${plural(tokens, 'token')}. Nothing was sent: this is a dry run.`);
    }
    const reply = await send(context, workspace, exchange);
    return flags.copy && out.note(copyToClipboard(reply, process.env, process.stderr));
  });
}

async function prepare(context: Context, workspace: Workspace, args: string[], flags: RunFlags): Promise<Exchange> {
  const isNamed = !flags.continue || startsWithName(workspace, args);
  const name = isNamed ? args[0] : lastSpokenTo(workspace);
  if (name === undefined) {
    const problem = flags.continue ? 'There is no conversation to continue here.' : 'Name a framework or a goal.';
    throw new UsageError(problem, 'Start one with: forgent-wizard run NAME "your task"');
  }
  const subject = await openSubject(workspace, name);
  context.out.warn(...subject.warnings);
  const example = `forgent-wizard run ${shellQuote(subject.name)} "your task"`;
  const earlier = flags.continue ? readConversation(workspace, subject) : [];
  if (flags.continue && earlier.length === 0)
    throw new UsageError(`There is no conversation with ${subject.name} to continue.`, `Start one with: ${example}`);
  const input = await readRequest(context, isNamed ? args.slice(1) : args, flags);
  const isBare = input.task.trim() === '' && input.attachments.length === 0;
  const message = messageToRun(workspace, subject, input);
  if (!message.request || (isBare && flags.continue))
    throw new UsageError(
      'There is no task.',
      `Type it, pipe it in, or pass --file: ${example}${flags.continue ? ' --continue' : ''}`,
    );
  if (!isNamed) context.out.note(`Continuing with ${subject.name}, after ${plural(earlier.length, 'turn')}.`);
  return { subject, message, earlier };
}

/** With `--continue` the name is optional. A misspelt one must not be sent as the task of another conversation. */
function startsWithName(workspace: Workspace, [first, ...rest]: readonly string[]): boolean {
  if (first === undefined) return false;
  if (findFramework(workspace, first)) return true;
  // A number by itself is more likely an answer than a goal.
  if (rest.length === 0 && /^\d+$/.test(first)) return false;
  return Boolean(goalNamed(workspace, first) || (rest.length > 0 && nearest(first, frameworkNames(workspace))));
}

async function send(context: Context, workspace: Workspace, exchange: Exchange): Promise<string> {
  const { out } = context;
  const model = await context.model();
  if (model.settings.offline) {
    const { message, hint } = offlineFailure(model.settings);
    throw new UserError(message, `${hint} For a message to paste into a chat, type use in place of run.`);
  }
  const printer = context.flags.json ? undefined : replyPrinter(out, model.settings.apiKey);
  const stop = new AbortController();
  // Ctrl+C ends the call, and what has come is stored. A second one ends the process as usual.
  const interrupt = (): void => {
    stop.abort();
    setImmediate(() => process.off('SIGINT', interrupt));
  };
  process.on('SIGINT', interrupt);
  const warnings: string[] = [];
  try {
    const reply = await converse(workspace, model, exchange, {
      signal: stop.signal,
      onText: printer?.show,
      warn: (message) => warnings.push(message),
    });
    printer?.end(reply);
    const value = {
      id: exchange.subject.name,
      reply,
      model: await model.name(),
      turns: exchange.earlier.length + 1,
      usage: model.usage,
    };
    out.result(value, () => '');
    out.note(`Used ${model.describeUsage()}.`);
    return reply;
  } catch (error) {
    printer?.end();
    throw error;
  } finally {
    process.off('SIGINT', interrupt);
    out.warn(...warnings);
  }
}

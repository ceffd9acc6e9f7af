import { type Command, Option } from 'commander';
import { assembleMessage } from '../../actions/use/message.js';
import { openSubject } from '../../actions/use/subject.js';
import { UsageError } from '../../base/errors.js';
import { plural } from '../../base/words.js';
import { countTokens } from '../../framework/compose/tokens.js';
import { AGENT_NAMES, type AgentName } from '../../llm/agents/names.js';
import type { Declare } from '../context.js';
import { parseChoice } from '../options.js';
import { addTaskInput, readRequest, type TaskFlags } from '../task-input.js';

const EXAMPLES = [
  'use bug-hunt "why does checkout time out?" --file err.log --copy',
  'use REVIEW_AGAINST_STANDARDS --file <(git diff)',
  'use bug-hunt "fix the flaky test" --in claude',
];

export function register(program: Command, declare: Declare): void {
  const command = program
    .command('use')
    .description('print one message that is ready to send: the instructions, your task and your files')
    .argument('<name>', "a framework, or a goal's id or number");
  addTaskInput(command)
    .option('--copy', 'copy the message instead of printing it')
    .addOption(
      new Option('--in <agent>', 'open a coding agent with the message')
        .choices(AGENT_NAMES)
        .argParser((typed) => parseChoice('agent', typed, AGENT_NAMES))
        .conflicts('copy'),
    );
  declare<TaskFlags & { in?: AgentName }>(command, EXAMPLES, async (context, [name = '', ...words], flags) => {
    const { out } = context;
    const { json, dryRun, offline, model, C } = context.flags;
    const agent = dryRun ? undefined : flags.in;
    if (agent && (json || offline))
      throw new UsageError(
        `--in opens an agent, so it cannot go with ${json ? '--json' : '--offline'}.`,
        'Add --dry-run to see the message that it would get.',
      );
    const subject = await openSubject(context.workspace(), name);
    out.warn(...subject.warnings);
    const input = await readRequest(context, words, flags);
    const { text, request } = assembleMessage(subject, input, flags.in ? 'agent' : 'chat');
    const tokens = countTokens(text);
    const size = `About ${plural(tokens, 'token')}.${request ? '' : ' It has no task yet.'}`;
    if (agent) {
      const { openAgent } = await import('../../llm/agents/open-agent.js');
      out.note(size);
      return openAgent(agent, { message: text, cwd: C ?? process.cwd(), env: process.env, model });
    }
    const copied =
      flags.copy && (await import('../../system/clipboard.js')).copyToClipboard(text, process.env, process.stderr);
    if (json) out.result({ id: subject.name, kind: subject.kind, message: text, tokens }, () => '');
    else if (!copied) out.text(text);
    return out.note(copied ? `${copied} ${size}` : size);
  });
}

import { messageToRun } from '../../../actions/use/converse.js';
import { assembleMessage, type TaskRequest } from '../../../actions/use/message.js';
import { openSubject, type Subject } from '../../../actions/use/subject.js';
import { UserError } from '../../../base/errors.js';
import { plural } from '../../../base/words.js';
import { countTokens } from '../../../framework/compose/tokens.js';
import { AGENT_NAMES, AGENT_TITLES, type AgentName } from '../../../llm/agents/names.js';
import { openAgent } from '../../../llm/agents/open-agent.js';
import { copyToClipboard } from '../../../system/clipboard.js';
import { findProgram } from '../../../system/find-program.js';
import { BACK } from '../../prompt.js';
import { choose } from '../../prompts/list.js';
import { pagerPrompt } from '../../prompts/pager.js';
import { type Move, runSteps } from '../../steps.js';
import { markdownLines } from '../../ui/text-layout.js';
import type { Wizard } from '../../wizard.js';
import { chat } from './chat.js';
import { taskSteps } from './task-steps.js';

const LONGEST_SHOWN = 20_000;

/** Asks for a task. `use` then shows the message, and `run` sends it, or shows it if that cannot be done. */
export async function useFlow(wizard: Wizard, name: string, aim: 'use' | 'run'): Promise<void> {
  const { session } = wizard;
  const subject = await openSubject(wizard.workspace, name);
  if (subject.warnings.length > 0) session.warn(subject.warnings.join('\n'));
  const { steps, request } = taskSteps(wizard, subject.documents);
  await runSteps(session, [...steps, { run: () => deliver(wizard, subject, request(), aim) }]);
}

async function deliver(wizard: Wizard, subject: Subject, input: TaskRequest, aim: 'use' | 'run'): Promise<Move> {
  const { session, options } = wizard;
  const message = assembleMessage(subject, input);
  const toRun = messageToRun(wizard.workspace, subject, input);
  const agents = AGENT_NAMES.filter((name) => !wizard.modelFlags.offline && findProgram(name, options.env));
  const warnings = input.attachments.flatMap((attachment) => attachment.warnings);
  const preview = pagerPrompt({
    question: `The message: about ${plural(countTokens(message.text), 'token')}`,
    // The user's own part comes first, since it is the one to check.
    sections: [
      ...(warnings.length > 0
        ? [{ title: 'Warnings', lines: warnings.map((text) => ({ text, tone: 'warning' as const })) }]
        : []),
      ...(message.request ? [{ title: 'The task', lines: markdownLines(shortened(message.request)) }] : []),
      { title: 'The instructions that go before it', lines: markdownLines(message.instructions) },
    ],
    actions: [
      { key: 'enter', label: 'copy' },
      { key: 'r', label: 'run' },
      ...(agents.length > 0 ? [{ key: 'a', label: 'open in an agent' }] : []),
    ],
  });
  /** False when the user backs out. */
  const act = async (key: string): Promise<boolean> => {
    if (key === 'a') return openInAgent(wizard, agents, assembleMessage(subject, input, 'agent').text);
    if (key === 'enter') session.tell(copyToClipboard(message.text, options.env, process.stdout));
    else if (toRun.request) return chat(wizard, { subject, message: toRun, earlier: [] });
    else throw new UserError('There is no task to run.', 'Press Esc to go back and type one.');
    return true;
  };
  // What was typed is still here after a failure, to copy or to send again.
  for (let key = aim === 'run' ? 'r' : await session.ask(preview); key !== 'escape'; key = await session.ask(preview)) {
    if (await session.attempt(() => act(key))) return 'next';
  }
  return 'back';
}

/** Laying out a log of megabytes would take seconds. */
function shortened(text: string): string {
  return text.length > LONGEST_SHOWN
    ? `${text.slice(0, LONGEST_SHOWN)}\n\n(The rest is sent too, but not shown here.)`
    : text;
}

async function openInAgent(wizard: Wizard, agents: readonly AgentName[], message: string): Promise<boolean> {
  const { session, options, workspace } = wizard;
  const items = agents.map((value) => ({ value, label: AGENT_TITLES[value] }));
  const agent = await choose(session, { question: 'Open it in which agent?', items });
  if (agent === BACK) return false;
  const code = await openAgent(agent, { message, cwd: workspace.root, env: options.env, handOver: session.handOver });
  if (code !== 0) throw new UserError(`${AGENT_TITLES[agent]} ended with status ${code}.`);
  return true;
}

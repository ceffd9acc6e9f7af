import { readConversation, type Turn } from '../../../actions/use/conversation.js';
import { converse, type Exchange } from '../../../actions/use/converse.js';
import { assembleMessage } from '../../../actions/use/message.js';
import { openSubject, type Subject } from '../../../actions/use/subject.js';
import { UserError } from '../../../base/errors.js';
import { copyToClipboard } from '../../../system/clipboard.js';
import { shellQuote } from '../../../system/shell-quote.js';
import { BACK } from '../../prompt.js';
import { pagerPrompt, type Section } from '../../prompts/pager.js';
import { runTask } from '../../prompts/task.js';
import { markdownLines, wrapMarkdown } from '../../ui/text-layout.js';
import type { Wizard } from '../../wizard.js';
import { modelSettings, requireModel, setUpModel } from '../model-setup.js';
import { askLongText } from './task-steps.js';

/** Starts a conversation, and holds it until the user leaves. False when no reply came. */
export async function chat(wizard: Wizard, first: Exchange): Promise<boolean> {
  const turns = await send(wizard, first);
  if (turns) await carryOn(wizard, first.subject, turns);
  return turns !== undefined;
}

export async function continueChat(wizard: Wizard, name: string): Promise<void> {
  const subject = await openSubject(wizard.workspace, name);
  await carryOn(wizard, subject, readConversation(wizard.workspace, subject));
}

async function carryOn(wizard: Wizard, subject: Subject, earlier: readonly Turn[]): Promise<void> {
  const { session, options } = wizard;
  const hint = [
    'To carry on: forgent-wizard',
    ...[...(options.workspaceWords ?? []), 'run', subject.name].map(shellQuote),
    '--continue TEXT',
  ].join(' ');
  if (!session.farewell.includes(hint)) session.farewell.push(hint);
  let turns = earlier;
  let value = '';
  for (;;) {
    session.setTrail([]);
    const actions = [
      { key: 'enter', label: 'answer' },
      { key: 'c', label: 'copy the reply' },
    ];
    const key = await session.ask(
      pagerPrompt({ question: subject.name, sections: turns.map(sectionOf).reverse(), actions }),
    );
    if (key === 'escape') return;
    await session.attempt(async () => {
      if (key === 'c') return session.tell(copyToClipboard(turns.at(-1)?.reply ?? '', options.env, process.stdout));
      const typed = await askLongText(wizard, { question: 'What is your next message?', value });
      value = typed.text;
      if (typed.key === 'escape' || value.trim() === '') return;
      const message = assembleMessage(subject, { task: value, attachments: [] });
      const longer = await send(wizard, { subject, message, earlier: turns });
      if (longer) [turns, value] = [longer, ''];
    });
  }
}

function sectionOf({ message, reply, problem }: Turn, index: number): Section {
  return {
    title: `Reply ${index + 1}, to: ${message.split('\n', 1)[0]}`,
    lines: [...markdownLines(reply), ...(problem ? [{ text: problem, tone: 'warning' as const }] : [])],
  };
}

/** The conversation with the new reply, also one that was cut short. Undefined when the user stopped it before that. */
async function send(wizard: Wizard, exchange: Exchange): Promise<readonly Turn[] | undefined> {
  const { session, workspace } = wizard;
  if (modelSettings(wizard).offline) await setUpModel(wizard);
  const model = await requireModel(wizard);
  if (model === BACK) return undefined;
  let turns: readonly Turn[] | undefined;
  let call: Promise<unknown> | undefined;
  const onStored = (stored: readonly Turn[]): void => {
    turns = stored;
  };
  try {
    await runTask(
      session,
      exchange.subject.name,
      (controls) => {
        call = converse(workspace, model, exchange, { ...controls, onStored, warn: (text) => session.warn(text) });
        return call;
      },
      wrapMarkdown,
    );
  } catch (error) {
    if (!(error instanceof UserError && turns) || session.signal.aborted) throw error;
  } finally {
    // Esc and Ctrl+C leave the screen at once, and what has come is stored just after.
    await call?.catch(() => {});
  }
  return turns;
}

import { attempt, Cancelled, UserError } from '../../base/errors.js';
import { applyPlan } from '../../disk/apply.js';
import { readFramework } from '../../framework/build/stored-framework.js';
import type { CallOptions, Message, Model } from '../../llm/model.js';
import { withInstructions } from '../../runners/model.js';
import type { Workspace } from '../../workspace/workspace.js';
import { planConversation, type Turn } from './conversation.js';
import { assembleMessage, type TaskMessage, type TaskRequest } from './message.js';
import type { Subject } from './subject.js';

export interface Exchange {
  readonly subject: Subject;
  readonly message: TaskMessage;
  /** The turns that it follows; none for a new conversation. */
  readonly earlier: readonly Turn[];
}

interface ConverseOptions extends CallOptions {
  warn(message: string): void;
  /** Gets the conversation with its new turn, whether the reply is whole or not. */
  onStored?(turns: readonly Turn[]): void;
}

/** A framework that was made from what the user wants already says what to do, so it can start with no task. */
export function messageToRun(workspace: Workspace, subject: Subject, input: TaskRequest): TaskMessage {
  const message = assembleMessage(subject, input);
  if (message.request || subject.kind === 'goal') return message;
  const about = attempt(() => readFramework(workspace, subject.name)?.recipe.about);
  return typeof about === 'string' ? assembleMessage(subject, { ...input, task: 'Begin.' }) : message;
}

export function messagesOf({ message, earlier }: Exchange): Message[] {
  return withInstructions(message.instructions, [
    ...earlier.flatMap((turn): Message[] => [
      { role: 'user', content: turn.message },
      { role: 'assistant', content: turn.reply },
    ]),
    { role: 'user', content: message.request },
  ]);
}

/**
 * Sends one message, and stores the conversation with the reply. A reply that is cut short is stored as far as it
 * came. When nothing came, the conversation that was stored before stays.
 */
export async function converse(
  workspace: Workspace,
  model: Model,
  exchange: Exchange,
  { warn, onText, onStored, ...options }: ConverseOptions,
): Promise<string> {
  const store = async (reply: string, problem?: string): Promise<void> => {
    const turns = [...exchange.earlier, { message: exchange.message.request, reply, problem }];
    const replan = () => planConversation(workspace, exchange.subject, turns);
    try {
      await applyPlan(replan(), { replan });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      warn(`The conversation is not stored. ${error.message}`);
    }
    onStored?.(turns);
  };
  let soFar = '';
  const follow = (text: string): void => {
    soFar = text;
    onText?.(text);
  };
  const { text } = await model.chat(messagesOf(exchange), { ...options, onText: follow }).catch(async (error) => {
    if (error instanceof UserError && soFar.trim() !== '')
      await store(soFar, error instanceof Cancelled ? 'The reply was interrupted.' : error.message);
    throw error;
  });
  await store(text);
  return text;
}

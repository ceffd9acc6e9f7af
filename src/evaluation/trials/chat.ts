import * as z from 'zod/mini';
import { UserError } from '../../base/errors.js';
import { displayPath } from '../../disk/paths.js';
import { type Plan, planText } from '../../disk/plan.js';
import { exists } from '../../disk/read.js';
import { readRecord } from '../../disk/versioned-json.js';
import { formatJson } from '../../formats/json.js';
import type { Message } from '../../llm/model.js';
import { withInstructions } from '../../runners/model.js';
import type { Workspace } from '../../workspace/workspace.js';
import { SIDES, type Side } from '../scorecards/scorecard.js';
import type { TypedScores } from '../scorecards/scores.js';
import { type Trial, trialChange, trialPath } from './trial-store.js';

const CHAT_VERSION = 1;
const CHAT_FILE = 'chat.json';

const turnSchema = z.object({
  message: z.string(),
  /** Sent to this side alone. */
  correction: z.boolean(),
  reply: z.string(),
  /** Why the reply is not whole. */
  problem: z.optional(z.string()),
});

const chatSchema = z.object({ version: z.literal(CHAT_VERSION), X: z.array(turnSchema), Y: z.array(turnSchema) });

export type Turn = z.output<typeof turnSchema>;
export type Chat = Readonly<Record<Side, readonly Turn[]>>;

export function readChat(workspace: Workspace, { id }: Trial): Chat {
  const path = trialPath(workspace, id, CHAT_FILE);
  const { value, damaged, gitConflict } = readRecord(path, chatSchema, CHAT_VERSION);
  if (gitConflict) throw gitConflict.error;
  if (damaged) throw new UserError(`${displayPath(path)} is damaged.`, 'The transcripts beside it can still be read.');
  return { X: value?.X ?? [], Y: value?.Y ?? [] };
}

export function transcriptPath(workspace: Workspace, { id }: Trial, side: Side): string {
  return trialPath(workspace, id, `${side}.transcript.md`);
}

/** A trial is stored with its first message, so one that is left before that leaves nothing behind. */
export function planChat(workspace: Workspace, trial: Trial, chat: Chat): Plan {
  const { root } = workspace;
  const record = trialChange(workspace, trial);
  const changes = [
    ...(exists(record.path) ? [] : [record]),
    planText(root, trialPath(workspace, trial.id, CHAT_FILE), formatJson({ version: CHAT_VERSION, ...chat })),
    ...SIDES.map((side) => planText(root, transcriptPath(workspace, trial, side), transcript(side, chat[side]))),
  ];
  return { root, changes };
}

function transcript(side: Side, turns: readonly Turn[]): string {
  const blocks = turns.flatMap(({ message, correction, reply, problem }) => [
    correction ? `## You, to ${side} alone` : '## You',
    message,
    `## ${side}`,
    reply,
    problem && `(${problem})`,
  ]);
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

/** What to send for the last turn. Some servers refuse two user messages in a row, so an unanswered one joins the next. */
export function chatMessages(instructions: string, turns: readonly Turn[]): Message[] {
  const messages: Message[] = [];
  for (const [index, { message, reply }] of turns.entries()) {
    const unanswered = messages.at(-1)?.role === 'user' ? `${messages.pop()?.content}\n\n` : '';
    messages.push({ role: 'user', content: unanswered + message });
    if (reply !== '' && index < turns.length - 1) messages.push({ role: 'assistant', content: reply });
  }
  return withInstructions(instructions, messages);
}

/** What a chat can tell of its own scorecard. */
export function countedScores(turns: readonly Turn[]): TypedScores {
  if (turns.length === 0) return {};
  const answered = turns.filter(({ reply }) => reply !== '');
  return {
    turns: String(Math.max(1, answered.length)),
    interventions: String(turns.filter(({ correction }) => correction).length),
  };
}

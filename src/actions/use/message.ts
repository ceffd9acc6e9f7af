import { extname } from 'node:path';
import { oneLine } from '../../base/words.js';
import { codeBlock, codeSpan, trimBlankLines } from '../../formats/markdown.js';
import { agentInstructions } from '../../framework/compose/agent-instructions.js';
import { hasRequest, singleMessage, systemPrompt } from '../../framework/compose/system-prompt.js';
import { withFenceClosed } from '../../library/format-component.js';
import type { Attachment } from './attachments.js';
import type { Subject } from './subject.js';

export interface TaskRequest {
  readonly task: string;
  readonly attachments: readonly Attachment[];
}

export interface TaskMessage {
  readonly instructions: string;
  /** The task with its files. Empty when there is none, and the documents hold no request either. */
  readonly request: string;
  /** Both as one message. */
  readonly text: string;
}

const TASK_IN_DOCUMENTS = 'Start on the request that I wrote above.';
const TASK_IN_FILES = 'Work on what follows.';
const TASK_TO_COME = 'It comes in my next message. Wait for it.';

/** The one place where what `use` and `run` send is put together. An `agent` has tools, and is told so. */
export function assembleMessage(
  { documents, notes }: Subject,
  { task, attachments }: TaskRequest,
  reader: 'chat' | 'agent' = 'chat',
): TaskMessage {
  const standing = reader === 'agent' ? agentInstructions(documents) : systemPrompt(documents);
  const instructions = notes
    ? `${withFenceClosed(standing.trimEnd())}\n\n## Where we left off\n\n${notes}\n`
    : standing;
  const hasFiles = attachments.length > 0;
  const words = trimBlankLines(task) || (hasRequest(documents) ? TASK_IN_DOCUMENTS : hasFiles ? TASK_IN_FILES : '');
  const request = hasFiles ? [withFenceClosed(words), ...attachments.map(fenced)].join('\n\n') : words;
  // An agent is sent the message at once. In a chat, the user can still type the task below it.
  const shown = request || (reader === 'agent' ? TASK_TO_COME : '');
  return { instructions, request, text: shown ? singleMessage(instructions, shown) : instructions };
}

function fenced({ label, text }: Attachment): string {
  const title = label === 'stdin' ? 'Piped input' : `File ${codeSpan(oneLine(label))}`;
  return `### ${title}\n\n${codeBlock(text.replace(/\n$/, ''), extname(label).slice(1))}`;
}

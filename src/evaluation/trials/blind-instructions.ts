import { systemPrompt } from '../../framework/compose/system-prompt.js';
import type { Message } from '../../llm/model.js';
import type { Variant } from '../scorecards/variant.js';
import { maskDocuments } from './mask.js';

/** One side's two documents as a single masked text; empty for no framework. */
export function blindInstructions(own: Variant, other: Variant): string {
  const documents = maskDocuments(own, other);
  return documents ? systemPrompt(documents) : '';
}

/** For pasting into a chat. */
export function singleMessage(instructions: string, task: string): string {
  return `${instructions && `${instructions}\n`}## The task\n\n${task.trim()}\n`;
}

export function withInstructions(instructions: string, messages: readonly Message[]): Message[] {
  return instructions === '' ? [...messages] : [{ role: 'system', content: instructions }, ...messages];
}

import { formatJson } from '../../formats/json.js';
import { systemPrompt } from '../../framework/compose/system-prompt.js';
import type { Exported, ExportSource } from './format.js';

/** The start of a conversation; the caller adds the task as a user message. */
export function exportMessages({ documents }: ExportSource): Exported {
  return { fileName: 'messages.json', content: formatJson([{ role: 'system', content: systemPrompt(documents) }]) };
}

import { systemPrompt } from '../../framework/compose/system-prompt.js';
import type { Exported, ExportSource } from './format.js';
import { checkedModelName } from './model-name.js';

/** A Modelfile has no escapes: `"""` would end the prompt, and the lines after it would be read as directives. */
export function exportModelfile({ documents, warn }: ExportSource, model: string): Exported {
  // Ollama drops what does not print, which could bring three quotes together, so that is done here first.
  const visible = systemPrompt(documents)
    .replace(/\p{Z}/gu, ' ')
    .replace(/(?![\t\n])\p{C}/gu, '');
  const system = visible.replace(/"{3,}/g, (quotes) => "'".repeat(quotes.length));
  if (system !== visible) warn(`A Modelfile cannot hold """, so it has ''' in its place.`);
  return { fileName: 'Modelfile', content: `FROM ${checkedModelName(model)}\n\nSYSTEM """\n${system}"""\n` };
}

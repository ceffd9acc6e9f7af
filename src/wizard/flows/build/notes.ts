import { editText } from '../../../system/editor.js';
import { textPrompt } from '../../prompts/text.js';
import type { Draft } from './draft.js';

/** Esc keeps what was typed too: notes are the answer that is most work to type again. */
export async function editNotes(draft: Draft): Promise<void> {
  const { session, options } = draft.wizard;
  const keep = (text: string): void => draft.change({ context: text.trim() === '' ? undefined : text });
  const { key, text } = await session.ask(
    textPrompt({
      question: 'What should the model know about this project?',
      value: draft.recipe.context,
      placeholder: 'such as: payments run through one queue; never touch billing/',
      help: 'The notes go under "The project" as you write them. Pasted line breaks are kept.',
      multiline: true,
      actions: [{ key: 'ctrl+o', label: 'open in $EDITOR' }],
    }),
  );
  keep(text);
  if (key === 'ctrl+o') keep(session.handOver(() => editText(text, 'notes.md', options.env)));
}

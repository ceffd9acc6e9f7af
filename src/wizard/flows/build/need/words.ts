import { oneLine } from '../../../../base/words.js';
import { isOwnWords } from '../../../../framework/recipe/selection.js';
import { editText } from '../../../../system/editor.js';
import { BACK } from '../../../prompt.js';
import { askText, textPrompt } from '../../../prompts/text.js';
import type { Draft } from '../draft.js';

/** What the user needs, at any length, and then the language of the replies. Esc keeps what was typed. */
export async function editWords(draft: Draft): Promise<void> {
  const { session, options } = draft.wizard;
  const keep = (text: string): void =>
    draft.change({ about: text.trim() || (isOwnWords(draft.recipe) ? draft.recipe.about : undefined) });
  const { key, text } = await session.ask(
    textPrompt({
      question: 'What do you need, in your own words?',
      value: draft.recipe.about,
      placeholder: 'your situation, what you know, and what you always or never want',
      help: 'Your words outrank the ready-made parts. Pasted line breaks are kept.',
      multiline: true,
      actions: [{ key: 'ctrl+o', label: 'open in $EDITOR' }],
    }),
  );
  keep(text);
  if (key === 'escape') return;
  if (key === 'ctrl+o') keep(session.handOver(() => editText(text, 'about.md', options.env)));
  const language = await askText(session, {
    question: 'In which language should the replies be?',
    value: draft.recipe.language,
    placeholder: 'such as German; empty leaves it to the model',
  });
  if (language !== BACK) draft.change({ language: oneLine(language) || undefined });
}

import { oneLine } from '../../../base/words.js';
import { compose } from '../../../framework/compose/compose.js';
import { textPrompt } from '../../prompts/text.js';
import type { Step } from '../../steps.js';
import type { Draft } from './draft.js';

export function titleStep(draft: Draft): Step {
  return {
    summary: () => ({ label: 'Title', answer: draft.compose().title }),
    async run() {
      const { key, text } = await draft.wizard.session.ask(
        textPrompt({
          question: 'What title should the persona have?',
          value: draft.recipe.title,
          placeholder: compose(draft.wizard.workspace, draft.name, { ...draft.recipe, title: undefined }).title,
          help: 'Both documents call the model by this title. Leave it empty for the one shown.',
        }),
      );
      draft.change({ title: oneLine(text) || undefined });
      return key === 'escape' ? 'back' : 'next';
    },
  };
}

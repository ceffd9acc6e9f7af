import { attempt, UserError } from '../../../../base/errors.js';
import { plural } from '../../../../base/words.js';
import { piecesOf } from '../../../../framework/recipe/pieces.js';
import { BACK } from '../../../prompt.js';
import { choose } from '../../../prompts/list.js';
import type { Step } from '../../../steps.js';
import type { Draft } from '../draft.js';

/** Offers tailoring for words that are new. Without a model it costs no key. */
export function needStep(draft: Draft): Step {
  const { wizard } = draft;
  let settled: string | undefined;
  return {
    summary: () =>
      draft.recipe.tailored && { label: 'Tailored', answer: plural(piecesOf(draft.recipe.tailored).length, 'piece') },
    async run(direction) {
      const { about } = draft.recipe;
      if (direction === 'back' || !about || about === draft.stored?.about || about === settled) return 'skip';
      const { modelSettings } = await import('../../model-setup.js');
      const settings = attempt(() => modelSettings(wizard));
      if (settings instanceof UserError || settings.offline) return 'skip';
      const isWanted = await choose(wizard.session, {
        question: 'Have the model fit the framework to your words?',
        items: [
          { value: true, label: 'Yes', hint: 'it may ask up to three questions, and you review each piece' },
          { value: false, label: 'No', hint: 'your words stand as you wrote them' },
        ],
      });
      if (isWanted === BACK) return 'back';
      if (isWanted) await wizard.session.attempt(async () => (await import('./tailor-action.js')).tailorDraft(draft));
      settled = draft.recipe.tailored ? draft.recipe.about : undefined;
      return 'next';
    },
  };
}

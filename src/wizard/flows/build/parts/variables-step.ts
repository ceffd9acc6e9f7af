import { BACK } from '../../../prompt.js';
import { askText } from '../../../prompts/text.js';
import type { Step } from '../../../steps.js';
import type { Draft } from '../draft.js';

export function variablesStep(draft: Draft): Step {
  // Those answered in this run are asked again on the way back, so that a value can be corrected.
  const asked = new Map<string, string>();
  return {
    async run() {
      const { unset, members } = draft.compose();
      const questions = [...new Map([...asked, ...unset])].filter(([, id]) =>
        members.some((member) => member.id === id),
      );
      let index = 0;
      for (let question = questions[0]; question; question = questions[index]) {
        const [variable, id] = question;
        const value = await askText(draft.wizard.session, {
          question: `What is the value of ${variable}?`,
          value: draft.recipe.variables?.[variable] ?? '',
          help: `${id} uses it. The value is saved in the recipe.`,
          check: (text) => (text.trim() === '' ? 'Type a value.' : undefined),
        });
        if (value !== BACK) {
          asked.set(variable, id);
          draft.change({ variables: { ...draft.recipe.variables, [variable]: value } });
        }
        index += value === BACK ? -1 : 1;
      }
      return index < 0 ? 'back' : index > 0 ? 'next' : 'skip';
    },
  };
}

import { foldName } from '../../../base/words.js';
import type { Recipe } from '../../../framework/recipe/recipe.js';
import { goalOf } from '../../../framework/recipe/selection.js';
import { KINDS, parseReference } from '../../../library/component-id.js';
import { FIELD_OF_KIND, type Goal } from '../../../library/goal-map.js';
import { BACK } from '../../prompt.js';
import { choose } from '../../prompts/list.js';
import type { Step } from '../../steps.js';
import { GLYPHS } from '../../ui/theme.js';
import { componentTitle } from '../component-items.js';
import type { Draft } from './draft.js';

export function goalStep(draft: Draft): Step {
  const { wizard } = draft;
  const choicesByGoal = new Map<string, Pick<Recipe, 'persona' | 'protocol'>>();
  const describe = (goal: Goal): string => {
    const parts = KINDS.flatMap((kind) => (goal[FIELD_OF_KIND[kind]] ?? []).map((name) => parseReference(name, kind)));
    return `${goal.description}\n${parts.map((part) => componentTitle(wizard.workspace.library, part)).join(` ${GLYPHS.separator} `)}`;
  };
  return {
    summary: () => ({ label: 'Goal', answer: draft.recipe.goal }),
    async run() {
      const own = draft.recipe.definition && goalOf(wizard.workspace, draft.recipe);
      const goals = wizard.workspace.goalMap().goals;
      const current =
        own ?? goals.find(({ id, number }) => [foldName(id), String(number)].includes(foldName(draft.recipe.goal)));
      const goal = await choose(wizard.session, {
        question: 'What is the goal?',
        items: [...goals, ...(own ? [own] : [])].map((one) => ({
          value: one,
          label: one.id,
          hint: one.description,
          group: one === own ? 'From this recipe' : one.category,
          number: one.number,
        })),
        start: current,
        filter: 'Type a number, or words to filter',
        detail: describe,
        detailRows: 3,
      });
      if (goal === BACK) return 'back';
      if (goal !== current) {
        // Another goal brings its own persona and protocol, and coming back restores the user's.
        const { persona, protocol } = draft.recipe;
        if (current) choicesByGoal.set(current.id, { persona, protocol });
        draft.change({
          goal: goal.id,
          definition: undefined,
          persona: undefined,
          protocol: undefined,
          ...choicesByGoal.get(goal.id),
        });
      }
      return 'next';
    },
  };
}

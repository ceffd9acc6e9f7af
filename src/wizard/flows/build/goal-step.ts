import { foldName, oneLine } from '../../../base/words.js';
import { frameworkNames } from '../../../framework/build/stored-framework.js';
import type { Recipe } from '../../../framework/recipe/recipe.js';
import { goalOf, isOwnWords, OWN_WORDS } from '../../../framework/recipe/selection.js';
import { withoutPicks } from '../../../framework/recipe/tailored.js';
import { indexOf } from '../../../library/search/goal-index.js';
import { BACK, type Back } from '../../prompt.js';
import { textOf } from '../../prompts/field.js';
import { listPrompt } from '../../prompts/list.js';
import { askText } from '../../prompts/text.js';
import type { Step } from '../../steps.js';
import type { Draft } from './draft.js';
import { type GoalChoice, goalList, isSentence } from './goal-list.js';

// After the first frame, and before anyone has read it and begun to type.
const INDEX_DELAY_MS = 50;

export function goalStep(draft: Draft): Step {
  const { wizard } = draft;
  const choicesByGoal = new Map<string, Pick<Recipe, 'persona' | 'protocol' | 'tailored'>>();
  const switchTo = (goal: string): void => {
    // Another goal brings its own persona and protocol, and coming back restores the user's.
    const { persona, protocol, tailored } = draft.recipe;
    choicesByGoal.set(idOf(currentChoice(draft)), { persona, protocol, tailored });
    draft.change({
      goal,
      definition: undefined,
      documents: undefined,
      persona: undefined,
      protocol: undefined,
      tailored: withoutPicks(tailored),
      ...choicesByGoal.get(goal),
    });
  };
  return {
    summary: () => ({
      label: 'Goal',
      answer: isOwnWords(draft.recipe) ? (draft.recipe.about ?? '') : draft.recipe.goal,
    }),
    async run() {
      const goalMap = wizard.workspace.goalMap();
      setTimeout(() => indexOf(goalMap).fillWhenIdle(), INDEX_DELAY_MS).unref();
      for (;;) {
        const current = currentChoice(draft);
        const answer = await askGoal(draft, current);
        if (answer === BACK) return 'back';
        const about = await wordsToKeep(draft, answer.choice, answer.typed);
        if (about === BACK) continue;
        if (answer.choice !== current) switchTo(idOf(answer.choice));
        if (about !== draft.recipe.about) draft.change({ about });
        return 'next';
      }
    },
  };
}

function idOf(choice: GoalChoice | undefined): string {
  return choice === 'own words' ? OWN_WORDS : (choice?.id ?? '');
}

function currentChoice({ wizard: { workspace }, recipe }: Draft): GoalChoice | undefined {
  if (recipe.definition) return goalOf(workspace, recipe);
  if (isOwnWords(recipe)) return 'own words';
  const wanted = foldName(recipe.goal);
  return workspace.goalMap().goals.find(({ id, number }) => foldName(id) === wanted || String(number) === wanted);
}

async function askGoal(
  draft: Draft,
  current: GoalChoice | undefined,
): Promise<{ choice: GoalChoice; typed: string } | Back> {
  const { session, workspace } = draft.wizard;
  const { key, item, state } = await session.ask(
    listPrompt({
      ...goalList(workspace, current, oneLine(draft.recipe.about ?? '')),
      question: 'What do you want help with?',
      escapeLabel: frameworkNames(workspace).length > 0 ? 'back' : 'leave',
    }),
  );
  return key === 'escape' || !item ? BACK : { choice: item.value, typed: oneLine(textOf(state.filter)) };
}

/** The recipe's `about`. A number, a filter word or a goal's id only served to find the goal. */
async function wordsToKeep(draft: Draft, choice: GoalChoice, typed: string): Promise<string | undefined | Back> {
  const { about } = draft.recipe;
  if (about !== undefined && typed === oneLine(about)) return about;
  if (choice !== 'own words')
    return isSentence(typed) && !foldName(choice.id).includes(foldName(typed)) ? typed : draft.stored?.about;
  if (typed !== '') return typed;
  const text = await askText(draft.wizard.session, {
    question: 'What is the goal, in your own words?',
    value: about,
    placeholder: 'such as: plan the seating for our wedding',
    multiline: true,
    check: (words) => (words.trim() === '' ? 'Type a few words.' : undefined),
  });
  return text === BACK ? BACK : text.trim();
}

import { assertGoalIdIsFree, DEFAULT_CATEGORY, planSaveGoal } from '../../../authoring/save-goal.js';
import { attempt } from '../../../base/errors.js';
import { applyPlan } from '../../../disk/apply.js';
import { requireFramework } from '../../../framework/build/stored-framework.js';
import { goalOf } from '../../../framework/recipe/selection.js';
import { BACK } from '../../prompt.js';
import { askText, type TextOptions } from '../../prompts/text.js';
import { runSteps, type Step } from '../../steps.js';
import type { Wizard } from '../../wizard.js';
import { confirmPlan } from '../confirm-plan.js';
import { pickFramework } from '../pick-framework.js';

/** The goal map is written only after the user has seen the change and agreed to it. */
export async function saveAsGoal(wizard: Wizard, given?: string): Promise<void> {
  const { session, workspace } = wizard;
  const name = given ?? (await pickFramework(wizard, 'Whose components should the new goal have?'));
  if (name === BACK) return;
  const goal = {
    id: name.toUpperCase().replace(/[^\p{L}\p{N}]+/gu, '_'),
    description: goalOf(workspace, requireFramework(workspace, name).recipe).description,
    category: DEFAULT_CATEGORY,
  };
  const textStep = (field: keyof typeof goal, label: string, options: TextOptions): Step => ({
    summary: () => ({ label, answer: goal[field] }),
    async run() {
      const text = await askText(session, { ...options, value: goal[field] });
      if (text === BACK) return 'back';
      goal[field] = text.trim();
      return 'next';
    },
  });
  const isSaved = await runSteps(session, [
    textStep('id', 'Goal', {
      question: 'What is the id of the new goal?',
      help: `It gets the personas, protocols, constraints and domains of ${name}.`,
      check(text) {
        const problem = attempt(() => void assertGoalIdIsFree(workspace.goalMap().goals, text.trim()));
        return problem && `${problem.message} ${problem.hint}`;
      },
    }),
    textStep('description', 'Purpose', { question: 'What is it for?' }),
    textStep('category', 'Category', { question: 'Under which category?' }),
    {
      async run() {
        wizard.reload();
        const plan = planSaveGoal(wizard.workspace, name, goal);
        if ((await confirmPlan(session, `Add ${plan.id} to the goal map?`, plan, plan.notes)) === 'back') return 'back';
        await applyPlan(plan);
        return 'next';
      },
    },
  ]);
  if (isSaved) session.tell(`Saved the goal ${goal.id}.`);
}

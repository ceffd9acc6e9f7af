import { type Decisions, planDecisions } from '../../../actions/memory/decide.js';
import {
  elsewhereLines,
  learnedDetails,
  reportLines,
  upgradeLines,
  waitingDetails,
} from '../../../actions/memory/describe.js';
import { openMemory } from '../../../actions/memory/open-memory.js';
import { type Review, reviewOf } from '../../../actions/memory/review.js';
import { applyPlan } from '../../../disk/apply.js';
import { conflictsOf } from '../../../disk/plan.js';
import { frameworkNames } from '../../../framework/build/stored-framework.js';
import { isLocked } from '../../../framework/recipe/bounds.js';
import { resolveRecipe } from '../../../framework/recipe/selection.js';
import { lessonProblem, plainLine } from '../../../memory/event.js';
import type { Waiting } from '../../../memory/lessons.js';
import { BACK, type Back } from '../../prompt.js';
import { choose, listPrompt } from '../../prompts/list.js';
import { pagerPrompt } from '../../prompts/pager.js';
import { askText } from '../../prompts/text.js';
import type { Wizard } from '../../wizard.js';
import { confirmPlan } from '../confirm-plan.js';
import { pickFramework } from '../pick-framework.js';

const ACTIONS = [
  { key: 'a', label: 'accept' },
  { key: 'e', label: 'edit' },
  { key: 'r', label: 'reject' },
];

export async function reviewFlow(wizard: Wizard): Promise<void> {
  const { session } = wizard;
  const [only, second] = frameworkNames(wizard.workspace);
  const name = only && !second ? only : await pickFramework(wizard, 'Whose lessons?');
  if (name === BACK) return;
  for (let place = 0; ; wizard.reload()) {
    const memory = await openMemory(wizard.workspace, name);
    const review = reviewOf(wizard.workspace, memory);
    const { waiting } = review;
    if (memory.warnings.length > 0) session.warn(memory.warnings.join('\n'));
    if (waiting.length === 0) return showLearned(wizard, review);
    const { key, item, state } = await session.ask(
      listPrompt<Waiting>({
        question: `Lessons waiting for ${name}`,
        items: waiting.map((lesson) => ({ value: lesson, label: `${lesson.count}x ${lesson.text}` })),
        start: waiting[Math.min(place, waiting.length - 1)],
        detail: (lesson) => [lesson.text, ...waitingDetails(lesson)].join('\n'),
        actions: ACTIONS,
        enterLabel: 'share',
      }),
    );
    if (key === 'escape' || !item) return;
    place = state.cursor;
    await session.attempt(async () => {
      const decisions = key === 'r' ? { reject: [item.value.id] } : await acceptance(wizard, review, item.value, key);
      if (decisions !== BACK) await carryOut(wizard, review, decisions);
    });
  }
}

async function showLearned({ session, workspace }: Wizard, review: Review): Promise<void> {
  const { framework } = review;
  const how = framework.recipe.memory ? [] : ['', 'To have agents record lessons, open it and press m at the preview.'];
  const lines = [...reportLines(review), ...how, ...elsewhereLines(workspace, framework.name)].map((text) => ({
    text,
  }));
  const sections = [{ title: 'What it has learned', lines }];
  const actions = [{ key: 'enter', label: 'done' }];
  await session.ask(pagerPrompt({ question: `No lesson is waiting for ${framework.name}`, sections, actions }));
}

async function acceptance(wizard: Wizard, review: Review, lesson: Waiting, key: string): Promise<Decisions | Back> {
  const text =
    key === 'e' || lesson.problem
      ? await askText(wizard.session, {
          question: 'The lesson, in your words',
          value: lesson.text,
          help: 'One short line. The agent will follow it in every conversation.',
          check(typed) {
            const problem = lessonProblem(plainLine(typed));
            return problem && `It ${problem}.`;
          },
        })
      : lesson.text;
  if (text === BACK) return BACK;
  const decisions = { accept: [lesson.id], text };
  if (key === 'enter') {
    const into = await pickComponent(wizard, review);
    return into === BACK ? BACK : { ...decisions, into };
  }
  const inRecipe = review.learned.filter(({ into }) => !into);
  const drop: string[] = [];
  while (inRecipe.length - drop.length >= review.cap && drop.length < inRecipe.length) {
    const left = inRecipe.filter(({ id }) => !drop.includes(id));
    const leaving = await choose(wizard.session, {
      question: `The recipe is full at ${review.cap}. Which lesson goes?`,
      items: left.map((one) => ({ value: one, label: one.text })),
      detail: (one) => [one.text, ...learnedDetails(one)].join('\n'),
    });
    if (leaving === BACK) return BACK;
    drop.push(leaving.id);
  }
  return { ...decisions, drop };
}

function pickComponent({ session, workspace }: Wizard, { framework: { recipe } }: Review): Promise<string | Back> {
  const open = resolveRecipe(workspace, recipe).members.filter((one) => one.component && !isLocked(recipe, one));
  return choose(session, {
    question: 'Add it to which component, for every framework?',
    items: open.map(({ id, component }) => ({ value: id, label: id, hint: component?.title })),
    filter: 'Type to filter',
  });
}

/** One key is enough, unless the plan reaches other frameworks or a hand edit is in the way. */
async function carryOut({ session, workspace }: Wizard, review: Review, decisions: Decisions): Promise<void> {
  const plan = planDecisions(workspace, review, decisions);
  const needsLook = decisions.into !== undefined || conflictsOf(plan).length > 0;
  const answer = needsLook ? await confirmPlan(session, 'Add the lesson?', plan, plan.warnings) : 'apply';
  if (answer === 'back') return;
  await applyPlan(plan, { force: answer === 'force' });
  const [accepted] = plan.accepted;
  const upgrade = accepted === undefined ? [] : upgradeLines(workspace, review.framework.name);
  const reminder =
    upgrade.length > 0 ? ' Its installs are outdated now; upgrade them under "See what is installed".' : '';
  session.tell(accepted === undefined ? 'Rejected.' : `Accepted.${reminder}`);
  if (upgrade.some((line) => !session.farewell.includes(line))) session.farewell.push('', ...upgrade);
}

// A person's decisions on lessons, as one change plan. The command line and the wizard both make it here.
import { planLessonsInto } from '../../authoring/add-lessons.js';
import { workspaceAfter } from '../../authoring/refactor/planned-workspace.js';
import { attempt, UsageError, UserError } from '../../base/errors.js';
import { plural } from '../../base/words.js';
import { type Change, conflictsOf, type Plan } from '../../disk/plan.js';
import { prepareBuild } from '../../framework/build/build.js';
import type { PlanOptions } from '../../framework/build/plan-build.js';
import { frameworkNames, requireFramework } from '../../framework/build/stored-framework.js';
import { orAbsent } from '../../framework/recipe/recipe-changes.js';
import { resolveRecipe } from '../../framework/recipe/selection.js';
import { lessonProblem, plainLine } from '../../memory/event.js';
import { type Learned, lessonId, type Waiting } from '../../memory/lessons.js';
import { type NewEvent, planEvents } from '../../memory/write-events.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Review } from './review.js';

/** Each list holds ids. */
export interface Decisions extends Pick<PlanOptions, 'keepEdits'> {
  readonly accept?: readonly string[] | undefined;
  /** Your own wording of the one lesson that is accepted. */
  readonly text?: string | undefined;
  /** The component that takes the accepted lessons, in place of the recipe. */
  readonly into?: string | undefined;
  readonly reject?: readonly string[] | undefined;
  /** Lessons to take out of the recipe. */
  readonly drop?: readonly string[] | undefined;
}

export interface DecisionPlan extends Plan {
  readonly accepted: readonly string[];
  readonly rejected: readonly string[];
  readonly dropped: readonly string[];
  readonly warnings: readonly string[];
}

export function planDecisions(workspace: Workspace, review: Review, decisions: Decisions): DecisionPlan {
  const { name } = review.framework;
  const [accept = [], reject = [], drop = []] = [decisions.accept, decisions.reject, decisions.drop].map((ids) => [
    ...new Set(ids?.map((id) => id.trim().toLowerCase())),
  ]);
  const both = accept.find((id) => reject.includes(id) || drop.includes(id));
  if (both) throw new UsageError(`The lesson ${both} cannot both come and go.`);
  const component = decisions.into === undefined ? undefined : workspace.library.require(decisions.into);
  // A run that was killed may have written the line and not the documents. Deciding again then only rebuilds.
  const isLearned = (id: string): boolean =>
    review.learned.some((one) => one.into === component?.id && [one.id, lessonId(one.proposed ?? '')].includes(id));
  const acceptances = accept
    .filter((id) => !isLearned(id))
    .map((id) => ({ ...acceptanceOf(waitingWith(review, id), decisions.text), into: component?.id }));
  const accepted = acceptances.map((event) => event.accepted);
  const isGone = (id: string): boolean =>
    review.rejected.some(({ text }) => lessonId(text) === id) && !review.learned.some((one) => one.id === id);
  const rejected = reject.filter((id) => !isGone(id)).map((id) => waitingWith(review, id).text);
  const dropped = drop.filter((id) => !isGone(id)).map((id) => learnedWith(review, id));
  const events: NewEvent[] = [
    ...acceptances,
    ...rejected.map((text) => ({ rejected: text })),
    ...dropped.map(({ text, proposed }) => ({ rejected: text, proposed, because: 'Taken out of the recipe.' })),
  ];
  const written = component && accepted.length > 0 ? [planLessonsInto(workspace, component, accepted)] : [];
  const after = workspaceAfter(workspace, written);
  const own =
    accept.length + drop.length === 0
      ? undefined
      : prepareBuild(
          after,
          name,
          (recipe = review.framework.recipe) => {
            const lessons = lessonsAfter(review, recipe.lessons ?? [], component ? [] : accepted, dropped);
            return { ...recipe, lessons: orAbsent(lessons) };
          },
          { keepEdits: decisions.keepEdits },
        );
  const others = component ? rebuildUsers(after, component.id, name) : { changes: [], warnings: [] };
  const isUsed = !component || own?.composition.members.some(({ id }) => id === component.id);
  return {
    root: workspace.root,
    changes: [
      ...planEvents(workspace.root, name, events).map((change) => ({ ...change, internal: true })),
      ...written,
      ...(own?.plan.changes ?? []),
      ...others.changes,
    ],
    accepted,
    rejected,
    dropped: dropped.map(({ text }) => text),
    warnings: [...(isUsed ? [] : [`${name} does not use ${component?.id}, so it is not changed.`]), ...others.warnings],
  };
}

function waitingWith({ waiting, framework }: Review, id: string): Waiting {
  const lesson = waiting.find((one) => one.id === id);
  if (lesson) return lesson;
  throw new UsageError(`No lesson "${id}" is waiting.`, `See: forgent-wizard evolve ${shellQuote(framework.name)}`);
}

function learnedWith({ learned, framework }: Review, id: string): Learned {
  const lesson = learned.find((one) => one.id === id && !one.into);
  if (lesson) return lesson;
  const hint = `See: forgent-wizard evolve ${shellQuote(framework.name)} --report`;
  throw new UsageError(`The recipe has no lesson "${id}".`, hint);
}

function acceptanceOf({ text, because, sources }: Waiting, reworded = text): NewEvent & { accepted: string } {
  const accepted = plainLine(reworded);
  const problem = lessonProblem(accepted);
  if (problem) throw new UsageError(`The lesson ${problem}.`, 'Give it in your own words with --text.');
  const why = because[0] ?? (sources[0] && `It came from ${sources[0]}.`);
  return { accepted, proposed: accepted === text ? undefined : text, because: why };
}

function lessonsAfter(
  { cap, framework }: Review,
  present: readonly string[],
  added: readonly string[],
  dropped: readonly Learned[],
): string[] {
  const kept = present.filter((line) => !dropped.some(({ text }) => text === plainLine(line)));
  const lessons = [...kept, ...new Set(added.filter((text) => !kept.includes(text)))];
  if (lessons.length <= cap || lessons.length === kept.length) return lessons;
  const list = kept.map(plainLine).map((text) => `\n  ${lessonId(text)}  ${text}`);
  throw new UsageError(
    `${framework.name} takes at most ${plural(cap, 'lesson')}, and has these:${list.join('')}`,
    'Choose what goes with --drop ID, put the new one --into a component, or raise max_lessons: in the recipe.',
  );
}

/** One that cannot be rebuilt as it is stops nothing. */
function rebuildUsers(workspace: Workspace, id: string, except: string): { changes: Change[]; warnings: string[] } {
  const result = { changes: [] as Change[], warnings: [] as string[] };
  for (const name of frameworkNames(workspace).filter((other) => other !== except)) {
    const plan = attempt(() => {
      const { recipe } = requireFramework(workspace, name);
      const isUser = resolveRecipe(workspace, recipe).members.some((member) => member.id === id);
      return isUser ? prepareBuild(workspace, name, () => recipe).plan : undefined;
    });
    if (plan instanceof UserError || (plan && conflictsOf(plan).length > 0))
      result.warnings.push(`${name} is not rebuilt. To see why: forgent-wizard build ${shellQuote(name)}`);
    else result.changes.push(...(plan?.changes ?? []));
  }
  return result;
}

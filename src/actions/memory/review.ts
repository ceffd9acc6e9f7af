// What a person sees of a framework's lessons: those that wait, those learned and those turned down.

import { attempt, UsageError } from '../../base/errors.js';
import { uniqueBy } from '../../base/lists.js';
import { portablePath } from '../../disk/paths.js';
import { type Card, readCards } from '../../evaluation/scorecards/scorecard.js';
import { identityOf } from '../../evaluation/scorecards/variant.js';
import { readChat } from '../../evaluation/trials/chat.js';
import { requireTrial } from '../../evaluation/trials/trial-store.js';
import { readFramework, type StoredFramework } from '../../framework/build/stored-framework.js';
import { lessonItem } from '../../framework/compose/learning.js';
import { DEFAULT_MAX_LESSONS } from '../../framework/recipe/bounds.js';
import { resolveRecipe } from '../../framework/recipe/selection.js';
import type { Component } from '../../library/component.js';
import { plainLine } from '../../memory/event.js';
import { fold } from '../../memory/fold.js';
import {
  type Learned,
  learnedLessons,
  type Proposal,
  type Settled,
  type Waiting,
  waitingLessons,
} from '../../memory/lessons.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { Memory } from './open-memory.js';

// Enough to reword it from.
const MOST_OF_A_NOTE = 1000;

export interface Review {
  readonly framework: StoredFramework;
  readonly waiting: readonly Waiting[];
  readonly learned: readonly Learned[];
  readonly rejected: readonly { readonly text: string; readonly at: string; readonly because: string | null }[];
  /** The most lessons that the recipe takes. */
  readonly cap: number;
}

export function reviewOf(workspace: Workspace, { name, logs }: Memory, cards?: readonly Card[]): Review {
  const framework = readFramework(workspace, name);
  if (!framework)
    throw new UsageError(
      `The recipe of ${name} is not here, so its lessons cannot be reviewed here.`,
      `In the workspace that built it, run: forgent-wizard evolve ${shellQuote(name)} --to ${shellQuote(workspace.root)}`,
    );
  const { lessons = [], max_lessons: cap = DEFAULT_MAX_LESSONS } = framework.recipe;
  // Decisions are made in the workspace. One in another repository is nobody's.
  const { decisions, reset } = fold(logs[0]?.events ?? []);
  const learned = learnedLessons(lessons.map(plainLine), decisions, (id, text) =>
    isHeld(workspace, framework, id, text),
  );
  const rejections = decisions.filter(({ rejected }) => rejected);
  const written = logs.flatMap(({ root, events }) => {
    const source = portablePath(workspace.root, root) || undefined;
    return fold(events).lessons.map(({ lesson = '', at, because }) => ({ text: lesson, at, because, source }));
  });
  const scored = fromCards(workspace, name, cards ?? readCards(workspace).cards);
  const settled = [
    ...learned.flatMap(({ text, proposed, at }) =>
      wordings(text, proposed).map((one) => ({ ...one, acceptedAt: at ?? '' })),
    ),
    ...rejections.flatMap(({ rejected = '', proposed }) => wordings(rejected, proposed)),
  ];
  return {
    framework,
    waiting: waitingLessons([...written, ...scored.filter(({ at }) => at > (reset?.at ?? ''))], settled),
    learned,
    rejected: uniqueBy(rejections, ({ rejected = '' }) => rejected).map(({ rejected = '', at, because = null }) => ({
      text: rejected,
      at,
      because,
    })),
    cap,
  };
}

function wordings(text: string, proposed: string | undefined): Settled[] {
  return proposed ? [{ text }, { text: proposed }] : [{ text }];
}

/** The component `id` has the line, or one of the framework's does: it may have been renamed or merged since. */
function isHeld(workspace: Workspace, { recipe }: StoredFramework, id: string, text: string): boolean {
  const has = (component?: Component): boolean =>
    component?.parts.instruction.split('\n').includes(lessonItem(text)) ?? false;
  return [
    () => has(workspace.library.require(id)),
    () => resolveRecipe(workspace, recipe).members.some(({ component }) => has(component)),
  ].some((check) => attempt(check) === true);
}

/** A card's note, and the corrections that its side got alone. A trial has no card until it is no longer blind. */
function fromCards(workspace: Workspace, name: string, cards: readonly Card[]): Proposal[] {
  const identity = identityOf({ kind: 'framework', name });
  return cards
    .filter(({ subject }) => identityOf(subject) === identity)
    .flatMap(({ note, task, time, trial }) => {
      const chat = trial && attempt(() => readChat(workspace, requireTrial(workspace, trial.id))[trial.side]);
      const corrections = Array.isArray(chat) ? chat.filter(({ correction }) => correction) : [];
      return [
        { text: note ?? '', source: 'a scorecard' },
        ...corrections.map(({ message }) => ({ text: message, source: 'a correction in ab chat' })),
      ].map(({ text, source }) => ({
        text: plainLine(text.slice(0, MOST_OF_A_NOTE)),
        at: new Date(time).toISOString(),
        because: task && plainLine(`Said of the task: ${task}`),
        source,
      }));
    })
    .filter(({ text }) => text !== '');
}

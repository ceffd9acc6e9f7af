import pLimit from 'p-limit';
import { attempt, UserError } from '../base/errors.js';
import { resolveRecipe } from '../framework/recipe/selection.js';
import type { Component } from '../library/component.js';
import type { Reference } from '../library/component-id.js';
import type { Goal } from '../library/goal-map.js';
import { CONCURRENT_CALLS, type Model } from '../llm/model.js';
import type { Workspace } from '../workspace/workspace.js';
import { type Generated, type GenerationRequest, generateOnce } from './generate.js';

export type Outcome = { readonly id: string } & (Generated | { readonly status: 'failed'; readonly error: UserError });

export interface BatchOptions {
  readonly force?: boolean | undefined;
  readonly onOutcome?: (outcome: Outcome, done: number) => void;
}

/** Each file is saved as it arrives, so a run that is interrupted resumes where it stopped. */
export function generateBatch(
  workspace: Workspace,
  model: Model,
  requests: readonly GenerationRequest[],
  { force, onOutcome }: BatchOptions,
): Promise<Outcome[]> {
  const limit = pLimit(CONCURRENT_CALLS);
  let done = 0;
  const generate = async (request: GenerationRequest): Promise<Outcome> => {
    const result = await generateOnce(workspace, model, request, force).catch((error) => {
      if (error instanceof UserError) return { status: 'failed' as const, error };
      throw error;
    });
    const outcome = { id: request.reference.id, ...result };
    onOutcome?.(outcome, ++done);
    return outcome;
  };
  return Promise.all(requests.map((request) => limit(generate, request)));
}

export interface Use {
  readonly reference: Reference;
  readonly goal: Goal;
  readonly neighbours: readonly Component[];
  readonly isMissing: boolean;
}

/** For each component that the goal map needs, the first goal that needs it. */
export function usesInGoalMap(workspace: Workspace, warn: (message: string) => void): Map<string, Use> {
  const uses = new Map<string, Use>();
  for (const goal of workspace.goalMap().goals) {
    const resolution = attempt(() => resolveRecipe(workspace, { goal: goal.id, definition: goal }));
    if (resolution instanceof UserError) warn(`${goal.id} is skipped: ${resolution.message}`);
    const members = resolution instanceof UserError ? [] : resolution.members;
    for (const member of members.filter(({ id }) => !uses.has(id))) {
      const neighbours = members.flatMap(({ id, component }) => (id === member.id ? [] : (component ?? [])));
      uses.set(member.id, { reference: member, goal, neighbours, isMissing: !member.component });
    }
  }
  return uses;
}

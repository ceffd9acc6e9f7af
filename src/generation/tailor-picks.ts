// Which library parts the model is offered, and which of its picks are kept.
import MiniSearch from 'minisearch';
import { attempt, UserError } from '../base/errors.js';
import { uniqueById } from '../base/lists.js';
import { type Composition, compose } from '../framework/compose/compose.js';
import { goalsNear } from '../framework/recipe/pick-goal.js';
import { excludedIds } from '../framework/recipe/selection.js';
import type { Tailored } from '../framework/recipe/tailored.js';
import type { Component } from '../library/component.js';
import { type Kind, parseReference, parseReferenceOfKind } from '../library/component-id.js';
import { FIELD_OF_KIND, type Goal } from '../library/goal-map.js';
import { isTelling, stemOf, wordsOf } from '../library/search/terms.js';
import type { Workspace } from '../workspace/workspace.js';

// The model reads each one whole, and a small model has little room.
const MOST_OFFERED = { personas: 3, protocols: 5, constraints: 5 } as const;
const CLOSEST_GOALS = 3;

/** The goal's own parts, then those of the closest goals, then those that share most words with the need. */
export function offeredParts(workspace: Workspace, { goal, recipe }: Composition): Component[] {
  const about = recipe.about ?? '';
  const excluded = excludedIds(recipe);
  const usable = workspace.library
    .loadAll()
    .components.filter(({ id }) => !excluded.has(id) && !id.startsWith('constraints/team_'));
  const index = new MiniSearch<Component>({
    fields: ['source'],
    tokenize: (text) => wordsOf(text).filter(isTelling),
    processTerm: stemOf,
  });
  index.addAll(usable);
  const byWords = index.search(about).map(({ id }): string => id);
  const closest = recipe.definition ? [] : goalsNear(workspace.goalMap(), about).slice(0, CLOSEST_GOALS);
  return (['personas', 'protocols', 'constraints'] as const).flatMap((kind) => {
    if (kind !== 'constraints' && recipe[FIELD_OF_KIND[kind]]) return [];
    const idsOf = (one: Goal): string[] =>
      (one[FIELD_OF_KIND[kind]] ?? []).map((name) => parseReference(name, kind).id);
    const ranked = [...[goal, ...closest].flatMap(idsOf), ...byWords].flatMap(
      (id) => usable.find((component) => component.id === id && component.kind === kind) ?? [],
    );
    return uniqueById(ranked).slice(0, Math.max(MOST_OFFERED[kind], idsOf(goal).length));
  });
}

/** The names that the library has. Anything else would be generated as a missing component. */
export function knownNames({ library }: Workspace, kind: Kind, picks: readonly string[]): string[] {
  const names = picks.flatMap((pick) => {
    const component = attempt(() => library.load(parseReferenceOfKind(pick, kind)));
    return component && !(component instanceof UserError) ? component.name : [];
  });
  return [...new Set(names)];
}

/** Takes back picks, the last first, until they bring in no conflict, unset variable or missing component. */
export function withBuildablePicks(workspace: Workspace, before: Composition, tailored: Tailored): Tailored {
  const after = attempt(() => compose(workspace, before.name, { ...before.recipe, tailored }));
  const isBuildable =
    !(after instanceof UserError) &&
    after.conflicts.length <= before.conflicts.length &&
    after.unset.size <= before.unset.size &&
    after.missing.every(({ id }) => before.missing.some((one) => one.id === id));
  if (isBuildable) return tailored;
  const { constraints, persona, modes } = tailored;
  const again = (fewer: Tailored): Tailored => withBuildablePicks(workspace, before, { ...tailored, ...fewer });
  if (constraints) return again({ constraints: constraints.length > 1 ? constraints.slice(0, -1) : undefined });
  if (persona) return again({ persona: undefined });
  if (!modes?.some(({ protocol }) => protocol)) return tailored;
  const written = modes.filter(({ steps }) => steps?.length).map((mode) => ({ ...mode, protocol: undefined }));
  return again({ modes: written.length > 0 ? written : undefined });
}

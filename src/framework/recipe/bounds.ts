// What a framework relies on, and what learning may not change.
import { parseReference } from '../../library/component-id.js';
import { type Use, usesIn } from '../../library/uses.js';
import type { Member } from '../compose/resolve.js';
import type { Recipe } from './recipe.js';

export const DEFAULT_MAX_LESSONS = 20;

/** A bare name under `locked:` stands for that name in every kind. */
export function locks({ locked = [] }: Pick<Recipe, 'locked'>, { id, kind }: Pick<Member, 'id' | 'kind'>): boolean {
  return locked.some((text) => parseReference(text, kind).id === id);
}

export function isLocked(recipe: Pick<Recipe, 'locked'>, member: Member): boolean {
  return member.component?.meta.locked === true || locks(recipe, member);
}

export function usesOf(recipe: Pick<Recipe, 'uses'>, members: readonly Member[]): Use[] {
  return usesIn([...members.flatMap(({ component }) => component?.meta.uses ?? []), ...(recipe.uses ?? [])]);
}

/** A mistyped lock would protect nothing, and say nothing. */
export function lockWarnings({ locked = [] }: Pick<Recipe, 'locked'>, members: readonly Member[]): string[] {
  return locked
    .filter((text) => !members.some((member) => locks({ locked: [text] }, member)))
    .map((text) => `locked: ${text} is none of the framework's components.`);
}

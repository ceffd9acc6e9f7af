import { isDeepStrictEqual } from 'node:util';
import { uniqueById } from '../../../base/lists.js';
import { type Composition, compose } from '../../../framework/compose/compose.js';
import type { Recipe } from '../../../framework/recipe/recipe.js';
import { orAbsent } from '../../../framework/recipe/recipe-changes.js';
import { choicesOf, excludedIds, goalOf, picksOf } from '../../../framework/recipe/selection.js';
import { type Kind, parseReference, type Reference, selectorsOf } from '../../../library/component-id.js';
import { FIELD_OF_KIND } from '../../../library/goal-map.js';
import type { Wizard } from '../../wizard.js';

/** The answers so far. Every step reads and changes this one value, so going back loses nothing. */
export class Draft {
  readonly wizard: Wizard;
  name = '';
  recipe: Recipe = { goal: '' };
  /** The recipe as it was on disk when opened, to notice an edit made meanwhile. */
  stored: Recipe | undefined;
  /** Missing components that the user chose to leave as placeholders. */
  readonly skipped = new Set<string>();
  /** True when `--detect` would give the recipe's project facts and domains. */
  isAsDetected = false;

  constructor(wizard: Wizard) {
    this.wizard = wizard;
  }

  change(fields: Partial<Recipe>): void {
    this.recipe = { ...this.recipe, ...fields };
  }

  /** Takes over each answer that was changed on disk since the recipe was opened. False when there was none. */
  adoptChanges(onDisk: Recipe | undefined): boolean {
    const keys = Object.keys({ ...this.stored, ...onDisk }) as (keyof Recipe)[];
    const changed = onDisk ? keys.filter((key) => !isDeepStrictEqual(onDisk[key], this.stored?.[key])) : [];
    this.change(Object.fromEntries(changed.map((key) => [key, onDisk?.[key]])));
    this.stored = onDisk;
    return changed.length > 0;
  }

  compose(): Composition {
    return compose(this.wizard.workspace, this.name, this.recipe);
  }

  recommended(kind: Kind): Reference[] {
    const names = picksOf(this.recipe, kind) ?? goalOf(this.wizard.workspace, this.recipe)[FIELD_OF_KIND[kind]] ?? [];
    return names.map((name) => this.wizard.workspace.library.settle(parseReference(name, kind)));
  }

  /** What the goal and the user have chosen, before `requires` and `when` have their say. */
  selected(kind: Kind): Reference[] {
    const excluded = excludedIds(this.recipe);
    const references = choicesOf(goalOf(this.wizard.workspace, this.recipe), this.recipe).map(({ reference }) =>
      this.wizard.workspace.library.settle(reference),
    );
    return uniqueById(references.filter(({ id, kind: own }) => own === kind && !excluded.has(id)));
  }

  isSelected({ id, kind }: Pick<Reference, 'id' | 'kind'>): boolean {
    return this.selected(kind).some((one) => one.id === id);
  }

  /** Sets the personas or protocols. The goal's own choice is not recorded, so that it keeps following the goal map. */
  replace(kind: 'personas' | 'protocols', chosen: readonly Reference[]): void {
    const isSameAs = (others: readonly Reference[]): boolean =>
      others.map(({ id }) => id).join() === chosen.map(({ id }) => id).join();
    if (isSameAs(this.selected(kind))) return;
    for (const reference of chosen) this.#readmit(reference);
    this.change({
      [FIELD_OF_KIND[kind]]: isSameAs(this.recommended(kind)) ? undefined : chosen.map((one) => this.#written(one)),
    });
  }

  /** Adds a constraint or a domain. */
  include(reference: Reference): void {
    const field = FIELD_OF_KIND[reference.kind];
    this.#readmit(reference);
    if (this.isSelected(reference)) return;
    this.change({ [field]: [...(this.recipe[field] ?? []), this.#written(reference)] });
  }

  /** Takes back an addition, or else leaves the component out. */
  exclude({ id, kind }: Reference): void {
    const field = FIELD_OF_KIND[kind];
    const added = kind === 'constraints' || kind === 'domains' ? (this.recipe[field] ?? []) : [];
    const kept = added.filter((name) => this.wizard.workspace.library.settle(parseReference(name, kind)).id !== id);
    if (kept.length < added.length) this.change({ [field]: orAbsent(kept) });
    if (kept.length === added.length || this.recommended(kind).some((one) => one.id === id)) {
      this.change({ without: [...new Set([...(this.recipe.without ?? []), id])] });
    }
  }

  #readmit({ id, kind }: Reference): void {
    this.change({ without: orAbsent(this.recipe.without?.filter((text) => parseReference(text, kind).id !== id)) });
  }

  #written(reference: Reference): string {
    const name = this.wizard.workspace.library.has(reference) ? reference.name : reference.fileName;
    return name + selectorsOf(reference);
  }
}

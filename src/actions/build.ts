import { didYouMean } from '../base/did-you-mean.js';
import { UserError } from '../base/errors.js';
import { listInWords } from '../base/words.js';
import type { Detection } from '../detect/detect.js';
import { assertNoConflict, changesSomething, conflictsOf } from '../disk/plan.js';
import {
  applyBuild,
  type FinishedBuild,
  type PreparedBuild,
  prepareBuild,
  recipeFor,
} from '../framework/build/build.js';
import { readFramework } from '../framework/build/stored-framework.js';
import type { Composition } from '../framework/compose/compose.js';
import type { Recipe } from '../framework/recipe/recipe.js';
import type { RecipeChanges } from '../framework/recipe/recipe-changes.js';
import { OWN_WORDS } from '../framework/recipe/selection.js';
import { isTailoredAlready } from '../generation/tailor-basis.js';
import type { Reference } from '../library/component-id.js';
import { shellQuote } from '../system/shell-quote.js';
import type { Workspace } from '../workspace/workspace.js';
import type { BuildModel } from './build-model.js';
import type { Surroundings } from './surroundings.js';

const CLOSEST_NAMED = 3;

export interface BuildOptions {
  /** What the user says a missing component is for. */
  readonly described?: (reference: Reference) => string | undefined;
  readonly tailor?: boolean | undefined;
  readonly strict?: boolean;
  readonly force?: boolean | undefined;
  readonly keepEdits?: boolean;
  readonly joinsBranches?: boolean;
  readonly check?: boolean;
  readonly dryRun?: boolean | undefined;
}

export type MakeRecipe = (workspace: Workspace, stored: Recipe | undefined) => Recipe;

/** Builds frameworks one after another, sharing one workspace and one model. */
export class BuildRun {
  readonly writes: boolean;
  workspace: Workspace;
  readonly #surroundings: Surroundings;
  readonly #options: BuildOptions;
  #model: BuildModel | undefined;

  constructor(surroundings: Surroundings, options: BuildOptions) {
    this.#surroundings = surroundings;
    this.#options = options;
    this.writes = !options.check && !options.dryRun;
    this.workspace = surroundings.workspace();
  }

  /** Builds from the stored recipe with `requested` changed, or from a new one when that names a goal. */
  async change(name: string, requested: RecipeChanges, detected?: Detection): Promise<FinishedBuild> {
    const { out } = this.#surroundings;
    const warn = this.#options.force ? undefined : (message: string): void => out.warn(message);
    let changes = await this.#withGoal(name, requested);
    if (detected) {
      const { withDetection } = await import('../framework/recipe/detected-project.js');
      const recipe = recipeFor(this.workspace, name, readFramework(this.workspace, name)?.recipe, changes);
      changes = withDetection(this.workspace, recipe, changes, detected, warn);
    }
    const build = await this.build(
      name,
      (workspace, stored) => recipeFor(workspace, name, stored, changes),
      Boolean(requested.about?.trim()),
    );
    const declared = build.composition.members.flatMap(({ component }) => Object.keys(component?.meta.variables ?? {}));
    for (const variable of Object.keys(requested.variables ?? {}).filter((one) => !declared.includes(one))) {
      out.warn(
        `No component of ${name} declares the variable ${variable}. ${didYouMean(variable, declared) ?? ''}`.trim(),
      );
    }
    return build;
  }

  /** With `hasWords`, the user has just said what they need, which asks for tailoring unless they declined it. */
  async build(name: string, makeRecipe: MakeRecipe, hasWords = false): Promise<FinishedBuild> {
    const options = this.#options;
    let fromModel: Partial<Recipe> = {};
    const prepare = (): PreparedBuild =>
      prepareBuild(
        this.workspace,
        name,
        (stored) => ({ ...makeRecipe(this.workspace, stored), ...fromModel }),
        options,
      );
    let prepared = prepare();
    // No call is paid for when the result could not be written.
    const mayCall = (): boolean => this.writes && (options.force === true || conflictsOf(prepared.plan).length === 0);
    while (
      mayCall() &&
      prepared.composition.missing.length > 0 &&
      (await (await this.#openModel())?.generateMissing(this.workspace, prepared.composition))
    ) {
      this.workspace = this.#surroundings.workspace();
      prepared = prepare();
    }
    if (mayCall() && (options.tailor ?? hasWords) && !isTailoredAlready(prepared.composition)) {
      const tailored = await (await this.#openModel())?.tailor(this.workspace, prepared.composition, !options.tailor);
      if (tailored) {
        fromModel = { tailored };
        prepared = prepare();
      }
    }
    const build = this.writes ? await applyBuild(prepared, prepare, options.force) : { ...prepared, backups: [] };
    this.#advise(build);
    return build;
  }

  /** Called after the result is printed, so that a failing check still shows what it found. */
  assertAcceptable({ composition, plan }: FinishedBuild): void {
    const { force, check, strict } = this.#options;
    if (!this.writes && !force) assertNoConflict(plan, plan.conflictHint);
    if (check && changesSomething(plan)) {
      throw new UserError('The framework is out of date.', `Run: forgent-wizard build ${shellQuote(composition.name)}`);
    }
    if (strict && composition.missing.length > 0) {
      throw new UserError(
        `--strict allows no placeholder, and these are missing: ${listInWords(composition.missing.map(({ id }) => id))}.`,
      );
    }
  }

  /** A new framework that has only the user's words gets the goal that fits them. An existing one keeps its own. */
  async #withGoal(name: string, changes: RecipeChanges): Promise<RecipeChanges> {
    const { about, goal, own } = changes;
    if (!about?.trim() || goal !== undefined || own || readFramework(this.workspace, name)) return changes;
    const { goalsNear, pickGoal } = await import('../framework/recipe/pick-goal.js');
    const goalMap = this.workspace.goalMap();
    const picked = pickGoal(goalMap, about);
    const closest = picked ? [] : goalsNear(goalMap, about).slice(0, CLOSEST_NAMED);
    const offer = closest.length > 0 ? `\nThe closest, for --goal: ${closest.map(({ id }) => id).join(', ')}` : '';
    this.#surroundings.out.note(
      picked
        ? `Picked the goal ${picked.id}: ${picked.description}\nFor another, pass --goal ID, or --goal ${OWN_WORDS} for your words alone.`
        : `No goal fits closely, so your words alone are the goal.${offer}`,
    );
    return { ...changes, goal: picked?.id ?? OWN_WORDS };
  }

  async #openModel(): Promise<BuildModel | undefined> {
    this.#model ??= await (await import('./build-model.js')).BuildModel.open(
      this.#surroundings,
      this.#options.described,
    );
    return this.#model;
  }

  #advise({ composition, recipeWarnings }: PreparedBuild): void {
    const { workspace } = this;
    const { out } = this.#surroundings;
    const { recipe, suggestions } = composition;
    const stale = `Renew them with --tailor, or drop them with --no-tailor.`;
    out.warn(...(recipe.definition ? [] : workspace.goalMap().warnings), ...recipeWarnings);
    out.warn(...buildWarnings(workspace, composition, stale));
    for (const { id, by } of suggestions) out.note(`suggestion: ${by} recommends ${id}.`);
  }
}

/** `howToRetailor` is the remedy for stale tailoring, which differs between the front ends. */
export function buildWarnings({ library }: Workspace, composition: Composition, howToRetailor: string): string[] {
  const { name, recipe, warnings, missing } = composition;
  const isStale = recipe.tailored && !isTailoredAlready(composition);
  return [
    ...warnings,
    ...missing.map(({ id }) =>
      `${id} is missing, so a placeholder stands in for it (see TODO.md). ${library.suggest(id) ?? ''}`.trim(),
    ),
    ...(isStale ? [`The tailored passages of ${name} were written for other answers. ${howToRetailor}`] : []),
  ];
}

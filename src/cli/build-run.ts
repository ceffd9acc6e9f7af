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
import { type RecipeChanges, withDetection } from '../framework/recipe/recipe-changes.js';
import { isTailoredAlready } from '../generation/tailor.js';
import { shellQuote } from '../system/shell-quote.js';
import type { Workspace } from '../workspace/workspace.js';
import type { BuildModel } from './build-model.js';
import type { Context } from './context.js';

export interface RunFlags {
  readonly describe?: string[];
  /** False after `--no-tailor`. */
  readonly tailor?: boolean;
  readonly strict?: boolean;
  readonly force?: boolean;
  readonly keepEdits?: boolean;
  readonly check?: boolean;
}

/** Builds frameworks one after another, sharing one workspace and one model. */
export class BuildRun {
  readonly writes: boolean;
  workspace: Workspace;
  readonly #context: Context;
  readonly #flags: RunFlags;
  #model: BuildModel | undefined;

  constructor(context: Context, flags: RunFlags) {
    this.#context = context;
    this.#flags = flags;
    this.writes = !flags.check && !context.flags.dryRun;
    this.workspace = context.workspace();
  }

  async build(name: string, requested: RecipeChanges, detected?: Detection): Promise<FinishedBuild> {
    const flags = this.#flags;
    let changes: RecipeChanges = { ...requested, tailored: flags.tailor === false ? null : undefined };
    if (detected) {
      const warn = (message: string): void => this.#context.out.warn(message);
      changes = withDetection(
        changes,
        detected,
        readFramework(this.workspace, name)?.recipe,
        flags.force ? undefined : warn,
      );
    }
    const prepare = (): PreparedBuild =>
      prepareBuild(this.workspace, name, (stored) => recipeFor(this.workspace, name, stored, changes), flags);
    let prepared = prepare();
    // No call is paid for when the result could not be written.
    const mayCall = (): boolean => this.writes && (flags.force === true || conflictsOf(prepared.plan).length === 0);
    while (
      mayCall() &&
      prepared.composition.missing.length > 0 &&
      (await (await this.#openModel()).heal(this.workspace, prepared.composition))
    ) {
      this.workspace = this.#context.workspace();
      prepared = prepare();
    }
    if (mayCall() && flags.tailor && !isTailoredAlready(prepared.composition)) {
      changes = { ...changes, tailored: await (await this.#openModel()).tailor(prepared.composition) };
      prepared = prepare();
    }
    const build = this.writes ? await applyBuild(prepared, prepare, flags.force) : { ...prepared, backups: [] };
    this.#advise(build);
    const declared = build.composition.members.flatMap(({ component }) => Object.keys(component?.meta.variables ?? {}));
    for (const variable of Object.keys(requested.variables ?? {}).filter((one) => !declared.includes(one))) {
      this.#context.out.warn(
        `No component of ${name} declares the variable ${variable}. ${didYouMean(variable, declared) ?? ''}`.trim(),
      );
    }
    return build;
  }

  /** Called after the result is printed, so that a failing check still shows what it found. */
  assertAcceptable({ composition, plan }: FinishedBuild): void {
    const { force, check, strict } = this.#flags;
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

  async #openModel(): Promise<BuildModel> {
    const { BuildModel } = await import('./build-model.js');
    this.#model ??= new BuildModel(this.#context, this.#flags.describe);
    return this.#model;
  }

  #advise({ composition, recipeWarnings }: PreparedBuild): void {
    const { workspace } = this;
    const { out } = this.#context;
    const { name, recipe, warnings, missing, suggestions } = composition;
    out.warn(...(recipe.definition ? [] : workspace.goalMap().warnings), ...recipeWarnings, ...warnings);
    for (const { id } of missing) {
      out.warn(
        `${id} is missing, so a placeholder stands in for it (see TODO.md). ${workspace.library.suggest(id) ?? ''}`.trim(),
      );
    }
    if (recipe.tailored && !isTailoredAlready(composition)) {
      out.warn(
        `The tailored passages of ${name} were written for other answers. Renew them with --tailor, or drop them with --no-tailor.`,
      );
    }
    for (const { id, by } of suggestions) out.note(`suggestion: ${by} recommends ${id}.`);
  }
}

import { nearest } from '../base/did-you-mean.js';
import { UserError } from '../base/errors.js';
import { listInWords, plural } from '../base/words.js';
import { displayPath } from '../disk/paths.js';
import { type Composition, compose } from '../framework/compose/compose.js';
import type { Member } from '../framework/compose/resolve.js';
import { piecesOf } from '../framework/recipe/pieces.js';
import { CHOSEN_IN_RECIPE } from '../framework/recipe/selection.js';
import type { Tailored } from '../framework/recipe/tailored.js';
import { describer, requestWithin } from '../generation/generate.js';
import { generateBatch } from '../generation/generate-batch.js';
import { tailor } from '../generation/tailor.js';
import type { Reference } from '../library/component-id.js';
import { offlineFailure } from '../llm/failure.js';
import type { Model } from '../llm/model.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Reporter, Surroundings } from './surroundings.js';

type Described = (reference: Reference) => string | undefined;

/** The part of `build` that needs a model. It is loaded only then, and a failure is never more than a warning. */
export class BuildModel {
  readonly #out: Reporter;
  readonly #model: Model | UserError;
  readonly #described: Described;
  readonly #isOffline: boolean;
  readonly #tried = new Set<string>();

  static async open(
    surroundings: Surroundings,
    described: Described = () => undefined,
  ): Promise<BuildModel | undefined> {
    const model = await surroundings
      .model?.()
      .catch((error) => (error instanceof UserError ? error : Promise.reject(error)));
    return model && new BuildModel(surroundings.out, model, described);
  }

  private constructor(out: Reporter, model: Model | UserError, described: Described) {
    this.#out = out;
    const offline = !(model instanceof UserError) && model.settings.offline && offlineFailure(model.settings);
    this.#isOffline = Boolean(offline);
    this.#model = offline || model;
    this.#described = described;
  }

  /** Generates what is missing and has not been tried in this run. True when the library gained something. */
  async generateMissing(workspace: Workspace, composition: Composition): Promise<boolean> {
    const out = this.#out;
    const wanted = composition.missing.filter(
      (member) => !this.#tried.has(member.id) && !this.#isTypo(workspace, member),
    );
    if (wanted.length === 0) return false;
    if (this.#model instanceof UserError) {
      out.warn(`Nothing was generated. ${this.#model.line}`);
      return false;
    }
    const describe = describer(workspace, (message) => out.warn(message));
    const requests = wanted.map((member) =>
      requestWithin(composition, member, this.#described(member) ?? describe(member, composition.goal)),
    );
    for (const { id } of wanted) {
      this.#tried.add(id);
      out.note(`Generating ${id}.`);
    }
    const outcomes = await generateBatch(workspace, this.#model, requests, {});
    for (const outcome of outcomes) {
      if (outcome.status === 'failed') out.warn(`Generation failed. ${outcome.error.line}`);
      if (outcome.status === 'generated')
        out.note(`Saved ${displayPath(outcome.path)}. It is a draft: read it before you rely on it.`);
    }
    return outcomes.some(({ status }) => status !== 'failed');
  }

  /** A slip in a flag should not end up in the library. The goal map's names, and described ones, are meant. */
  #isTypo({ library }: Workspace, member: Member): boolean {
    if (member.reason !== CHOSEN_IN_RECIPE || this.#described(member) !== undefined) return false;
    const meant = nearest(member.name, library.layers.at(-1)?.names(member.kind) ?? []);
    if (meant)
      this.#out.warn(
        `${member.id} looks like a slip for ${meant}, so it is not generated. If it is meant, add --describe.`,
      );
    return meant !== undefined;
  }

  /** Where tailoring is only `implied`, by new words, having no model is no fault. */
  async tailor(workspace: Workspace, composition: Composition, implied: boolean): Promise<Tailored | undefined> {
    const out = this.#out;
    const { about, context, project } = composition.recipe;
    if (implied && this.#isOffline) {
      out.note('Your words stand as you wrote them. With a model, --tailor turns them into rules, modes and slots.');
      return undefined;
    }
    try {
      if (this.#model instanceof UserError) throw this.#model;
      if (!about && !context && !project)
        out.warn('There is little to tailor from. Add --about TEXT, --context FILE or --detect.');
      out.note(`Tailoring ${composition.name}.`);
      const tailored = await tailor(this.#model, workspace, composition);
      if (about) out.note(describeTailoring(workspace, composition, tailored));
      return tailored;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      out.warn(`Not tailored. ${error.line}`);
      return undefined;
    }
  }
}

function describeTailoring(workspace: Workspace, before: Composition, tailored: Tailored): string {
  const after = compose(workspace, before.name, { ...before.recipe, tailored });
  const only = (lead: string, one: Composition, other: Composition): string[] => {
    const ids = one.members.map(({ id }) => id).filter((id) => !other.members.some((member) => member.id === id));
    return ids.length > 0 ? [`${lead} ${listInWords(ids)}.`] : [];
  };
  const count = plural(piecesOf(tailored).length, 'piece');
  return [
    `The model wrote ${count}. It is a draft: edit or delete any under tailored: in recipe.yaml.`,
    ...only('It picked', after, before),
    ...only('It left out', before, after),
  ].join('\n');
}

import { UsageError, UserError } from '../../base/errors.js';
import { leaveOutInvisible } from '../../base/invisible-text.js';
import { mergeEdits } from '../../formats/merge/hand-edits.js';
import { readDocuments, requireFramework } from '../../framework/build/stored-framework.js';
import { compose } from '../../framework/compose/compose.js';
import { DOCUMENT_KEYS, mapDocuments } from '../../framework/compose/documents.js';
import type { Recipe } from '../../framework/recipe/recipe.js';
import { changeRecipe } from '../../framework/recipe/recipe-changes.js';
import { removablePassages } from '../../framework/recipe/removable.js';
import { needsBuild } from '../../install/cautions.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Workspace } from '../../workspace/workspace.js';
import { measure, type Variant } from '../scorecards/variant.js';

/** One piece of a framework, and the framework without it. */
export interface Part {
  /** What `build --without` takes. */
  readonly id: string;
  /** Of a component's text. */
  readonly hash: string | undefined;
  /** What leaving it out saves. */
  readonly tokens: number;
  /** The components that are there only because this one is. */
  readonly takesAlong: readonly string[];
  /** Lines of it that the user edited stay in, as with `build --keep-edits`. */
  readonly hasEdits: boolean;
  readonly without: Variant;
}

/** Each variant is what `fork` and `build --without` would give, hand edits included. */
export function partsOf(workspace: Workspace, whole: Variant): Part[] {
  if (!whole.recipe) {
    const hint = 'Name a framework. build NAME --from FILE makes one of your prompt, to add components and notes to.';
    throw new UsageError(`${whole.subject.name} is not a framework, so it has no parts to leave out.`, hint);
  }
  const stored = requireFramework(workspace, whole.subject.name);
  const { name, recipe } = stored;
  const built = compose(workspace, name, recipe);
  if (needsBuild(workspace, stored)) {
    const problem = `${name} is out of date with its recipe or components, so its parts cannot be told from hand edits.`;
    throw new UserError(problem, `First run: forgent-wizard build ${shellQuote(name)}`);
  }
  const current = readDocuments(workspace, stored);
  const pieces: { id: string; hash?: string | undefined; rest: Recipe }[] = [
    ...built.members.map(({ id, component }) => ({
      id,
      hash: component?.hash,
      rest: changeRecipe(workspace, recipe, { without: [id] }),
    })),
    ...removablePassages(recipe).map(({ id, key }) => ({ id, rest: { ...recipe, [key]: undefined } })),
  ];
  const parts = pieces.flatMap(({ id, hash, rest }): Part[] => {
    const rebuilt = compose(workspace, name, rest);
    const merges = mapDocuments((key) => mergeEdits(built.documents[key], current[key], rebuilt.documents[key]));
    if (DOCUMENT_KEYS.every((key) => merges[key].text === current[key])) return [];
    const subject = { ...whole.subject, ...measure(mapDocuments((key) => merges[key].text)) };
    const documents = mapDocuments((key) => leaveOutInvisible(name, merges[key].text).text);
    const gone = built.members.filter(
      (member) => member.id !== id && !rebuilt.members.some((left) => left.id === member.id),
    );
    return [
      {
        id,
        hash,
        tokens: whole.subject.tokens - subject.tokens,
        takesAlong: gone.map((member) => member.id),
        hasEdits: DOCUMENT_KEYS.some((key) => merges[key].conflicts.length > 0),
        without: { ...whole, subject, documents, recipe: rest, titles: [...whole.titles, rebuilt.title] },
      },
    ];
  });
  if (parts.length > 0) return parts;
  throw new UserError(
    `${name} has no component and no notes to leave out.`,
    `Try it whole: forgent-wizard ab run ${shellQuote(name)} none --tasks FILE`,
  );
}

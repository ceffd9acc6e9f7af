import { UserError } from '../../base/errors.js';
import { listInWords, oneLine } from '../../base/words.js';
import type { Goal } from '../../library/goal-map.js';
import type { Pace } from '../../library/pace.js';
import { withoutPastedBlocks } from '../../markers/users-text.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Workspace } from '../../workspace/workspace.js';
import { lockWarnings } from '../recipe/bounds.js';
import type { Recipe } from '../recipe/recipe.js';
import { goalOf, isOwnWords, resolveRecipe } from '../recipe/selection.js';
import { modesOf, protocolIdsOf } from '../recipe/tailored.js';
import type { Documents } from './documents.js';
import { learningPassages } from './learning.js';
import { paceWarnings, protocolPace } from './pace.js';
import { type Passage, passageOf } from './passage.js';
import { render } from './render/render.js';
import type { Member, Resolution } from './resolve.js';

/** Everything that follows from a recipe, with nothing written yet. */
export interface Composition extends Resolution {
  readonly name: string;
  readonly recipe: Recipe;
  readonly goal: Goal;
  readonly title: string;
  /** Undefined when neither the recipe nor a protocol names one. */
  readonly pace: Pace | undefined;
  readonly passages: readonly Passage[];
  readonly documents: Documents;
  readonly missing: readonly Member[];
  /** Variables with no value, each with a component that uses it. */
  readonly unset: ReadonlyMap<string, string>;
}

// A name made of the user's words, such as `plan-trip-japan`, is nothing to call the model by.
const PLAIN_TITLE = 'The Assistant';
const INSTALLED_TEXT_LEFT_OUT = 'Your words held a block that forgent-wizard installed. It is left out.';

export function compose(workspace: Workspace, name: string, asked: Recipe): Composition {
  const recipe = withoutInstalledText(asked);
  const goal = goalOf(workspace, recipe);
  const resolution = resolveRecipe(workspace, recipe);
  const given = [recipe.variables ?? {}, workspace.config.variables ?? {}];
  const unset = new Map<string, string>();
  const modes = modesOf(recipe);
  const pace = recipe.pace ?? modes[0]?.pace ?? protocolPace(resolution.members);
  const paceOf = ({ id }: Member): Pace | undefined =>
    modes.find((mode) => protocolIdsOf(mode).includes(id))?.pace ?? pace;
  const passages = resolution.members.map((member) =>
    passageOf(member, given, (variable) => unset.set(variable, member.id), paceOf(member)),
  );
  const title =
    oneLine(recipe.title ?? '') ||
    oneLine(recipe.tailored?.title ?? '') ||
    defaultTitle(passages) ||
    (isOwnWords(recipe) ? PLAIN_TITLE : name);
  const learning = learningPassages(name, recipe, resolution.members, passages);
  const documents = render({ ...recipe, learning, title, pace, description: goal.description, passages, modes });
  const missing = resolution.members.filter(({ component }) => !component);
  const warnings = [
    ...(recipe === asked ? [] : [INSTALLED_TEXT_LEFT_OUT]),
    ...resolution.warnings,
    ...lockWarnings(recipe, resolution.members),
    ...resolution.members.flatMap((member) => paceWarnings([member], paceOf(member))),
  ];
  return { ...resolution, warnings, name, recipe, goal, title, pace, passages, documents, missing, unset };
}

/** Notes are often a copy of AGENTS.md, in which an earlier build may be installed. */
function withoutInstalledText(recipe: Recipe): Recipe {
  const [about, context] = [recipe.about, recipe.context].map(withoutPastedBlocks);
  return about === recipe.about && context === recipe.context ? recipe : { ...recipe, about, context };
}

export function defaultTitle(passages: readonly Passage[]): string {
  const personas = passages.filter(({ kind, chosen }) => kind === 'personas' && chosen);
  const joined = listInWords(personas.map(({ title }) => title));
  return !personas[0] || /^the /i.test(joined) || hasProperName(personas[0]) ? joined : `The ${joined}`;
}

/** A persona that brings in its title with no article, as in "You are Ada" or "a tutor named Ada". */
function hasProperName({ title, text }: Passage): boolean {
  const opening = text(3)
    .slice(0, 600)
    .replace(/[*_"“”]/g, '');
  const introductions = opening.matchAll(/\b(?:[Yy]ou are|[Yy]ou're|[Aa]ct as|[Nn]ame is|named|called) /g);
  return [...introductions].some(({ 0: lead, index }) => {
    const rest = opening.slice(index + lead.length);
    return rest.startsWith(title) && !/^\p{L}/u.test(rest.slice(title.length));
  });
}

export function describeConflict([a, b]: readonly [Member, Member]): string {
  return `${a.id} (${a.reason}) conflicts with ${b.id} (${b.reason}).`;
}

/** Conflicts and unset variables are questions. The wizard asks them; everything else stops here. */
export function assertSettled({ conflicts, unset }: Composition): void {
  if (conflicts.length > 0) {
    const remedies = conflicts.map((pair) => pair.map(({ id }) => `--without ${shellQuote(id)}`).join(' or '));
    throw new UserError(conflicts.map(describeConflict).join('\n'), `Keep one of them: ${remedies.join('; ')}`);
  }
  if (unset.size > 0) {
    const problems = [...unset].map(([variable, id]) => `The variable ${variable}, used by ${id}, has no value.`);
    const flags = [...unset.keys()].map((variable) => `--var ${variable}=VALUE`).join(' ');
    throw new UserError(problems.join('\n'), `Pass ${flags}, or set it under variables: in forgent.yaml.`);
  }
}

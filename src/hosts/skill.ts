import { attempt, UserError } from '../base/errors.js';
import { hashText } from '../base/hash.js';
import { oneLine } from '../base/words.js';
import type { StoredFramework } from '../framework/build/stored-framework.js';
import { agentInstructions } from '../framework/compose/agent-instructions.js';
import type { Documents } from '../framework/compose/documents.js';
import type { Member } from '../framework/compose/resolve.js';
import { ownDocuments, type Recipe } from '../framework/recipe/recipe.js';
import { goalOf, isOwnWords, resolveRecipe } from '../framework/recipe/selection.js';
import { coversWords } from '../framework/recipe/tailored.js';
import type { BundledFile } from '../library/bundled-files.js';
import type { Workspace } from '../workspace/workspace.js';
import { inert, SKILL_HAZARDS } from './escape-host-syntax.js';
import { type WithFiles, withBundles, withReferences } from './skill-files.js';

// The format allows 64; the rest is for a suffix such as `-orchestrator`.
const MAX_NAME = 50;
const HASH_LENGTH = 6;

export interface Skill {
  /** Also the name of its folder. */
  readonly name: string;
  readonly description: string;
  readonly body: string;
  /** What the body points to, such as `references/api.md`. They are written, upgraded and removed with it. */
  readonly files?: readonly BundledFile[];
}

/** Unless the agent `readsOnDemand`, as it does a skill's folder, knowledge and data parts stay in the text. */
export function skillOf(
  workspace: Workspace,
  framework: StoredFramework,
  documents: Documents,
  readsOnDemand = true,
): Skill & WithFiles {
  const { recipe } = framework;
  const resolution = attempt(() => resolveRecipe(workspace, recipe));
  const members = resolution instanceof UserError ? [] : resolution.members;
  const bundled = withBundles(workspace.library, members, agentInstructions(documents));
  const given = [recipe.variables ?? {}, workspace.config.variables ?? {}];
  const { body, files, warnings } = readsOnDemand ? withReferences(bundled, members, given) : bundled;
  const unread =
    resolution instanceof UserError ? [`No bundled file or reference is included. ${resolution.message}`] : [];
  return {
    name: skillName(framework.name),
    description: skillDescription(workspace, framework, documents, members),
    body,
    files,
    warnings: [...warnings, ...unread],
  };
}

/** A name that every host accepts. One that had to be changed ends in a hash, so that no two frameworks share it. */
export function skillName(frameworkName: string): string {
  const name = frameworkName.normalize('NFC').toLowerCase();
  const letters = name.normalize('NFKD').replace(/\p{M}/gu, '');
  const plain = (letters.match(/[a-z0-9]+/g) ?? ['framework']).join('-');
  if (plain === name && name.length <= MAX_NAME) return name;
  return `${plain.slice(0, MAX_NAME - HASH_LENGTH - 1).replace(/-$/, '')}-${hashText(name).slice(0, HASH_LENGTH)}`;
}

/** The heading of the persona as it is now. */
export function titleOf(framework: StoredFramework, { persona }: Documents): string {
  const { recipe } = framework;
  // The first heading of the user's own prompt need not be its title.
  const heading = ownDocuments(recipe) ? undefined : /^# (.*)/.exec(persona.trimStart())?.[1];
  return oneLine(heading ?? recipe.title ?? '') || framework.name;
}

/** What it is for and when to use it, which is all that a host shows the model until the skill is chosen. */
function skillDescription(
  workspace: Workspace,
  framework: StoredFramework,
  documents: Documents,
  members: readonly Member[],
): string {
  const goal = attempt(() => goalOf(workspace, framework.recipe));
  const purpose = clip(purposeFor(goal instanceof UserError ? '' : goal.description, framework.recipe), 400);
  const task = clip((goal instanceof UserError ? framework.recipe.goal : goal.id).replace(/[_-]+/g, ' '), 80);
  const title = clip(titleOf(framework, documents), 120);
  const lead = purpose && `${purpose}${/[.!?。…]$/.test(purpose) ? '' : '.'} `;
  if (ownDocuments(framework.recipe) || isOwnWords(framework.recipe) || coversWords(framework.recipe))
    return `${lead}Use for that kind of task, or when the user asks for ${title}.`;
  const protocol = members.find(({ kind, chosen }) => kind === 'protocols' && chosen);
  const { tags = [], inputs = [] } = protocol?.component?.meta ?? {};
  const topics = clip([task.toLowerCase(), ...tags].join(', '), 160);
  const start = inputs[0] ? ` It starts from: ${clip(inputs[0], 160)}.` : '';
  return `${lead}Use when that is the kind of task (${topics}), or when the user asks for ${title}.${start}`;
}

/** The user's need says more than the goal's description. */
function purposeFor(description: string, recipe: Recipe): string {
  const need = (coversWords(recipe) && recipe.tailored?.opening) || recipe.about?.trim();
  if (!need) return description;
  const lead = isOwnWords(recipe) || coversWords(recipe) ? '' : description;
  return `${lead} In the user's words: ${need}`;
}

export function clip(text: string, length: number): string {
  const line = oneLine(text);
  return line.length > length ? `${line.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…` : line;
}

/** As a skill's front matter may have it. */
export function shortDescription(description: string): string {
  return clip(inert(description, SKILL_HAZARDS), 1024);
}

/** The text of SKILL.md, for a body that `prepareSkill` has made inert. */
export function skillText({ name, description, body }: Skill): string {
  const fields = [`name: ${yamlText(name)}`, `description: ${yamlText(shortDescription(description))}`];
  return `---\n${fields.join('\n')}\n---\n\n${body.trimEnd()}\n`;
}

/** One line that is a string in every YAML reader, including those that end front matter at any `---`. */
export function yamlText(text: string): string {
  const isPlain = /^[a-z][a-z0-9-]*$/.test(text) && !/^(true|false|null|yes|no|on|off|y|n)$|---/.test(text);
  const safe = text.replace(/-{3,}/g, '—').replace(/[\x00-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, ' ');
  return isPlain ? text : JSON.stringify(safe);
}

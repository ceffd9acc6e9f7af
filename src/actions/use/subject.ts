import { join } from 'node:path';
import { didYouMean } from '../../base/did-you-mean.js';
import { attempt, UsageError, UserError } from '../../base/errors.js';
import { leaveOutInvisible } from '../../base/invisible-text.js';
import { SIZE_LIMITS } from '../../base/limits.js';
import { assertInside, nameProblem } from '../../disk/paths.js';
import { exists, readText } from '../../disk/read.js';
import { readBuildRecord } from '../../framework/build/build-record.js';
import {
  type FrameworkFolder,
  frameworkNames,
  locateFramework,
  RECIPE_FILE,
  readVisibleDocuments,
  requireFramework,
} from '../../framework/build/stored-framework.js';
import { DOCUMENT_KEYS, type Documents, mapDocuments } from '../../framework/compose/documents.js';
import { PLACEHOLDER_MARK } from '../../framework/compose/passage.js';
import { singular } from '../../library/component-id.js';
import { findGoal, type Goal } from '../../library/goal-map.js';
import { notesOf, notesText } from '../../memory/notes.js';
import { shellQuote } from '../../system/shell-quote.js';
import type { Workspace } from '../../workspace/workspace.js';
import { openMemory } from '../memory/open-memory.js';

/** What `use` and `run` take their instructions from: a framework as it stands, or a goal composed in memory. */
export interface Subject {
  readonly kind: 'framework' | 'goal';
  readonly name: string;
  readonly documents: Documents;
  /** What `state read` gives, where there is anything. */
  readonly notes?: string | undefined;
  readonly warnings: readonly string[];
}

export function findFramework(workspace: Workspace, typed: string): FrameworkFolder | undefined {
  const place = nameProblem(typed.trim()) ? undefined : locateFramework(workspace, typed);
  return place && exists(join(place.folder, RECIPE_FILE)) ? place : undefined;
}

export function goalNamed(workspace: Workspace, typed: string): Goal | undefined {
  const goalMap = workspace.goalMap();
  const goal = attempt(() => findGoal(goalMap, typed));
  return goal instanceof UserError ? undefined : goal;
}

/** A framework wins over a goal of the same name. */
export async function openSubject(workspace: Workspace, typed: string): Promise<Subject> {
  const framework = findFramework(workspace, typed);
  if (framework) return frameworkSubject(workspace, framework);
  const goal = goalNamed(workspace, typed);
  if (goal) return goalSubject(workspace, goal);
  const ids = workspace.goalMap().goals.map(({ id }) => id);
  const hint = /\s/.test(typed.trim())
    ? `Its name comes before the task. To find a goal: forgent-wizard search ${shellQuote(typed)}`
    : (didYouMean(typed, frameworkNames(workspace)) ?? componentHint(workspace, typed) ?? didYouMean(typed, ids));
  throw new UsageError(
    `There is no framework or goal "${typed}".`,
    hint ?? 'See: forgent-wizard list frameworks, or list goals',
  );
}

/** After an import, the name that the user has just seen is a component's. */
function componentHint({ library }: Workspace, typed: string): string | undefined {
  const part = attempt(() => library.identify(typed));
  if (!part || part instanceof UserError || !library.has(part)) return undefined;
  const flag = `--${singular(part.kind)} ${shellQuote(part.name)}`;
  return `It is a component. Build a framework with it first: forgent-wizard build NAME --goal GOAL ${flag}`;
}

async function frameworkSubject(workspace: Workspace, framework: FrameworkFolder): Promise<Subject> {
  const { name } = framework;
  const { documents, warnings } = readVisibleDocuments(workspace, framework);
  const build = `Run: forgent-wizard build ${shellQuote(name)}`;
  if (await isBehindRecipe(workspace, framework))
    warnings.push(`The documents of ${name} do not match its recipe, and are used as they are. ${build}`);
  if (DOCUMENT_KEYS.some((key) => documents[key].includes(PLACEHOLDER_MARK)))
    warnings.push(`${name} has a placeholder for a missing component. See its TODO.md.`);
  const memory = await openMemory(workspace, name);
  const notes = notesText(notesOf(memory.logs));
  return { kind: 'framework', name, documents, notes, warnings: [...warnings, ...memory.warnings] };
}

/** Usually the recipe's text is the one on record, and nothing has to be parsed or composed to tell. */
async function isBehindRecipe(workspace: Workspace, { name, folder }: FrameworkFolder): Promise<boolean> {
  const path = join(folder, RECIPE_FILE);
  assertInside(workspace.root, path);
  const text = readText(path, SIZE_LIMITS.data)?.text.replace(/^(#.*\n)+/, '');
  if (text === readBuildRecord(workspace, name)?.recipe) return false;
  const { needsBuild } = await import('../../install/cautions.js');
  return attempt(() => needsBuild(workspace, requireFramework(workspace, name))) !== false;
}

async function goalSubject(workspace: Workspace, { id }: Goal): Promise<Subject> {
  const { assertSettled, compose } = await import('../../framework/compose/compose.js');
  const composition = compose(workspace, id, { goal: id });
  const build = `forgent-wizard build NAME --goal ${shellQuote(id)}`;
  const question = attempt(() => assertSettled(composition));
  if (question) throw new UserError(question.message, `Settle that in a framework, and use it: ${build}`);
  const visible = mapDocuments((key) => leaveOutInvisible(`The ${key} of ${id}`, composition.documents[key]));
  const warnings = [
    ...composition.warnings,
    ...composition.missing.map((part) => `${part.id} is missing, so a placeholder stands in. To make it: ${build}`),
    ...DOCUMENT_KEYS.flatMap((key) => visible[key].warnings),
  ];
  return { kind: 'goal', name: id, documents: mapDocuments((key) => visible[key].text), warnings };
}

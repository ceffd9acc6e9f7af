import { attempt, UserError } from '../base/errors.js';
import { invisibleWarnings } from '../base/invisible-text.js';
import { uniqueBy } from '../base/lists.js';
import { displayPath } from '../disk/paths.js';
import { GitConflictError } from '../formats/git-conflict.js';
import {
  documentPath,
  frameworkNames,
  readDocuments,
  requireFramework,
  type StoredFramework,
} from '../framework/build/stored-framework.js';
import { type Composition, compose, describeConflict } from '../framework/compose/compose.js';
import { DOCUMENT_KEYS } from '../framework/compose/documents.js';
import { CycleError, resolve } from '../framework/compose/resolve.js';
import { rangeBreach, relationsOf, requirementBreaches } from '../library/boundaries.js';
import { bundleFolder, bundleWarnings, readMergedBundle } from '../library/bundled-files.js';
import type { Component } from '../library/component.js';
import { KINDS } from '../library/component-id.js';
import type { GoalMap } from '../library/goal-map.js';
import type { Library } from '../library/library.js';
import { absenceOf } from '../workspace/sources.js';
import type { Workspace } from '../workspace/workspace.js';

export interface Finding {
  readonly severity: 'error' | 'warning' | 'advice';
  readonly message: string;
  readonly hint?: string | undefined;
}

export interface Validation {
  readonly findings: readonly Finding[];
  readonly goals: number;
  readonly components: number;
  readonly frameworks: readonly Composition[];
}

const errorOf = ({ message, hint }: UserError): Finding => ({ severity: 'error', message, hint });
const warningOf = (message: string): Finding => ({ severity: 'warning', message });

/** Checks the whole workspace, and carries on past every problem. */
export function validateWorkspace(workspace: Workspace): Validation {
  // Without a source, each use of it would pass for a mistake.
  const absence = absenceOf(workspace.sources);
  if (absence) return { findings: [errorOf(absence)], goals: 0, components: 0, frameworks: [] };
  const { components, broken } = workspace.library.loadAll();
  const goalMap = attempt(() => workspace.goalMap());
  const frameworks = frameworkNames(workspace).map((name) => checkFramework(workspace, name));
  const findings = [
    ...workspace.warnings.map(warningOf),
    ...broken.map(({ error }) => errorOf(error)),
    ...components.flatMap((component) => checkComponent(workspace.library, component)),
    ...checkBundles(workspace.library),
    ...findCycles(components),
    ...(goalMap instanceof UserError ? [errorOf(goalMap)] : checkGoals(workspace, goalMap)),
    ...frameworks.flatMap((framework) => framework.findings),
  ];
  return {
    // A broken file is met again by every goal and recipe that uses it.
    findings: uniqueBy(findings, ({ message }) => message),
    goals: goalMap instanceof UserError ? 0 : goalMap.goals.length,
    components: components.length + broken.length,
    frameworks: frameworks.flatMap(({ composition }) => composition ?? []),
  };
}

export function checkComponent(library: Library, component: Component): Finding[] {
  const unknown = (['requires', 'conflicts', 'recommends', 'replaced_by'] as const).flatMap((key) =>
    relationsOf(component, key, library.has)
      .filter((reference) => !library.has(reference))
      .map(({ id }): Finding => {
        const message = `${displayPath(component.path)}: ${key}: there is no component ${id}.`;
        return { severity: key === 'requires' ? 'error' : 'warning', message, hint: library.suggest(id) };
      }),
  );
  const hidden = invisibleWarnings(displayPath(component.path), component.source).map(invisibleFinding);
  return [...component.warnings.map(warningOf), ...hidden, ...unknown, ...checkBoundaries(library, component)];
}

function checkBoundaries(library: Library, component: Component): Finding[] {
  const required = relationsOf(component, 'requires', library.has).flatMap((reference) => {
    const target = attempt(() => library.load(reference));
    return requirementBreaches(component.id, reference, target instanceof UserError ? undefined : target);
  });
  const mistyped = relationsOf(component, 'conflicts', library.has).flatMap((reference) =>
    rangeBreach(reference, undefined, `under conflicts in ${component.id}`),
  );
  return [...required, ...mistyped].map(errorOf);
}

function invisibleFinding(message: string): Finding {
  return { ...warningOf(message), hint: 'A model reads them. In your own files, validate --fix takes them out.' };
}

function checkBundles(library: Library): Finding[] {
  const strays = library.layers.flatMap((layer) => KINDS.flatMap((kind) => layer.strayBundles(kind)));
  const folders = library.keys().flatMap((key) => library.files(key).map(({ path }) => bundleFolder(path)));
  return [
    ...strays.map(({ path }) => ({
      ...warningOf(`${displayPath(path)} holds bundled files, and no component of that name lies beside it.`),
      hint: 'Name it after its component, or delete it.',
    })),
    ...folders.flatMap((folder) => {
      const files = attempt(() => readMergedBundle(folder));
      return files instanceof UserError ? errorOf(files) : bundleWarnings(displayPath(folder), files).map(warningOf);
    }),
  ];
}

/** The recipe and the documents as they stand, since text may have been pasted into either. */
function checkVisible(workspace: Workspace, stored: StoredFramework): Finding[] {
  const documents = attempt(() => readDocuments(workspace, stored));
  if (documents instanceof GitConflictError) return [errorOf(documents)];
  return [
    ...invisibleWarnings(displayPath(stored.recipeFile.path), stored.recipeFile.text),
    ...(documents instanceof UserError
      ? []
      : DOCUMENT_KEYS.flatMap((key) => invisibleWarnings(displayPath(documentPath(stored, key)), documents[key]))),
  ].map(invisibleFinding);
}

/** Resolves the whole library at once, setting each cycle aside to find the next. */
function findCycles(components: readonly Component[]): Finding[] {
  const linked = components.filter(({ meta }) => meta.requires);
  const unconditional = new Map(components.map((one) => [one.id, { ...one, meta: { requires: one.meta.requires } }]));
  const choices = linked.map((one) => ({ reference: { ...one, fileName: '', parts: [] }, reason: '' }));
  const setAside = new Set<string>();
  const findings: Finding[] = [];
  for (;;) {
    const result = attempt(() => resolve(choices, setAside, ({ id }) => unconditional.get(id)));
    if (!(result instanceof CycleError)) return findings;
    findings.push(errorOf(result));
    for (const id of result.ids) setAside.add(id);
  }
}

function checkGoals(workspace: Workspace, goalMap: GoalMap): Finding[] {
  const findings = goalMap.goals.flatMap((goal) => {
    const composition = attempt(() => compose(workspace, goal.id, { goal: goal.id, definition: goal }));
    if (composition instanceof UserError) return composition instanceof CycleError ? [] : [errorOf(composition)];
    // A goal may leave a variable for each recipe to set.
    return checkComposition(workspace.library, composition, () => `${goalMap.locate(goal)}: ${goal.id}`, 'warning');
  });
  return [...goalMap.warnings.map(warningOf), ...findings];
}

function checkFramework(workspace: Workspace, name: string): { composition?: Composition; findings: Finding[] } {
  const stored = attempt(() => requireFramework(workspace, name));
  if (stored instanceof UserError) return { findings: [errorOf(stored)] };
  const label = displayPath(stored.recipeFile.path);
  const composition = attempt(() => compose(workspace, name, stored.recipe));
  if (composition instanceof UserError) {
    const message = `${label}: cannot be built: ${composition.message}`;
    return { findings: [{ ...errorOf(composition), message }] };
  }
  const warnings = [...stored.warnings, ...composition.warnings].map(warningOf);
  return {
    composition,
    findings: [
      ...warnings,
      ...checkVisible(workspace, stored),
      ...checkComposition(workspace.library, composition, () => label, 'error'),
    ],
  };
}

function checkComposition(
  library: Library,
  composition: Composition,
  where: () => string,
  whenUnset: Finding['severity'],
): Finding[] {
  const { missing, conflicts, unset } = composition;
  return [
    ...missing
      .filter(({ chosen }) => chosen)
      .map(({ id }): Finding => {
        const hint = library.suggest(id) ?? `Write it, or run: forgent-wizard generate ${id}`;
        return { severity: 'error', message: `${where()}: there is no component ${id}.`, hint };
      }),
    ...conflicts.map((pair): Finding => ({ severity: 'error', message: `${where()}: ${describeConflict(pair)}` })),
    ...[...unset].map(([variable, id]): Finding => {
      const message = `${where()}: the variable ${variable}, used by ${id}, has no value.`;
      return { severity: whenUnset, message, hint: 'Set it under variables: in the recipe or in forgent.yaml.' };
    }),
  ];
}

import { BuildRun, type MakeRecipe } from '../actions/build.js';
import type { Reporter } from '../actions/surroundings.js';
import { authoringPlan } from '../authoring/authoring-plan.js';
import { attempt, UserError } from '../base/errors.js';
import { applyPlan } from '../disk/apply.js';
import { portablePath } from '../disk/paths.js';
import { type Plan, visibleChanges } from '../disk/plan.js';
import { type FinishedBuild, prepareBuild, recipeFor } from '../framework/build/build.js';
import { assertSettled, compose } from '../framework/compose/compose.js';
import { countTokens } from '../framework/compose/tokens.js';
import { goalOf } from '../framework/recipe/selection.js';
import { planNewComponent } from '../generation/generate.js';
import { findingOf, findingsOf } from '../validation/component-findings.js';
import { adviceOn } from '../validation/framework-advice.js';
import { openWorkspace } from '../workspace/workspace.js';
import { readComponentDefinition, readRecipeDefinition } from './definitions.js';
import type { Finding, Framework, RecipeDefinition, Validation, Workspace, Written } from './types.js';

const SILENT: Reporter = { note() {}, warn() {} };

export function workspaceAt(folder: string): Workspace {
  const { root } = openWorkspace(folder);
  return {
    root,
    validateComponent: (definition) =>
      validation(() => findingsOf(openWorkspace(root).library, readComponentDefinition(definition).component)),
    validateRecipe: (definition) => validation(() => recipeFindings(root, definition)),
    async saveComponent(definition, { force } = {}) {
      const { reference, component } = readComponentDefinition(definition);
      const replan = (): Plan => {
        const workspace = openWorkspace(root);
        return authoringPlan(workspace, reference.id, planNewComponent(workspace, reference, component.source).changes);
      };
      const conflictHint = 'Pass { force: true } to overwrite it; a backup is kept.';
      const { plan, backups } = await applyPlan(replan(), { replan, force, conflictHint });
      return written(reference.id, plan, backups);
    },
    preview(name, definition) {
      const workspace = openWorkspace(root);
      const prepared = prepareBuild(workspace, name, (stored) => recipeMaker(name, definition)(workspace, stored));
      return frameworkOf({ ...prepared, backups: [] });
    },
    async build(name, definition, { force } = {}) {
      const run = new BuildRun({ out: SILENT, workspace: () => openWorkspace(root) }, { force });
      return frameworkOf(await run.build(name, recipeMaker(name, definition)));
    },
  };
}

function validation(check: () => readonly Finding[]): Validation {
  const result = attempt(check);
  const findings = result instanceof UserError ? [findingOf(result)] : result;
  return { ok: findings.every(({ severity }) => severity !== 'error'), findings };
}

function recipeFindings(root: string, definition: RecipeDefinition): Finding[] {
  const workspace = openWorkspace(root);
  const composition = compose(workspace, 'recipe', readRecipeDefinition(definition));
  const unsettled = attempt(() => void assertSettled(composition));
  return [
    ...composition.missing.map(({ id }) =>
      findingOf(new UserError(`There is no component ${id}.`, workspace.library.suggest(id))),
    ),
    ...(unsettled ? [findingOf(unsettled)] : []),
    ...composition.warnings.map((message): Finding => ({ severity: 'warning', message })),
    ...adviceOn(composition),
  ];
}

function recipeMaker(name: string, definition: RecipeDefinition | undefined): MakeRecipe {
  return (workspace, stored) => {
    if (definition === undefined) return recipeFor(workspace, name, stored, {});
    const given = readRecipeDefinition(definition);
    const recipe = { ...stored, ...(given.goal !== stored?.goal && { definition: undefined }), ...given };
    return { ...recipe, goal: goalOf(workspace, recipe).id };
  };
}

function written(id: string, plan: Plan, backups: readonly string[]): Written {
  const portable = (path: string): string => portablePath(plan.root, path);
  const changes = visibleChanges(plan).map(({ path, action, note }) => ({
    path: portable(path),
    action,
    ...(note && { note }),
  }));
  return { id, changes, backups: backups.map(portable) };
}

function frameworkOf({ composition, plan, backups }: FinishedBuild): Framework {
  return {
    ...written(composition.name, plan, backups),
    title: composition.title,
    ...plan.documents,
    tokens: countTokens(plan.documents.persona, plan.documents.template),
    components: composition.members.map(({ id }) => id),
    missing: composition.missing.map(({ id }) => id),
    warnings: composition.warnings,
  };
}

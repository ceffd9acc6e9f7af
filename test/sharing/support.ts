import { applyPlan } from '../../src/disk/apply.js';
import { applyBuild, prepareBuild, recipeFor } from '../../src/framework/build/build.js';
import { readDocuments, requireFramework } from '../../src/framework/build/stored-framework.js';
import { assertSettled, compose } from '../../src/framework/compose/compose.js';
import { parseReference } from '../../src/library/component-id.js';
import { FIELD_OF_KIND } from '../../src/library/goal-map.js';
import { planImport } from '../../src/sharing/import/plan-import.js';
import { readSources } from '../../src/sharing/import/read-sources.js';
import { planPackImport } from '../../src/sharing/pack/plan-import.js';
import { readPack } from '../../src/sharing/pack/read-pack.js';
import { exportPack } from '../../src/sharing/pack/write-pack.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { folder } from '../support/folder.js';

export async function importInto(place, path, { kind, date = '2030-01-01' } = {}) {
  const workspace = openWorkspace(place.root);
  const reading = readSources(workspace, path, kind);
  const plan = planImport(workspace, reading.found, date);
  await applyPlan(plan);
  const { library } = openWorkspace(place.root);
  const load = (name) => library.loadAll().components.find(({ id }) => id === library.require(name).id);
  const errors = reading.failed.map(({ error }) => error.message);
  return { ...reading, ...plan, errors, ids: plan.components.map(({ id }) => id), load };
}

/** Imports a folder of these files into an empty workspace. */
export async function imported(files, options) {
  const from = folder(Object.fromEntries(Object.entries(files).map(([name, text]) => [`in/${name}`, text])));
  const place = folder();
  return { from, place, ...(await importInto(place, from.path('in'), options)) };
}

/** Both documents of a framework that has just these components. It throws where `build` would stop. */
export function builtWith(place, ids, variables) {
  const definition = { description: 'Try it.', persona: [], protocol: [], constraints: [], domains: [] };
  for (const id of ids) definition[FIELD_OF_KIND[parseReference(id).kind]].push(id);
  const composition = compose(openWorkspace(place.root), 'trial', { goal: 'TRIAL', definition, variables });
  assertSettled(composition);
  if (composition.missing.length > 0) throw new Error(`${composition.missing[0].id} is missing`);
  return composition.documents.persona + composition.documents.template;
}

export function build(place, name, changes = {}) {
  const workspace = openWorkspace(place.root);
  return applyBuild(
    prepareBuild(workspace, name, (stored) => recipeFor(workspace, name, stored, changes)),
    undefined,
  );
}

export function subjectOf(place, name) {
  const workspace = openWorkspace(place.root);
  const framework = requireFramework(workspace, name);
  const warnings = [];
  const documents = readDocuments(workspace, framework);
  return { workspace, framework, documents, warnings, warn: (message) => warnings.push(message) };
}

export function packOf(place, name) {
  return exportPack(subjectOf(place, name)).content;
}

export async function unpackInto(place, archive, { as, force } = {}) {
  const plan = planPackImport(openWorkspace(place.root), await readPack(archive, 'pack.zip'), as);
  return { ...plan, backups: (await applyPlan(plan, { force })).backups };
}

import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { applyInstall } from '../../src/actions/install.js';
import { applyPlan } from '../../src/disk/apply.js';
import { prepareBuild } from '../../src/framework/build/build.js';
import { parseHosts } from '../../src/hosts/registry.js';
import { globalSite, projectSite } from '../../src/hosts/site.js';
import { planInstall, planUninstall } from '../../src/install/plan.js';
import { readStatus } from '../../src/install/state/status.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { workspace } from '../support/cli.js';

export const ALL_HOSTS = ['agentsmd', 'copilot', 'claude', 'cursor', 'gemini', 'opencode', 'codex'];
export const HABIT = 'Point to the clue.';

/** A workspace with the framework `bug`, and the lifecycle to run on it in this process. */
export async function project(files = {}, recipe = {}) {
  const place = workspace(files);
  const open = () => openWorkspace(place.root);
  const run = async (makePlan, force) => (await applyInstall(makePlan(), { replan: makePlan, force })).plan;
  const siteOf = (root, global) => (global ? globalSite() : projectSite(root));
  const self = {
    ...place,
    open,
    build: (name, fields) =>
      applyPlan(prepareBuild(open(), name, () => ({ goal: 'DIAGNOSE_ROOT_CAUSE', ...fields })).plan),
    plan: (form, hosts, { name = 'bug', root = place.root, global, keepEdits } = {}) =>
      planInstall(open(), { name, site: siteOf(root, global), form, hosts: hosts && parseHosts([hosts]), keepEdits }),
    install: (form, hosts, options = {}) => run(() => self.plan(form, hosts, options), options.force),
    uninstall: ({ name = 'bug', root = place.root, global, keepEdits, force } = {}) =>
      run(() => planUninstall(place.root, { name, site: siteOf(root, global), keepEdits }), force),
    status: () => readStatus(open()),
    editPersona: (from, to) => place.edit('output/bug/00_PERSONA.md', (text) => text.replace(from, () => to)),
    link(name, target) {
      mkdirSync(dirname(place.path(name)), { recursive: true });
      symlinkSync(target, place.path(name));
    },
  };
  await self.build('bug', recipe);
  return self;
}

/** The files that a plan writes, each with what it will hold. */
export function written({ root, changes }) {
  const kept = changes.filter(({ internal, after }) => !internal && after);
  return Object.fromEntries(kept.map(({ path, after }) => [path.slice(root.length + 1), after.toString()]));
}

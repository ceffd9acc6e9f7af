// Whether what a framework `uses:` is there. It only looks: nothing is run, and nothing is installed.

import { join, resolve } from 'node:path';
import { attempt, UserError } from '../../base/errors.js';
import { uniqueBy } from '../../base/lists.js';
import { foldName } from '../../base/words.js';
import { assertInside, nameProblem } from '../../disk/paths.js';
import { exists, listNames, readText } from '../../disk/read.js';
import { parseJson } from '../../formats/json.js';
import { isRecord } from '../../formats/located-source.js';
import { readFramework } from '../../framework/build/stored-framework.js';
import { usesOf } from '../../framework/recipe/bounds.js';
import { resolveRecipe } from '../../framework/recipe/selection.js';
import { globalSite, projectSite, type Site } from '../../hosts/site.js';
import type { Use } from '../../library/uses.js';
import { findProgram } from '../../system/find-program.js';
import type { Workspace } from '../../workspace/workspace.js';

export interface UseStatus extends Use {
  readonly state: 'present' | 'dormant';
}

const IN_BOTH = ['.cursor/mcp.json', '.gemini/settings.json', '.codex/config.toml'];
const MCP_SETTINGS = {
  project: [...IN_BOTH, '.mcp.json', '.vscode/mcp.json', 'opencode.json', 'opencode.jsonc'],
  user: [...IN_BOTH, '.claude.json', '.copilot/mcp-config.json', '.config/opencode/opencode.json'],
};
const SERVER_KEYS = ['mcpServers', 'servers', 'mcp'];
const TOML_SERVER = /^\s*\[mcp_servers\.(?:"([^"]+)"|([\w-]+))/gm;

/** None for a framework that cannot be resolved, which `validate` reports. */
export function usesAt(workspace: Workspace, name: string, site: Site = projectSite(workspace.root)): UseStatus[] {
  const uses = attempt(() => {
    const recipe = readFramework(workspace, name)?.recipe;
    return recipe ? usesOf(recipe, resolveRecipe(workspace, recipe).members) : [];
  });
  if (uses instanceof UserError) return [];
  return uses.map((use) => ({ ...use, state: attempt(() => isPresent(use, site)) === true ? 'present' : 'dormant' }));
}

/** Dormant where any of the framework's `installs` lacks it. Without one, as it would be at `site`. */
export function usesAcross(
  workspace: Workspace,
  name: string,
  installs: readonly { readonly uses?: readonly UseStatus[] }[],
  site?: Site,
): UseStatus[] {
  if (installs.length === 0) return usesAt(workspace, name, site);
  const all = installs.flatMap(({ uses = [] }) => uses);
  return uniqueBy([...all, ...all.filter(({ state }) => state === 'dormant')], (use) => `${use.kind} ${use.name}`);
}

function isPresent({ kind, name }: Use, site: Site): boolean {
  if (kind === 'mcp') return serversAt(site).some((server) => foldName(server) === foldName(name));
  if (kind === 'command') return !nameProblem(name) && findProgram(name, process.env) !== undefined;
  return [site, globalSite()]
    .flatMap(({ root, hosts }) =>
      ['skills', ...hosts.flatMap(({ skills }) => skills.map(({ folder }) => folder))].map((folder) =>
        resolve(root, folder),
      ),
    )
    .some((folder) =>
      listNames(folder).some((one) => foldName(one) === foldName(name) && exists(join(folder, one, 'SKILL.md'))),
    );
}

/** The user's own settings hold keys, so they are opened only for a site that the user named with `--global`. */
function serversAt({ root, isGlobal }: Site): string[] {
  return MCP_SETTINGS[isGlobal ? 'user' : 'project'].flatMap((file) => {
    const names = attempt(() => {
      const path = join(root, file);
      if (!isGlobal) assertInside(root, path);
      const text = readText(path)?.text ?? '{}';
      if (file.endsWith('.toml'))
        return [...text.matchAll(TOML_SERVER)].map(([, quoted, bare]) => quoted ?? bare ?? '');
      const { value } = parseJson(text, file);
      return SERVER_KEYS.flatMap((key) => (isRecord(value) && isRecord(value[key]) ? Object.keys(value[key]) : []));
    });
    return names instanceof UserError ? [] : names;
  });
}

// Wording that the commands and the wizard share.

import { resolve } from 'node:path';
import { listInWords } from '../base/words.js';
import { displayPath } from '../disk/paths.js';
import type { Form } from '../hosts/host.js';
import { skillName } from '../hosts/skill.js';
import { USE_KINDS } from '../library/uses.js';
import { shellQuote } from '../system/shell-quote.js';
import { roleName } from './forms/team-roles.js';
import type { InstallPlan, LifecyclePlan } from './plan.js';
import type { UseStatus } from './state/presence.js';
import type { Status } from './state/status.js';

const AS: Record<Form, string> = { skill: 'a skill', agent: 'an agent', rules: 'rules', team: 'a team' };

/** Such as `bug-hunt as a skill for Claude Code`. */
export function describeInstall(plan: InstallPlan): string {
  const { framework, form, reached, critics } = plan;
  const judged = critics.length > 0 ? `, also judged by ${listInWords(critics)},` : '';
  return `${framework} as ${AS[form]}${judged} for ${listInWords(reached.map(({ title }) => title))}${describePlace(plan)}`;
}

/** Empty for the workspace itself. */
export function describePlace({ site, target }: LifecyclePlan): string {
  if (site.isGlobal) return ' at user level';
  return target === '.' ? '' : ` in ${displayPath(site.root)}`;
}

export function switchLines({ replaces }: InstallPlan): string[] {
  return replaces.map((name) => `It takes the place of ${name}: one framework is active as rules at a time.`);
}

/** How to start it in each host. */
export function usageLines({ framework, form, reached }: InstallPlan): string[] {
  if (form === 'rules') return ['It applies from the next conversation on.'];
  const name = form === 'team' ? roleName(skillName(framework), 'orchestrator') : skillName(framework);
  return reached.map(({ title, usage }) => `${title}: ${usage(form, name)}`);
}

export function describeState({ state, outdated }: Status): string {
  return state === 'edited' && outdated ? 'edited, outdated' : state;
}

export function describeUse({ kind, name, state, for: purpose, install }: UseStatus): string {
  const how = state === 'dormant' && install ? ` To get it: ${install}` : '';
  return `The ${USE_KINDS[kind]} ${name}${purpose ? ` (${purpose})` : ''} is ${state}.${how}`;
}

/** What a command needs to reach the install, with a space in front. Empty for the workspace itself. */
export function siteFlag(workspaceRoot: string, { target, global }: Status): string {
  if (global) return ' --global';
  return target === '.' ? '' : ` --to ${shellQuote(displayPath(resolve(workspaceRoot, target)))}`;
}

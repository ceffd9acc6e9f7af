// What `rename` and `remove` do to the teams that have the framework as a specialist critic.
import { attempt, UserError } from '../../base/errors.js';
import { hostsAt } from '../../hosts/site.js';
import { planInstall } from '../../install/plan.js';
import { hasCritic, listInstallations } from '../../install/state/installations.js';
import { sameName } from '../../install/state/survey.js';
import type { Workspace } from '../../workspace/workspace.js';
import type { InstallStep } from './framework-plan.js';

/** `stored` is the name under which its files are now. */
type Successor = { readonly stored: string; readonly name: string };

/** Installs each again, with `successor` in the critic's place or else without it. */
export function planCriticTeams(
  workspace: Workspace,
  critic: string,
  keepEdits: boolean | undefined,
  successor?: Successor,
): { installs: InstallStep[]; notes: string[] } {
  const installs: InstallStep[] = [];
  const notes: string[] = [];
  for (const { framework: name, target, setup, found, survey, otherWorkspace } of listInstallations(workspace.root)) {
    if (!setup || !hasCritic(setup, critic) || found.length === 0 || otherWorkspace) continue;
    const { site } = survey;
    const critics = setup.critics?.flatMap((one) => (sameName(one, critic) ? (successor?.stored ?? []) : one));
    const renamedCritic = successor && { from: successor.stored, to: successor.name };
    const request = { name, site, hosts: hostsAt(site, setup.hosts), critics, renamedCritic, keepEdits };
    const replan = () => planInstall(workspace, request);
    const plan = attempt(replan);
    const team = `The team of ${name}${target === '.' ? '' : ` in ${target}`}`;
    if (plan instanceof UserError) notes.push(`${team} still names the critic ${critic}. ${plan.message}`);
    else {
      installs.push({ ...plan, replan });
      if (!successor) notes.push(`${team} loses the critic ${critic}.`);
    }
  }
  return { installs, notes };
}

import { attempt, UserError } from '../../base/errors.js';
import { portablePath } from '../../disk/paths.js';
import { readFramework } from '../../framework/build/stored-framework.js';
import type { Form } from '../../hosts/host.js';
import { fileAt } from '../../hosts/places.js';
import { hostsWithIds } from '../../hosts/registry.js';
import { sumOf } from '../../markers/marker.js';
import type { Workspace } from '../../workspace/workspace.js';
import { draftInstall } from '../forms/draft-install.js';
import { type Installation, listInstallations } from './installations.js';
import { sameName } from './survey.js';

/** `unknown` means that the workspace has no such framework to compare with. */
export type State = 'current' | 'outdated' | 'edited' | 'missing' | 'damaged' | 'unknown';

export interface Status {
  /** The framework. */
  readonly id: string;
  readonly target: string;
  readonly form: Form | null;
  readonly hosts: readonly string[];
  readonly state: State;
  /** Installing again would bring something new. An edited install can be outdated too. */
  readonly outdated: boolean;
  readonly files: readonly { readonly path: string; readonly state: State }[];
  readonly problem?: string | undefined;
}

/** With `root`, only what is installed in that repository. */
export function readStatus(workspace: Workspace, root?: string): Status[] {
  return listInstallations(workspace.root, root).map((installation) => statusOf(workspace, installation));
}

function statusOf(workspace: Workspace, installation: Installation): Status {
  const { framework: id, target, setup, survey, found } = installation;
  const damage = survey.damage.filter(({ ids }) => ids.some((other) => sameName(other, id)));
  const wanted = attempt(() => wantedSums(workspace, installation));
  const sums = wanted instanceof UserError ? undefined : wanted;
  const states = new Map<string, State>([...(sums?.keys() ?? [])].map((path) => [path, 'missing']));
  let outdated = found.length > 0 && [...states.keys()].some((path) => !found.some((one) => one.path === path));
  for (const { path, sum, edited, kind } of found) {
    const isBehind = sums !== undefined && sums.get(path) !== sum;
    // A starter is there to be edited.
    if (edited && kind === 'starter') states.set(path, 'current');
    else {
      states.set(path, edited ? 'edited' : isBehind ? 'outdated' : sums ? 'current' : 'unknown');
      outdated ||= isBehind;
    }
  }
  for (const { path } of damage) states.set(path, 'damaged');
  const worst = (['damaged', 'edited', 'unknown'] as const).find((state) => [...states.values()].includes(state));
  return {
    id,
    target,
    form: setup?.form ?? null,
    hosts: setup?.hosts ?? [],
    state: worst ?? (found.length === 0 ? 'missing' : outdated ? 'outdated' : 'current'),
    outdated,
    files: [...states].map(([path, state]) => ({ path: portablePath(survey.root, path), state })),
    problem: damage[0]?.error.message ?? (wanted instanceof UserError ? wanted.message : undefined),
  };
}

function wantedSums(workspace: Workspace, { framework: name, setup, survey }: Installation): Map<string, string> {
  const framework = readFramework(workspace, name);
  if (!framework) throw new UserError('This workspace has no such framework to compare it with.');
  const pieces = setup ? draftInstall(workspace, framework, survey, setup.form, hostsWithIds(setup.hosts)).pieces : [];
  return new Map(pieces.map(({ path, text }) => [fileAt(survey.root, path), sumOf(text)]));
}

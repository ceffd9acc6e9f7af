import { attempt, UserError } from '../../base/errors.js';
import { portablePath } from '../../disk/paths.js';
import { readFramework, type StoredFramework } from '../../framework/build/stored-framework.js';
import type { Form } from '../../hosts/host.js';
import { fileAt, sideFileAt } from '../../hosts/places.js';
import { hostsAt, type Site } from '../../hosts/site.js';
import { absenceOf } from '../../workspace/sources.js';
import type { Workspace } from '../../workspace/workspace.js';
import { buildCaution, ignoreCautions, ignoredAmong, needsBuild } from '../cautions.js';
import { draftInstall } from '../forms/draft-install.js';
import { recordedCritics } from '../forms/team-specialists.js';
import { isMarkerOf, type Summed } from './format-blind-hash.js';
import { type Installation, listInstallations } from './installations.js';
import { type UseStatus, usesAt } from './presence.js';
import { sidePath } from './side-file-list.js';
import { FOLDER_KEEPERS, sameName, sideFilesOf } from './survey.js';

/** `unknown` means that the workspace has no such framework to compare with. */
export type State = 'current' | 'outdated' | 'edited' | 'missing' | 'damaged' | 'unknown';

export interface Status {
  /** The framework. */
  readonly id: string;
  readonly target: string;
  readonly global?: true;
  readonly form: Form | null;
  readonly hosts: readonly string[];
  readonly critics?: readonly string[];
  readonly state: State;
  /** Installing again would bring something new. An edited install can be outdated too. */
  readonly outdated: boolean;
  /** The framework itself is behind its recipe or components. */
  readonly needsBuild?: true;
  readonly files: readonly { readonly path: string; readonly state: State }[];
  /** The skills, commands and MCP servers that it relies on. */
  readonly uses?: readonly UseStatus[];
  readonly problem?: string | undefined;
  readonly warnings?: readonly string[];
}

/** With `site`, only what is installed there. */
export function readStatus(workspace: Workspace, site?: Site): Status[] {
  return listInstallations(workspace.root, site).map((installation) => statusOf(workspace, installation));
}

/** What `status --check` fails on. */
export function needsRepair({ state, outdated }: Status): boolean {
  return outdated || state === 'damaged' || state === 'missing';
}

export function statusOf(workspace: Workspace, installation: Installation): Status {
  const { framework: id, target, setup, survey, found } = installation;
  const damage = survey.damage.filter(({ ids }) => ids.some((other) => sameName(other, id)));
  const framework = attempt(() => frameworkOf(workspace, installation));
  const wanted =
    framework instanceof UserError ? framework : attempt(() => wantedTexts(workspace, framework, installation));
  const checks = wanted instanceof UserError ? undefined : wanted;
  const present = [...found, ...sideFilesOf(survey, found).map((file) => ({ ...file, kind: 'file' }))];
  // A clone lacks these where git ignores `.forgent/`, and the team can do without them.
  const keepers = FOLDER_KEEPERS.map((name) => attempt(() => fileAt(survey.root, name)));
  const needed = [...(checks?.keys() ?? [])].filter((path) => !keepers.includes(path));
  const states = new Map<string, State>(needed.map((path) => [path, 'missing']));
  let outdated = found.length > 0 && needed.some((path) => !present.some((one) => one.path === path));
  for (const one of present) {
    const { path, edited, kind } = one;
    const isBehind = checks !== undefined && !checks.get(path)?.(one);
    // A starter is there to be edited.
    if (edited && kind === 'starter') states.set(path, 'current');
    else {
      states.set(path, edited ? 'edited' : isBehind ? 'outdated' : checks ? 'current' : 'unknown');
      outdated ||= isBehind;
    }
  }
  for (const { path } of damage) states.set(path, 'damaged');
  const worst = (['damaged', 'edited', 'unknown'] as const).find((state) => [...states.values()].includes(state));
  // Without one of its sources, nothing can be said of a build.
  const isStale =
    !(framework instanceof UserError) && !absenceOf(workspace.sources) && needsBuild(workspace, framework);
  const critics = checks ? recordedCritics(workspace, id, setup?.critics) : [];
  const unbuilt = [...(isStale ? [id] : []), ...critics.flatMap((one) => (needsBuild(workspace, one) ? one.name : []))];
  const paths = present.map(({ path }) => path);
  const warnings = [...unbuilt.map(buildCaution), ...ignoreCautions(ignoredAmong(survey.site, paths))];
  const uses = installation.otherWorkspace ? [] : usesAt(workspace, id, survey.site);
  return {
    id,
    target,
    ...(survey.site.isGlobal && { global: true }),
    form: setup?.form ?? null,
    hosts: setup?.hosts ?? [],
    ...(setup?.critics && { critics: setup.critics }),
    state: worst ?? (found.length === 0 ? 'missing' : outdated ? 'outdated' : 'current'),
    outdated,
    ...(isStale && { needsBuild: true }),
    files: [...states].map(([path, state]) => ({ path: portablePath(survey.root, path), state })),
    ...(uses.length > 0 && { uses }),
    problem: damage[0]?.error.message ?? (wanted instanceof UserError ? wanted.message : undefined),
    ...(warnings.length > 0 && { warnings }),
  };
}

function frameworkOf(workspace: Workspace, { framework: name, otherWorkspace }: Installation): StoredFramework {
  if (otherWorkspace) throw new UserError(`It was installed from the workspace ${otherWorkspace}.`);
  const framework = readFramework(workspace, name);
  if (!framework) throw new UserError('This workspace has no such framework to compare it with.');
  return framework;
}

/** For each path that an install would write now, whether what is there has that text. */
function wantedTexts(
  workspace: Workspace,
  framework: StoredFramework,
  { setup, survey }: Installation,
): Map<string, (found: Summed) => boolean> {
  if (!setup) return new Map();
  const { pieces, sideFiles } = draftInstall(
    workspace,
    framework,
    survey,
    setup.form,
    hostsAt(survey.site, setup.hosts),
    { critics: recordedCritics(workspace, framework.name, setup.critics) },
  );
  return new Map([
    ...pieces.map(({ path, text }) => [fileAt(survey.root, path), (found: Summed) => isMarkerOf(found, text)] as const),
    ...sideFiles.map(
      (file) => [sideFileAt(survey.root, sidePath(file)), ({ sum }: Summed) => sum === file.sum] as const,
    ),
  ]);
}

import { resolve } from 'node:path';
import { compareText } from '../../base/words.js';
import { displayPath, realPath } from '../../disk/paths.js';
import type { Form } from '../../hosts/host.js';
import { globalSite, projectSite, type Site } from '../../hosts/site.js';
import type { Workspace } from '../../workspace/workspace.js';
import { formOf } from './file-marker.js';
import { basesIn, type InstallRecord, readInstallRecords, recordStore, targetName } from './install-record.js';
import { type Found, type Survey, sameName, surveySite } from './survey.js';

interface Setup {
  readonly form: Form;
  readonly hosts: readonly string[];
  readonly critics?: readonly string[] | undefined;
}

/** Joins the critics in a marker: no framework has it in its name. */
export const CRITIC_SEPARATOR = '/';

export function hasCritic(setup: Setup | undefined, name: string): boolean {
  return setup?.critics?.some((critic) => sameName(critic, name)) ?? false;
}

export interface Installation {
  readonly framework: string;
  /** Relative to the workspace; `.` for the workspace itself, and `~` for the user's own folders. */
  readonly target: string;
  /** Set for a user-level install that another workspace made. */
  readonly otherWorkspace: string | undefined;
  /** Undefined when all that tells of it is a damaged marker. */
  readonly setup: Setup | undefined;
  readonly survey: Survey;
  readonly found: readonly Found[];
}

/** Where one framework is installed, itself or as a team's critic: in the workspace (`.`), the repositories that `--to` has named, and `~`. */
export function installsOf(
  workspace: Workspace,
  frameworkName: string,
): { framework: string; target: string; form: string; hosts: readonly string[] }[] {
  return listInstallations(workspace.root).flatMap(({ framework, target, setup, found }) =>
    setup && found.length > 0 && (sameName(framework, frameworkName) || hasCritic(setup, frameworkName))
      ? [{ framework, target, ...setup }]
      : [],
  );
}

/** As its markers spell it, if it is installed in the repository at `root` or for every project. */
export function installedName(root: string, typed: string): string | undefined {
  const idIn = (site: Site): string | undefined => surveySite(site).found.find(({ id }) => sameName(id, typed))?.id;
  return idIn(projectSite(root)) ?? idIn(globalSite());
}

/** Without `site`: all that this workspace holds or has made, and no user-level install of another's. */
export function listInstallations(workspaceRoot: string, site?: Site): Installation[] {
  if (site) return installationsAt(workspaceRoot, site);
  const targets = new Set(['.', ...readInstallRecords(workspaceRoot).map(({ target }) => target)]);
  const roots = new Set([...targets].map((target) => realPath(resolve(workspaceRoot, target))));
  const home = globalSite();
  const own = readInstallRecords(recordStore(workspaceRoot, home).root).filter(
    (record) => !otherWorkspaceOf(workspaceRoot, home, record),
  );
  const atHome = own.length > 0 ? installationsAt(workspaceRoot, home) : [];
  return [
    ...[...roots].flatMap((root) => installationsAt(workspaceRoot, projectSite(root))),
    ...atHome.filter(({ framework }) => own.some((record) => sameName(record.framework, framework))),
  ];
}

function installationsAt(workspaceRoot: string, site: Site): Installation[] {
  const store = recordStore(workspaceRoot, site);
  const records = readInstallRecords(store.root, store.target);
  const survey = surveySite(site, basesIn(records));
  const names = new Set([
    ...survey.found.map(({ id }) => id),
    ...survey.damage.flatMap(({ ids }) => ids),
    ...records.map(({ framework }) => framework),
  ]);
  const distinct = [...names].filter((name, at, all) => all.findIndex((other) => sameName(other, name)) === at);
  return distinct.sort(compareText).map((framework) => {
    const found = survey.found.filter(({ id }) => sameName(id, framework));
    const record = records.find((candidate) => sameName(candidate.framework, framework));
    const setup = setupOf(found) ?? (record && { form: record.form, hosts: record.hosts, critics: record.critics });
    const otherWorkspace = otherWorkspaceOf(workspaceRoot, site, record);
    return { framework, target: targetName(workspaceRoot, site), otherWorkspace, setup, survey, found };
  });
}

export function otherWorkspaceOf(workspaceRoot: string, site: Site, record?: InstallRecord): string | undefined {
  const source = record?.workspace === undefined ? workspaceRoot : resolve(site.root, record.workspace);
  return source === workspaceRoot ? undefined : displayPath(source);
}

/** What the markers of one framework say. A starter that the user has taken over is not kept up to date. */
export function setupOf(found: readonly Found[]): Setup | undefined {
  const witness = found.find(({ kind }) => kind !== 'starter') ?? found[0];
  const form = witness && formOf(witness);
  const { hosts, critics } = witness?.fields ?? {};
  return form && { form, hosts: hosts?.split(',') ?? [], critics: critics?.split(CRITIC_SEPARATOR) };
}

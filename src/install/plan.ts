import { dirname, resolve } from 'node:path';
import { UsageError } from '../base/errors.js';
import { isWithin, leadsOutside, portablePath, realPath } from '../disk/paths.js';
import { type Change, changeOf, type Plan } from '../disk/plan.js';
import { isFolder, readBytes } from '../disk/read.js';
import { requireFramework, type StoredFramework } from '../framework/build/stored-framework.js';
import type { Form, Host } from '../hosts/host.js';
import { fileAt, rootOf, sideFileAt } from '../hosts/places.js';
import { parseHosts } from '../hosts/registry.js';
import { detectHosts, hostsAt, type Site } from '../hosts/site.js';
import { sumOf } from '../markers/marker.js';
import { CONFIG_FILE } from '../workspace/config.js';
import type { Workspace } from '../workspace/workspace.js';
import { buildCaution, ignoreCautions, ignoredAmong, needsBuild } from './cautions.js';
import { isEmptyFolder, keepField, keptFolders, recordedFolders, removableFolders } from './folders.js';
import { type Draft, draftInstall, replacedBy } from './forms/draft-install.js';
import { chosenCritics, recordedCritics } from './forms/team-specialists.js';
import { planFiles } from './plan-files.js';
import { planMemoryArrival, planMemoryDeparture, planMemoryMove } from './plan-memory.js';
import { planSideFiles } from './plan-side-files.js';
import type { Renaming, Wanted } from './reconcile.js';
import {
  basesIn,
  type InstallRecord,
  planRecord,
  readInstallRecords,
  recordPath,
  recordStore,
  recordsFolder,
  targetName,
  unfinishedCopies,
} from './state/install-record.js';
import { CRITIC_SEPARATOR, otherWorkspaceOf, setupOf } from './state/installations.js';
import { mergeableText, sidePath } from './state/side-file-list.js';
import { type Survey, sameName, sideFilesOf, surveySite } from './state/survey.js';
import { readingProblems, unsharedEdits } from './warnings.js';

interface Request {
  readonly name: string;
  readonly site: Site;
  readonly keepEdits?: boolean | undefined;
}

export interface InstallRequest extends Request {
  readonly form?: Form | undefined;
  readonly hosts?: readonly Host[] | undefined;
  /** Installs it under the name that it is about to get, in the place of what its former name has here. */
  readonly renaming?: Renaming;
  /** A team's specialist critics. Without it, those of the earlier install stay. */
  readonly critics?: readonly string[] | undefined;
  /** One of them, and the name that it is about to get. */
  readonly renamedCritic?: Renaming | undefined;
}

export interface LifecyclePlan extends Plan {
  readonly framework: string;
  readonly site: Site;
  /** The site as `status` names it. */
  readonly target: string;
  /** The folder whose `.forgent/` takes the record and the backups. */
  readonly recordsRoot: string;
  /** Records to delete once all else is done, so that a killed run can still find its folders. */
  readonly spentRecords: readonly string[];
  readonly keepsStateFolder: boolean;
  readonly warnings: readonly string[];
}

export interface InstallPlan extends LifecyclePlan {
  readonly form: Form;
  readonly hosts: readonly Host[];
  readonly reached: readonly Host[];
  readonly critics: readonly string[];
  /** The frameworks whose rules this one switches off. */
  readonly replaces: readonly string[];
}

export function repositoryAt(folder: string): string {
  if (isFolder(folder)) return realPath(resolve(folder));
  throw new UsageError(`"${folder}" is not a folder.`, 'Create it first, or check the path.');
}

/** What `install` does when it is given neither a form nor hosts. */
export function defaultSetup(
  workspace: Workspace,
  survey: Survey,
  name: string,
): { form: Form; critics: readonly string[]; hosts(): Host[] } {
  const { site } = survey;
  const store = recordStore(workspace.root, site);
  const recorded = readInstallRecords(store.root, store.target).find(({ framework }) => sameName(framework, name));
  const earlier = setupOf(survey.found.filter(({ id }) => sameName(id, name))) ?? recorded;
  const { hosts: configured = [] } = workspace.config;
  return {
    form: earlier?.form ?? 'skill',
    critics: earlier?.critics ?? [],
    hosts() {
      if (configured.length > 0) return hostsAt(site, idsOf(parseHosts(configured, `${CONFIG_FILE}: hosts: `)));
      const choices = [hostsAt(site, earlier?.hosts ?? []), detectHosts(site)];
      return choices.find(({ length }) => length) ?? hostsAt(site, ['agentsmd']);
    },
  };
}

export function planInstall(workspace: Workspace, request: InstallRequest): InstallPlan {
  const { site, renaming } = request;
  const { root } = site;
  const stored = requireFramework(workspace, request.name);
  const framework = { ...stored, name: renaming?.to ?? stored.name };
  const { name } = framework;
  const store = recordStore(workspace.root, site);
  const records = readInstallRecords(store.root, store.target);
  const survey = surveySite(site, basesIn(records));
  const defaults = defaultSetup(workspace, survey, name);
  const form = request.form ?? defaults.form;
  const hosts = request.hosts ? hostsAt(site, idsOf(request.hosts)) : defaults.hosts();
  const specialists = specialistsFor(workspace, survey, request, form);
  const critics = specialists.map((one) => one.name);
  const draft = draftInstall(workspace, framework, survey, form, hosts, {
    formerName: renaming?.from,
    critics: specialists,
  });
  const isFormer = (id: string): boolean => renaming !== undefined && sameName(id, renaming.from);
  const pieces = new Map(draft.pieces.map((piece) => [inBounds(site, fileAt(root, piece.path), piece.path), piece]));
  const sideFiles = new Map(
    draft.sideFiles.map((file) => [inBounds(site, sideFileAt(root, sidePath(file)), sidePath(file)), file]),
  );
  const damage = survey.damage.find(
    ({ path, ids, branches }) =>
      !branches &&
      (pieces.get(path)?.kind === 'block' || ids.some((id) => form === 'rules' || sameName(id, name) || isFormer(id))),
  );
  if (damage) throw damage.error;

  const exported = survey.exported.filter(({ path }) => pieces.has(path));
  const leaving = [...replacedBy(survey, name, form, renaming?.from), ...exported];
  const own = records.find((record) => sameName(record.framework, name));
  const replaces = [...new Set(leaving.map(({ id }) => id))].filter((id) => !sameName(id, name));
  const isSpent = ({ framework: other, form: itsForm }: InstallRecord): boolean =>
    replaces.includes(other) ||
    (form === 'rules' && itsForm === 'rules' && !survey.found.some(({ id }) => id === other));
  const spent = records.filter((record) => record !== own && isSpent(record));
  const earlier = own ? [own, ...spent] : spent;

  const paths = [...pieces.keys(), ...sideFiles.keys()];
  const kept = keptFolders(survey, paths, recordedFolders(site, records));
  const hostIds = idsOf(hosts);
  const wanted = new Map(
    [...pieces].map(([path, piece]): [string, Wanted] => {
      const place = { ...(piece.kind !== 'block' && { path: piece.path }), ...keepField(site, path, kept) };
      const team = critics.length > 0 && piece.kind !== 'starter' && { critics: critics.join(CRITIC_SEPARATOR) };
      return [path, { ...piece, id: name, fields: { as: form, hosts: hostIds.join(), ...team, ...place } }];
    }),
  );
  const options = { bases: own?.bases ?? {}, keepEdits: request.keepEdits, renaming };
  // Side files go first: their list must not forget one that is still there, nor vouch for one that is not yet.
  const changes = [
    ...planSideFiles(sideFilesOf(survey, leaving), sideFiles, options),
    ...planFiles(survey, leaving, wanted, options),
  ];
  const folders = removableFolders(site, changes, earlier, kept);
  const keepsStateFolder =
    records.some((record) => record.keepsStateFolder) ||
    isEmptyFolder(dirname(site.isGlobal ? store.root : recordsFolder(store.root)));
  const record = planRecord(store.root, own, changes, {
    framework: name,
    target: store.target,
    ...(site.isGlobal && { workspace: portablePath(root, workspace.root) }),
    form,
    hosts: hostIds,
    ...(critics.length > 0 && { critics }),
    folders: folders.map((folder) => portablePath(root, folder)),
    ...(keepsStateFolder && { keepsStateFolder }),
    bases: basesOf(draft),
  });
  const memory = renaming
    ? planMemoryMove(workspace.root, site, renaming)
    : planMemoryArrival(workspace.root, site, framework, replaces);
  const otherWorkspace = otherWorkspaceOf(workspace.root, site, own);
  return {
    root,
    // With hand edits to merge, the record's interim form is what goes first.
    changes: [
      ...record.filter(({ interim }) => !interim),
      // Once the old rules are gone, a run that is repeated no longer knows whose handoff to carry.
      ...memory.changes,
      ...changes,
      ...record.filter(({ interim }) => interim),
      ...guards(survey, changes),
    ],
    pruneFolders: [
      ...memory.pruneFolders,
      ...folders.filter((folder) => isFolder(folder) && !paths.some((path) => isWithin(folder, path))),
    ],
    framework: name,
    site,
    target: targetName(workspace.root, site),
    recordsRoot: store.root,
    spentRecords: spent.map((old) => recordPath(store.root, old.framework, old.target)),
    keepsStateFolder,
    warnings: [
      ...framework.warnings,
      ...(needsBuild(workspace, stored) ? [buildCaution(name)] : []),
      ...(otherWorkspace ? [`This replaces the ${name} that was installed from ${otherWorkspace}.`] : []),
      ...draft.warnings,
      ...memory.warnings,
      ...unsharedEdits(leaving, changes),
      ...ignoreCautions(ignoredAmong(site, paths)),
      ...changes.flatMap((change) => readingProblems(change, wanted.get(change.path), draft.reached)),
    ],
    form,
    hosts,
    reached: draft.reached,
    critics,
    replaces,
  };
}

function specialistsFor(workspace: Workspace, survey: Survey, request: InstallRequest, form: Form): StoredFramework[] {
  const { name, renaming, critics, renamedCritic } = request;
  if (critics) {
    const chosen = chosenCritics(workspace, name, form, critics);
    return chosen.map((one) => (one.name === renamedCritic?.from ? { ...one, name: renamedCritic.to } : one));
  }
  if (form !== 'team') return [];
  return recordedCritics(workspace, name, defaultSetup(workspace, survey, renaming?.from ?? name).critics);
}

/** It needs neither the framework nor a record: the markers are enough. */
export function planUninstall(workspaceRoot: string, { name, site, keepEdits }: Request): LifecyclePlan {
  const store = recordStore(workspaceRoot, site);
  const records = readInstallRecords(store.root, store.target).filter(({ framework }) => sameName(framework, name));
  const survey = surveySite(site, basesIn(records));
  const damage = survey.damage.find(({ ids, branches }) => !branches && ids.some((id) => sameName(id, name)));
  if (damage) throw damage.error;
  const leaving = survey.found.filter(({ id }) => sameName(id, name));
  const options = { bases: {}, keepEdits };
  const changes = [
    ...planSideFiles(sideFilesOf(survey, leaving), new Map(), options),
    ...planFiles(survey, leaving, new Map(), options),
  ];
  const record = recordPath(store.root, name, store.target);
  const folders = removableFolders(site, changes, records, keptFolders(survey, [], [])).filter(isFolder);
  const memory = planMemoryDeparture(workspaceRoot, site, name);
  return {
    root: site.root,
    changes: [...changes, ...memory.changes],
    pruneFolders: [...folders, ...memory.pruneFolders],
    framework: leaving[0]?.id ?? name,
    site,
    target: targetName(workspaceRoot, site),
    recordsRoot: store.root,
    spentRecords: [...unfinishedCopies(record), ...(readBytes(record) ? [record] : [])],
    keepsStateFolder: records.some(({ keepsStateFolder }) => keepsStateFolder),
    warnings: [],
  };
}

function idsOf(hosts: readonly Host[]): string[] {
  return hosts.map(({ id }) => id);
}

/** `place` is where `name` really is. */
function inBounds(site: Site, place: string, name: string): string {
  if (rootOf(site, place) === undefined) throw leadsOutside(site.root, resolve(site.root, name));
  return place;
}

/** The texts that later hand edits are merged against, by their sums. */
function basesOf({ pieces, sideFiles }: Draft): Record<string, string> {
  return Object.fromEntries([
    ...pieces.map(({ text }) => [sumOf(text), text]),
    ...sideFiles.map(({ path, bytes, sum }) => [sum, mergeableText(path, bytes)]).filter(([, text]) => text),
  ]);
}

/** The plan rests on these files too, so a run that changes one meanwhile has it made again. */
function guards({ bytes }: Survey, changes: readonly Change[]): Change[] {
  return [...bytes]
    .filter(([path]) => !changes.some((change) => change.path === path))
    .map(([path, content]) => ({ ...changeOf(path, content, content), internal: true }));
}

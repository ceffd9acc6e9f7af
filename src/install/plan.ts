import { dirname, resolve } from 'node:path';
import { UsageError } from '../base/errors.js';
import { assertInside, isWithin, portablePath, realPath } from '../disk/paths.js';
import { type Change, changeOf, type Plan } from '../disk/plan.js';
import { isFolder, readBytes } from '../disk/read.js';
import { requireFramework } from '../framework/build/stored-framework.js';
import { agentsmd } from '../hosts/agents/agentsmd.js';
import type { Form, Host } from '../hosts/host.js';
import { fileAt, spelling } from '../hosts/places.js';
import { detectHosts, hostsWithIds, parseHosts } from '../hosts/registry.js';
import { sumOf } from '../markers/marker.js';
import { CONFIG_FILE } from '../workspace/config.js';
import type { Workspace } from '../workspace/workspace.js';
import { isEmptyFolder, keepField, keptFolders, recordedFolders, removableFolders } from './folders.js';
import { draftInstall, replacedBy } from './forms/draft-install.js';
import type { Piece } from './forms/types.js';
import { planFiles } from './plan-files.js';
import type { Wanted } from './reconcile.js';
import { gistOf } from './state/format-blind-hash.js';
import {
  type InstallRecord,
  planRecord,
  readInstallRecords,
  recordPath,
  recordsFolder,
  targetName,
  unfinishedCopies,
} from './state/install-record.js';
import { setupOf } from './state/installations.js';
import { type Survey, sameName, surveyRepository } from './state/survey.js';
import { readingProblems } from './warnings.js';

interface Request {
  readonly name: string;
  /** The repository, as a real path. */
  readonly root: string;
  readonly keepEdits?: boolean | undefined;
}

export interface InstallRequest extends Request {
  readonly form?: Form | undefined;
  readonly hosts?: readonly Host[] | undefined;
}

export interface LifecyclePlan extends Plan {
  readonly framework: string;
  readonly workspaceRoot: string;
  /** Records to delete once all else is done, so that a killed run can still find its folders. */
  readonly spentRecords: readonly string[];
  readonly keepsStateFolder: boolean;
  readonly warnings: readonly string[];
}

export interface InstallPlan extends LifecyclePlan {
  readonly form: Form;
  readonly hosts: readonly Host[];
  readonly reached: readonly Host[];
  /** The frameworks whose rules this one switches off. */
  readonly replaces: readonly string[];
}

export function repositoryAt(folder: string): string {
  if (isFolder(folder)) return realPath(resolve(folder));
  throw new UsageError(`"${folder}" is not a folder.`, 'Create it first, or check the path.');
}

/** What `install` does when it is given neither a form nor hosts. */
export function defaultSetup(workspace: Workspace, survey: Survey, name: string): { form: Form; hosts(): Host[] } {
  const earlier = setupOf(survey.found.filter(({ id }) => sameName(id, name)));
  const { hosts: configured = [] } = workspace.config;
  return {
    form: earlier?.form ?? 'skill',
    hosts() {
      if (configured.length > 0) return parseHosts(configured, `${CONFIG_FILE}: hosts: `);
      return [hostsWithIds(earlier?.hosts ?? []), detectHosts(survey.root)].find(({ length }) => length) ?? [agentsmd];
    },
  };
}

export function planInstall(workspace: Workspace, request: InstallRequest): InstallPlan {
  const { root } = request;
  const framework = requireFramework(workspace, request.name);
  const { name } = framework;
  const survey = surveyRepository(root);
  const defaults = defaultSetup(workspace, survey, name);
  const form = request.form ?? defaults.form;
  const hosts = request.hosts ?? defaults.hosts();
  const draft = draftInstall(workspace, framework, survey, form, hosts);
  const pieces = new Map(draft.pieces.map((piece) => [placeOf(root, piece), piece]));
  const damage = survey.damage.find(
    ({ path, ids }) => pieces.get(path)?.kind === 'block' || ids.some((id) => form === 'rules' || sameName(id, name)),
  );
  if (damage) throw damage.error;

  const leaving = replacedBy(survey, name, form);
  const records = readInstallRecords(workspace.root, root);
  const own = records.find((record) => sameName(record.framework, name));
  const replaces = [...new Set(leaving.map(({ id }) => id))].filter((id) => !sameName(id, name));
  const isSpent = ({ framework: other, form: itsForm }: InstallRecord): boolean =>
    replaces.includes(other) ||
    (form === 'rules' && itsForm === 'rules' && !survey.found.some(({ id }) => id === other));
  const spent = records.filter((record) => record !== own && isSpent(record));
  const earlier = own ? [own, ...spent] : spent;

  const paths = [...pieces.keys()];
  const kept = keptFolders(survey, paths, recordedFolders(root, records));
  const hostIds = hosts.map(({ id }) => id);
  const wanted = new Map(
    [...pieces].map(([path, piece]): [string, Wanted] => {
      const place = { ...(piece.kind !== 'block' && { path: piece.path }), ...keepField(root, path, kept) };
      return [
        path,
        { ...piece, id: name, fields: { as: form, hosts: hostIds.join(), ...place, gist: gistOf(piece.text) } },
      ];
    }),
  );
  const changes = planFiles(survey, leaving, wanted, { bases: own?.bases ?? {}, keepEdits: request.keepEdits });
  const folders = removableFolders(root, changes, earlier, kept);
  const keepsStateFolder =
    records.some((record) => record.keepsStateFolder) || isEmptyFolder(dirname(recordsFolder(workspace.root)));
  const record = planRecord(workspace.root, own, changes, {
    framework: name,
    target: targetName(workspace.root, root),
    form,
    hosts: hostIds,
    folders: folders.map((folder) => portablePath(root, folder)),
    ...(keepsStateFolder && { keepsStateFolder }),
    bases: Object.fromEntries(draft.pieces.map(({ text }) => [sumOf(text), text])),
  });
  return {
    root,
    // With hand edits to merge, the record's interim form is what goes first.
    changes: [
      ...record.filter(({ interim }) => !interim),
      ...changes,
      ...record.filter(({ interim }) => interim),
      ...guards(survey, changes),
    ],
    pruneFolders: folders.filter((folder) => isFolder(folder) && !paths.some((path) => isWithin(folder, path))),
    framework: name,
    workspaceRoot: workspace.root,
    spentRecords: spent.map((old) => recordPath(workspace.root, old.framework, old.target)),
    keepsStateFolder,
    warnings: [
      ...framework.warnings,
      ...draft.warnings,
      ...changes.flatMap((change) => readingProblems(change, wanted.get(change.path), draft.reached)),
    ],
    form,
    hosts,
    reached: draft.reached,
    replaces,
  };
}

/** It needs neither the framework nor a record: the markers are enough. */
export function planUninstall(workspaceRoot: string, { name, root, keepEdits }: Request): LifecyclePlan {
  const survey = surveyRepository(root);
  const damage = survey.damage.find(({ ids }) => ids.some((id) => sameName(id, name)));
  if (damage) throw damage.error;
  const leaving = survey.found.filter(({ id }) => sameName(id, name));
  const records = readInstallRecords(workspaceRoot, root).filter(({ framework }) => sameName(framework, name));
  const changes = planFiles(survey, leaving, new Map(), { bases: {}, keepEdits });
  const record = recordPath(workspaceRoot, name, targetName(workspaceRoot, root));
  return {
    root,
    changes,
    pruneFolders: removableFolders(root, changes, records, keptFolders(survey, [], [])).filter(isFolder),
    framework: leaving[0]?.id ?? name,
    workspaceRoot,
    spentRecords: [...unfinishedCopies(record), ...(readBytes(record) ? [record] : [])],
    keepsStateFolder: records.some(({ keepsStateFolder }) => keepsStateFolder),
    warnings: [],
  };
}

function placeOf(root: string, { path }: Piece): string {
  assertInside(root, spelling(root, path));
  return fileAt(root, path);
}

/** The plan rests on these files too, so a run that changes one meanwhile has it made again. */
function guards({ bytes }: Survey, changes: readonly Change[]): Change[] {
  return [...bytes]
    .filter(([path]) => !changes.some((change) => change.path === path))
    .map(([path, content]) => ({ ...changeOf(path, content, content), internal: true }));
}

// Add, update, sync and remove. Each fetches what it needs and returns a plan, which `applySources` carries out.
import { relative, resolve } from 'node:path';
import { didYouMean } from '../../base/did-you-mean.js';
import { UsageError, UserError } from '../../base/errors.js';
import { foldName } from '../../base/words.js';
import { realPath } from '../../disk/paths.js';
import { type Address, gitAddress, isLocalPath, parseAddress } from '../../remote/address.js';
import type { Connection } from '../../remote/content.js';
import { LOCK_FILE, readLock, shortRevision } from '../../remote/lock-file.js';
import { type ListedSource, sourceNameProblem } from '../../workspace/sources.js';
import { openWorkspace, ownFile, type Workspace } from '../../workspace/workspace.js';
import { type Arrival, fetchNew, fetchSource, stateOf } from './fetch-source.js';
import { planSources, type SourcesPlan } from './plan-sources.js';

export interface SourceJob extends Connection {
  /** Asked before connecting to sources that a file lists and that this workspace has not synced. Throws on a no. */
  confirm(sources: readonly ListedSource[]): Promise<void>;
}

/** Read once the fetching is over, so that the plan rests on the files as they are by then. */
function plan(job: SourceJob, arrivals: readonly Arrival[], removed?: readonly string[]): Promise<SourcesPlan> {
  return planSources(openWorkspace(job.root, job.env), job.env, arrivals, removed);
}

export async function planAdd(
  job: SourceJob,
  typed: string,
  options: { readonly as?: string | undefined; readonly path?: string | undefined } = {},
): Promise<SourcesPlan> {
  const problem = options.as === undefined ? undefined : sourceNameProblem(options.as);
  if (problem) throw new UsageError(`"${options.as}" cannot name a source: ${problem}.`);
  const { root, sources } = openWorkspace(job.root, job.env);
  const arrival = await fetchNew(typedAddress(root, typed, options.path), job);
  const { address } = arrival;
  // Adding a source again, with another ref, moves it there.
  const same = sources.find((source) => source.address.location === address.location);
  const isTaken = (name: string): boolean =>
    sourceNameProblem(name) !== undefined ||
    sources.some((one) => one !== same && foldName(one.name) === foldName(name));
  if (same && (options.as ?? same.name) !== same.name)
    throw new UserError(`${address.location} is already the source ${same.name}.`, 'Rename it in forgent.yaml.');
  if (options.as && isTaken(options.as)) throw new UserError(`Another source is called ${options.as}.`);
  let name = same?.name ?? options.as ?? address.name;
  for (let number = 2; isTaken(name); number++) name = `${address.name}-${number}`;
  const cautions = [
    address.credential &&
      'The credential in the URL is used this once and not stored, so a sync or an update goes without it.',
    address.text.startsWith('file:') &&
      'A file URL works only on this machine. A relative path, or a host, can be shared.',
  ];
  return plan(job, [{ ...arrival, name, warnings: [...arrival.warnings, ...cautions.flatMap((one) => one || [])] }]);
}

/** A path is typed from the current folder, and stored from the workspace. */
function typedAddress(root: string, typed: string, folder: string | undefined): Address {
  const address = parseAddress(typed);
  const { credential } = address;
  if (address.kind === 'site' && folder !== undefined) return { ...gitAddress(address.text, '', folder), credential };
  if (address.kind !== 'git') {
    if (folder !== undefined) throw new UsageError('--path is for a git repository.');
    return address;
  }
  const way = isLocalPath(address.url) && relative(root, realPath(resolve(address.url))).replaceAll('\\', '/');
  const url = way === false ? address.url : isLocalPath(way) ? way : `./${way}`;
  return { ...gitAddress(url, address.ref ?? '', folder ?? address.folder), credential };
}

export async function planUpdate(job: SourceJob, names: readonly string[]): Promise<SourcesPlan> {
  const workspace = openWorkspace(job.root, job.env);
  const chosen = names.length > 0 ? findSources(workspace, names) : workspace.sources;
  const unknown = chosen.filter(({ folder }) => !folder);
  if (unknown.length > 0) await job.confirm(unknown);
  const arrivals: Arrival[] = [];
  for (const source of chosen) arrivals.push(await fetchSource(source, job));
  return plan(job, arrivals);
}

/** The sources that a sync would fetch. With `frozen`, it throws where the lock file would not do as it is. */
export function sourcesToSync(workspace: Workspace, frozen: boolean): ListedSource[] {
  const states = workspace.sources.map((source) => ({ source, state: stateOf(source) }));
  const { pins, damage } = readLock(ownFile(workspace.root, LOCK_FILE));
  const differences = [
    ...(damage ? [damage.message] : []),
    ...states.flatMap(({ source: { name, address, folder }, state }) => {
      if (state === 'not locked') return `${LOCK_FILE} does not have ${name} (${address.text}).`;
      return state === 'edited' ? `The copy of ${name} in ${folder} has been changed.` : [];
    }),
    ...pins
      .filter((pin) => !workspace.sources.some(({ address }) => address.text === pin.source))
      .map(() => `${LOCK_FILE} has a source that forgent.yaml does not list.`),
  ];
  if (frozen && differences.length > 0) throw new UserError(differences.join('\n'), WITHOUT_FROZEN);
  return states.flatMap(({ source, state }) => (state === 'synced' ? [] : source));
}

const WITHOUT_FROZEN = `Run library sync without --frozen, and commit ${LOCK_FILE} if it changes.`;

export async function planSync(job: SourceJob, frozen = false): Promise<SourcesPlan> {
  const wanted = sourcesToSync(openWorkspace(job.root, job.env), frozen);
  const unknown = wanted.filter(({ folder }) => !folder);
  if (unknown.length > 0) await job.confirm(unknown);
  const arrivals: Arrival[] = [];
  for (const source of wanted) {
    const { name, pin: locked } = source;
    const arrival = await fetchSource(source, job, locked?.revision);
    const { pin } = arrival;
    if (locked && (pin.fetched ?? pin.hash) !== (locked.fetched ?? locked.hash)) {
      throw new UserError(
        `${name} does not have the content that ${LOCK_FILE} records for ${shortRevision(locked)}. Nothing was changed.`,
        `To read what it has now, run: forgent-wizard library update ${name}`,
      );
    }
    if (locked && frozen && pin.hash !== locked.hash)
      throw new UserError(`This release imports ${name} differently from the one that locked it.`, WITHOUT_FROZEN);
    arrivals.push(locked ? { ...arrival, pin: { ...pin, revision: locked.revision } } : arrival);
  }
  const planned = await plan(job, arrivals);
  return frozen ? { ...planned, changes: [] } : planned;
}

export function planRemove(job: SourceJob, names: readonly string[]): Promise<SourcesPlan> {
  const removed = findSources(openWorkspace(job.root, job.env), names).map(({ name }) => name);
  return plan(job, [], removed);
}

/** By name or by address. */
function findSources({ sources }: Workspace, names: readonly string[]): ListedSource[] {
  const found = names.map((typed) => {
    const source = sources.find(
      ({ name, address }) => foldName(name) === foldName(typed) || [address.text, address.location].includes(typed),
    );
    if (source) return source;
    const hint = didYouMean(
      typed,
      sources.map(({ name }) => name),
    );
    const shown = typed.replace(/:\/\/[^/]*@/, '://');
    throw new UsageError(`There is no source "${shown}".`, hint ?? 'See: forgent-wizard library list');
  });
  return [...new Set(found)];
}

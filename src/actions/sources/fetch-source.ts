import { UserError } from '../../base/errors.js';
import { SIZE_LIMITS } from '../../base/limits.js';
import { readTree, type Tree } from '../../disk/tree.js';
import { type Address, gitAddress } from '../../remote/address.js';
import { fetchRegistry } from '../../remote/clawhub.js';
import { type Connection, type Fetched, FOLDER_LITTER, hashTree, isInOwnForm } from '../../remote/content.js';
import { fetchGit } from '../../remote/git.js';
import type { Pin } from '../../remote/lock-file.js';
import { fetchSite, NoIndex } from '../../remote/site.js';
import { importAsLibrary } from '../../sharing/import/as-library.js';
import type { ListedSource } from '../../workspace/sources.js';

/** A source that has been fetched, and so far is only in memory. */
export interface Arrival extends Omit<Fetched, 'revision'> {
  readonly name: string;
  readonly address: Address;
  readonly pin: Pin;
}

/** Fetches `revision`, or else the newest that the address allows, as a library. */
export async function fetchSource(
  { name, address }: Pick<ListedSource, 'name' | 'address'>,
  connection: Connection,
  wanted?: string,
): Promise<Arrival> {
  connection.note(`Fetching ${address.text}`);
  const { revision, ...fetched } = await fetchFiles(address, connection, wanted);
  const pin = { source: address.text, revision, hash: hashTree(fetched.files) };
  if (isInOwnForm([...fetched.files.keys()])) return { ...fetched, name, address, pin };
  const imported = await importAsLibrary(fetched.files, address.name);
  const warnings = [...fetched.warnings, ...imported.warnings];
  if (imported.files.size === 0)
    throw new UserError([`${address.text} has no component, skill or prompt.`, ...warnings].join('\n'));
  const { files } = imported;
  return { ...fetched, name, address, files, warnings, pin: { ...pin, hash: hashTree(files), fetched: pin.hash } };
}

function fetchFiles(address: Address, connection: Connection, revision?: string): Promise<Fetched> {
  if (address.kind === 'git') return fetchGit(address, connection, revision);
  return address.kind === 'site' ? fetchSite(address, connection) : fetchRegistry(address, connection, revision);
}

/** For an address that was just typed: a web address with no index may be a repository on a host of one's own. */
export async function fetchNew(address: Address, connection: Connection): Promise<Arrival> {
  try {
    return await fetchSource({ name: address.name, address }, connection);
  } catch (error) {
    if (!(error instanceof NoIndex)) throw error;
    const repository = { ...gitAddress(address.text, '', ''), credential: address.credential };
    return fetchSource({ name: repository.name, address: repository }, connection).catch((second) => {
      throw second instanceof UserError ? new UserError(`${error.message}\n${second.message}`, second.hint) : second;
    });
  }
}

export function filesOf({ folder }: Pick<ListedSource, 'folder'>): Tree {
  const files = folder ? [...readTree(folder, SIZE_LIMITS.source)] : [];
  return new Map(files.filter(([path]) => !FOLDER_LITTER.test(path)));
}

export type SourceState = 'synced' | 'edited' | 'not synced' | 'not locked';

/** Reads the whole copy, which a build never does. */
export function stateOf({ pin, folder }: Pick<ListedSource, 'pin' | 'folder'>): SourceState {
  if (!pin) return 'not locked';
  if (!folder) return 'not synced';
  return hashTree(filesOf({ folder })) === pin.hash ? 'synced' : 'edited';
}

import { attempt, UserError } from '../base/errors.js';
import { isFolder } from '../disk/read.js';
import { type Address, parseAddress, SOURCE_NAME } from '../remote/address.js';
import { cacheFolderOf } from '../remote/cache.js';
import type { Lock, Pin } from '../remote/lock-file.js';
import type { Config } from './config.js';

/** An entry of `sources:`. */
export interface ListedSource {
  readonly name: string;
  readonly address: Address;
  /** Undefined when the lock file has none for this address. */
  readonly pin: Pin | undefined;
  /** Undefined until it has been synced for this workspace. */
  readonly folder: string | undefined;
}

export function sourceNameProblem(name: string): string | undefined {
  if (/^(workspace|built-in)$/i.test(name)) return 'another library is called that';
  return SOURCE_NAME.test(name) ? undefined : 'it must start with a letter, and hold only letters, digits, . _ and -';
}

export function listSources(
  root: string,
  { sources = {} }: Config,
  configLabel: string,
  lock: Lock,
  env: NodeJS.ProcessEnv,
): ListedSource[] {
  return Object.entries(sources).map(([name, written]) => {
    const problem = sourceNameProblem(name);
    if (problem) throw new UserError(`${configLabel}: sources: "${name}" cannot name a source: ${problem}.`);
    const address = attempt(() => parseAddress(written));
    if (address instanceof UserError)
      throw new UserError(`${configLabel}: sources.${name}: ${address.message}`, address.hint);
    const pin = lock.pins.find(({ source }) => source === address.text);
    const folder = pin && cacheFolderOf(root, pin, env);
    return { name, address, pin, folder: folder && isFolder(folder) ? folder : undefined };
  });
}

export function absenceOf(sources: readonly ListedSource[]): UserError | undefined {
  const absent = sources.filter(({ folder }) => !folder);
  if (absent.length === 0) return undefined;
  const lines = absent.map(({ name, address }) => `The source ${name} (${address.text}) is not synced here.`);
  return new UserError(lines.join('\n'), 'Run: forgent-wizard library sync');
}

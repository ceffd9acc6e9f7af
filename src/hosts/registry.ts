import { didYouMean } from '../base/did-you-mean.js';
import { attempt, UsageError } from '../base/errors.js';
import { foldName, listInWords } from '../base/words.js';
import { exists } from '../disk/read.js';
import { agentsmd, ROLE_FILES } from './agents/agentsmd.js';
import { claude } from './agents/claude.js';
import { CODEX_OVERRIDE, codex } from './agents/codex.js';
import { copilot } from './agents/copilot.js';
import { cursor } from './agents/cursor.js';
import { gemini } from './agents/gemini.js';
import { opencode } from './agents/opencode.js';
import { AGENTS_MD, type Host } from './host.js';
import { spelling } from './places.js';

export const HOSTS: readonly Host[] = [agentsmd, copilot, claude, cursor, gemini, opencode, codex];

/** The user's files that may hold a block of ours, the most widely read first. */
export const SHARED_FILES = [
  ...new Set([AGENTS_MD, CODEX_OVERRIDE, ...HOSTS.flatMap((host) => host.instructions({ textOf: () => undefined }))]),
];

/** Every kind of file that is ours as a whole. */
export const FORMATS = new Set([
  ROLE_FILES,
  ...HOSTS.flatMap((host) => [host.skills, host.agents, host.scopedRules, host.orchestrator ?? []].flat()),
]);

/** In our own order, so that the order of the names changes no byte. `source` says where they were written. */
export function parseHosts(names: readonly string[], source = ''): Host[] {
  const ids = HOSTS.map(({ id }) => id);
  const all = `Choose from ${listInWords(ids)}.`;
  const typed = names.flatMap((name) => name.split(/[,\s]+/)).filter(Boolean);
  if (typed.length === 0) throw new UsageError(`${source}No host is named.`, all);
  const idOf = (name: string): string => foldName(name).replace(/[._]/g, '');
  const unknown = typed.find((name) => !ids.includes(idOf(name)));
  if (unknown === undefined) return hostsWithIds(typed.map(idOf));
  throw new UsageError(
    `${source}Unknown host "${unknown}".`,
    [didYouMean(unknown, ids), all].filter(Boolean).join(' '),
  );
}

export function hostsWithIds(ids: readonly string[]): Host[] {
  return HOSTS.filter(({ id }) => ids.includes(id));
}

export function detectHosts(root: string): Host[] {
  return HOSTS.filter(({ signs }) => signs.some((sign) => attempt(() => exists(spelling(root, sign))) === true));
}

import { didYouMean } from '../base/did-you-mean.js';
import { UsageError } from '../base/errors.js';
import { foldName, listInWords } from '../base/words.js';
import { agentsmd } from './agents/agentsmd.js';
import { claude } from './agents/claude.js';
import { codex } from './agents/codex.js';
import { copilot } from './agents/copilot.js';
import { cursor } from './agents/cursor.js';
import { gemini } from './agents/gemini.js';
import { openclaw } from './agents/openclaw.js';
import { opencode } from './agents/opencode.js';
import type { Host } from './host.js';

export const HOSTS: readonly Host[] = [agentsmd, copilot, claude, cursor, gemini, opencode, codex, openclaw];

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

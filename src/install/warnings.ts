import { join } from 'node:path';
import { plural } from '../base/words.js';
import { displayPath } from '../disk/paths.js';
import type { Change } from '../disk/plan.js';
import { decodeText } from '../formats/decode.js';
import { PLACEHOLDER_MARK } from '../framework/compose/passage.js';
import { agentsmd } from '../hosts/agents/agentsmd.js';
import { AGENTS_MD, type Form, type Host } from '../hosts/host.js';
import { spelling } from '../hosts/places.js';
import { HOSTS } from '../hosts/registry.js';
import { shellQuote } from '../system/shell-quote.js';
import type { InstallContent, InstallSource, Piece } from './forms/types.js';

export function draftWarnings(subject: InstallSource, draft: InstallContent, form: Form): string[] {
  const rebuild = `forgent-wizard build ${shellQuote(subject.framework.name)}`;
  const hasPlaceholder = subject.skill.body.includes(PLACEHOLDER_MARK);
  return [
    ...draft.reached.flatMap(({ caveats }) => caveats?.[form] ?? []),
    ...displacements(subject, draft),
    ...misspellings(subject, draft),
    ...rewrites(subject, draft),
    ...(hasPlaceholder ? [`The text still has a placeholder. Add the component, then run: ${rebuild}`] : []),
  ];
}

/** A host that loads one file only drops the user's for a new AGENTS.md. */
function displacements({ hosts, repository }: InstallSource, { pieces }: InstallContent): string[] {
  if (!pieces.some(({ path }) => path === AGENTS_MD)) return [];
  return hosts.flatMap(({ loads, instructions, title }) => {
    const [now] = instructions(repository);
    return loads === 'one' && now !== AGENTS_MD ? [`With an AGENTS.md in place, ${title} no longer reads ${now}.`] : [];
  });
}

function misspellings({ root }: InstallSource, { pieces }: InstallContent): string[] {
  return pieces.flatMap(({ path }) => {
    const spelt = spelling(root, path);
    return spelt === join(root, path) ? [] : [`Rename ${displayPath(spelt)}: on Linux, hosts look only for ${path}.`];
  });
}

/** Making a line inert can break a code sample in it, so the user hears of it. */
function rewrites({ skill }: InstallSource, { pieces }: InstallContent): string[] {
  const squeeze = (line: string): string => line.replace(/[ `]/g, '');
  const given = new Set(skill.body.split('\n').filter((line) => /[!@$#{\]]/.test(line)));
  const squeezed = new Set([...given].map(squeeze));
  const written = new Set(pieces.flatMap(({ text }) => text.split('\n')));
  const changed = [...written].filter((line) => !given.has(line) && squeezed.has(squeeze(line)));
  if (changed[0] === undefined) return [];
  const example = changed[0].length > 60 ? `${changed[0].slice(0, 59)}…` : changed[0];
  return [`Text that a host would run or expand was made inert with a space or backticks, as in: ${example}`];
}

/** Why a host would not get all of a file. Whoever reads AGENTS.md may be any of them. */
export function readingProblems({ path, after }: Change, piece: Piece | undefined, hosts: readonly Host[]): string[] {
  if (!piece || !after) return [];
  const label = displayPath(path);
  const readers = hosts.includes(agentsmd) && piece.kind === 'block' ? HOSTS : hosts;
  const { encoding } = decodeText(after, label).style;
  return [
    ...readers.flatMap(({ title, oversize }) => {
      const effect = oversize?.(piece.path, after);
      return effect ? [`${label} has ${plural(after.length, 'byte')}, and ${title} ${effect}.`] : [];
    }),
    ...(encoding === 'utf-8' ? [] : [`${label} stays in ${encoding}, but hosts read it as UTF-8.`]),
  ];
}

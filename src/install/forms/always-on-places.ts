// Which files hold a text that every chosen host must load once, unasked.
import { dirname, join, resolve } from 'node:path';
import { memoize } from '../../base/memoize.js';
import { portablePath } from '../../disk/paths.js';
import { nestMarkdown, scanMarkdown } from '../../formats/markdown.js';
import { AGENTS_MD, type Format, type Host, pathOf, type Rule } from '../../hosts/host.js';
import { fileAt, linkTarget, spelling } from '../../hosts/places.js';
import { sharedFiles } from '../../hosts/site.js';
import type { Skill } from '../../hosts/skill.js';
import { fewestPlaces } from './minimal-files.js';
import { importsOf } from './own-instructions.js';
import { blockPiece, filePiece } from './pieces.js';
import type { InstallSource, Piece } from './types.js';

export interface Holder {
  readonly path: string;
  /** Undefined for a file of the user's, which gets a block. */
  readonly format: Format<Rule> | undefined;
  readonly readers: readonly Host[];
}

export interface Placement {
  readonly holders: readonly Holder[];
  /** Blocks that only import a holder. */
  readonly imports: readonly Piece[];
  readonly loadedTwiceBy: readonly Host[];
}

/** A host, with the real paths of all that it loads. A file that it also imports is there twice. */
interface Reader {
  readonly host: Host;
  readonly loads: readonly string[];
  readonly overhears: readonly string[];
}

/** With `mayImport`, one file imports another where a second copy would reach some host twice. */
export function placeAlwaysOn(source: InstallSource, hosts: readonly Host[], mayImport: boolean): Placement {
  const { root } = source.site;
  const real = memoize((name: string) => placeOf(source, name));
  const readers = readersOf(source, hosts, real);
  const chosen = fewestPlaces(
    readers.map(({ loads }) => loads),
    readers.map(({ overhears }) => overhears),
  );
  const candidates = [...sharedFiles(source.site), ...hosts.flatMap((host) => ruleFileOf(source, host))];
  const names = new Map<string, string>();
  for (const name of candidates) if (!names.has(real(name))) names.set(real(name), name);
  const nameOf = (place: string): string => names.get(place) ?? '';
  const places = [...names.keys()].filter((place) => chosen.includes(place));

  // A host that loads every host's file would get each copy, so the others import the one that it has.
  const greedy = (mayImport && readers.find(({ host }) => host.loads === 'every')?.loads) || [];
  const shared = places.find((place) => greedy.includes(place));
  const canImport = (place: string): boolean =>
    hosts.some(({ loads, importsIn }) => loads !== 'every' && importsIn?.includes(nameOf(place)));
  const holderOf = (place: string): string =>
    shared && canImport(place) && (greedy.includes(place) || shared === real(AGENTS_MD)) ? shared : place;
  const holders = places.filter((place) => holderOf(place) === place);
  return {
    holders: holders.map((holder) => ({
      path: nameOf(holder),
      format: hosts.find((host) => ruleFileOf(source, host).includes(nameOf(holder)))?.ruleFile,
      readers: readers
        .filter(({ loads }) => loads.some((one) => places.includes(one) && holderOf(one) === holder))
        .map(({ host }) => host),
    })),
    imports: places
      .filter((place) => !holders.includes(place))
      .map((place) => {
        const way = portablePath(dirname(join(root, nameOf(place))), spelling(root, nameOf(holderOf(place))));
        return { kind: 'block', path: nameOf(place), text: `@${way}` };
      }),
    loadedTwiceBy: readers
      .filter(({ loads, overhears }) => [...loads, ...overhears].filter((place) => holders.includes(place)).length > 1)
      .flatMap(({ host }) => (host.loads === 'one' ? [] : [host])),
  };
}

function readersOf(source: InstallSource, hosts: readonly Host[], realOf: (name: string) => string): Reader[] {
  const { repository, skill } = source;
  const real = (names: readonly string[]): string[] => [...new Set(names.map(realOf))];
  const needed = hosts.flatMap((host) => (host.ruleFile ? [] : host.instructions(repository)));
  return hosts.map((host) => {
    const all = host.instructions(repository);
    const own = all.filter((name) => host.importsIn?.includes(name));
    const kept = own.filter((name) => repository.textOf(name) !== undefined);
    // A host with a rule file turns to a shared file only if it is its own, or another host needs it anyway.
    const usable = host.ruleFile
      ? [...kept, ...ruleFileOf(source, host), ...own, ...all.filter((name) => needed.includes(name))]
      : all;
    const loads = [...real(usable), ...real(own.flatMap((name) => importsOf(source, name)))];
    const overhears = real([...all, ...(host.overhears?.(skill.name) ?? [])]).filter((one) => !loads.includes(one));
    return { host, loads, overhears };
  });
}

function ruleFileOf({ skill }: InstallSource, { ruleFile }: Host): string[] {
  return ruleFile ? [pathOf(ruleFile, skill.name)] : [];
}

/** A link that git checked out as text is still one after an earlier release has added a block to it. */
function placeOf({ site: { root }, repository }: InstallSource, name: string): string {
  const text = repository.textOf(name);
  const target = text ? linkTarget(root, resolve(root, name), text) : undefined;
  return fileAt(root, target ?? name);
}

export function holderPiece(source: InstallSource, { path, format }: Holder, item: Skill): Piece {
  if (format) return { ...filePiece(source, format, { ...item, globs: [] }), isAlwaysOn: true };
  // A document has one title, as Markdown linters insist.
  const { lines } = scanMarkdown(source.repository.textOf(path) ?? '');
  const hasTitle = lines.some(
    ({ text, fenced, heading }) => heading?.level === 1 || (!fenced && /^(<h1\b|title:)/i.test(text)),
  );
  const body = hasTitle ? nestMarkdown(item.body, 2) : item.body;
  return { ...blockPiece(source, path, { ...item, body }), isAlwaysOn: true };
}

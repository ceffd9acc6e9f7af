import { dirname, join } from 'node:path';
import { UserError } from '../../base/errors.js';
import { listInWords } from '../../base/words.js';
import { portablePath } from '../../disk/paths.js';
import { nestMarkdown, scanMarkdown } from '../../formats/markdown.js';
import { HEADINGS } from '../../framework/compose/documents.js';
import { inert } from '../../hosts/escape-host-syntax.js';
import { AGENTS_MD, type Host, pathOf } from '../../hosts/host.js';
import { fileAt, spelling } from '../../hosts/places.js';
import { SHARED_FILES } from '../../hosts/registry.js';
import { skillName } from '../../hosts/skill.js';
import { fewestFiles, fewestPlaces } from './minimal-files.js';
import { cutDomain, domainsOf } from './sections.js';
import { asFile, type InstallContent, type InstallSource, type Piece } from './types.js';

/** A host, with the real paths of all that it loads. A file that it also imports is there twice. */
interface Reader {
  readonly host: Host;
  readonly loads: readonly string[];
}

export function draftRules(subject: InstallSource): InstallContent {
  const { root, hosts, skill } = subject;
  const real = (name: string): string => fileAt(root, name);
  const ruleFileOf = ({ ruleFile }: Host): string[] => (ruleFile ? [pathOf(ruleFile, skill.name)] : []);
  const readers = hosts.map((host): Reader => {
    const own = host.instructions(subject.repository);
    const imported = own.filter((name) => host.importsIn?.includes(name)).flatMap((name) => importsOf(subject, name));
    return { host, loads: [...new Set([...ruleFileOf(host), ...own].map(real)), ...new Set(imported.map(real))] };
  });
  const chosen = fewestPlaces(readers.map(({ loads }) => loads));
  const names = new Map([...SHARED_FILES, ...hosts.flatMap(ruleFileOf)].reverse().map((name) => [real(name), name]));
  const places = [...names.keys()].reverse().filter((place) => chosen.includes(place));

  // A host that loads every host's file would get each copy, so the others import the one that it has.
  const greedy = readers.find(({ host }) => host.loads === 'every')?.loads ?? [];
  const source = places.find((place) => greedy.includes(place));
  const canImport = (place: string): boolean =>
    hosts.some(({ loads, importsIn }) => loads !== 'every' && importsIn?.includes(names.get(place) ?? ''));
  const holderOf = (place: string): string =>
    source && canImport(place) && (greedy.includes(place) || source === real(AGENTS_MD)) ? source : place;
  const readersOf = (holder: string): Host[] =>
    readers
      .filter(({ loads }) => loads.some((one) => places.includes(one) && holderOf(one) === holder))
      .map(({ host }) => host);

  const scopable = places.filter((place) => holderOf(place) === place && readersOf(place).every(hasScopes));
  const scoped = draftScoped(
    subject,
    hosts.filter((host) => scopable.some((place) => readersOf(place).includes(host))),
  );
  const pieces = places.map((place): Piece => {
    const path = names.get(place) ?? '';
    const holder = holderOf(place);
    if (holder !== place)
      return {
        kind: 'block',
        path,
        text: `@${portablePath(dirname(join(root, path)), spelling(root, names.get(holder) ?? ''))}`,
      };
    const body = scopable.includes(place) ? scoped.rest : skill.body;
    const format = hosts.find((host) => ruleFileOf(host).includes(path))?.ruleFile;
    if (format) return asFile({ path, text: format.text({ ...skill, body, globs: [] }) });
    return { kind: 'block', path, text: inert(body, ['imports']) };
  });

  const holders = places.filter((place) => holderOf(place) === place);
  const twice = readers
    .filter(({ host, loads }) => host.loads !== 'one' && loads.filter((place) => holders.includes(place)).length > 1)
    .map(
      ({ host }) => `${host.title} will load the text twice: it reaches it by two of the files that the hosts need.`,
    );
  return { pieces: [...pieces, ...scoped.pieces], warnings: [...twice, ...scoped.warnings], reached: hosts };
}

function hasScopes({ scopedRules }: Host): boolean {
  return scopedRules.length > 0;
}

/** The shared files that the user's own text in `name` pulls in. */
function importsOf({ root, repository }: InstallSource, name: string): string[] {
  const prose = scanMarkdown(repository.textOf(name) ?? '').lines.filter(({ fenced }) => !fenced);
  const written = prose.flatMap(({ text }) => text.match(/(?<=(?:^|\s)@)[\w./-]{1,100}\.md/g) ?? []);
  const paths = written.map((path) => join(root, dirname(name), path));
  return SHARED_FILES.filter((shared) => paths.includes(spelling(root, shared)));
}

/** Moves each domain that has globs into files of its own, for the `scoping` hosts. */
function draftScoped(
  subject: InstallSource,
  scoping: readonly Host[],
): Omit<InstallContent, 'reached'> & { rest: string } {
  const { workspace, framework, hosts, root, skill } = subject;
  const inline = { rest: skill.body, pieces: [], warnings: [] };
  if (!hosts.some(hasScopes) || !skill.body.includes(HEADINGS.project)) return inline;
  const domains = domainsOf(workspace, framework);
  if (domains instanceof UserError) return { ...inline, warnings: [`Domains stay always on. ${domains.message}`] };
  let rest = skill.body;
  const rules = domains.flatMap((domain) => {
    const cut = cutDomain(rest, domain);
    if (domain.globs.length === 0 || cut.body === '') return [];
    rest = cut.rest;
    const name = `${skill.name}-${skillName(domain.name.replaceAll('_', '-'))}`;
    const body = `# ${domain.title}\n\n${nestMarkdown(cut.body, 2)}\n`;
    return [{ name, description: `Guidance for ${domain.title}`, globs: domain.globs, body }];
  });
  const files = rules.flatMap((rule) =>
    fewestFiles(
      root,
      scoping.map(({ scopedRules }) => scopedRules),
      rule,
    ),
  );
  const others = hosts.filter((host) => hasScopes(host) && !scoping.includes(host));
  const wouldRepeat = others.some(({ scopedRules }) =>
    scopedRules.some(({ folder }) => files.some(({ path }) => path.startsWith(`${folder}/`))),
  );
  const unscoped = (wouldRepeat ? hosts.filter(hasScopes) : others).map(({ title }) => title);
  const why = `Domains are always on for ${listInWords(unscoped)}: the text is shared with a host that cannot scope it.`;
  const warnings = rules.length > 0 && unscoped.length > 0 ? [why] : [];
  return wouldRepeat ? { ...inline, warnings } : { rest, pieces: files.map(asFile), warnings };
}

import { UserError } from '../../base/errors.js';
import { listInWords, oneLine } from '../../base/words.js';
import { nestMarkdown } from '../../formats/markdown.js';
import { HEADINGS } from '../../framework/compose/documents.js';
import { membersIfResolved } from '../../framework/recipe/selection.js';
import type { Host } from '../../hosts/host.js';
import { skillName } from '../../hosts/skill.js';
import { holderPiece, placeAlwaysOn } from './always-on-places.js';
import { fewestFiles } from './minimal-files.js';
import { cutDomain, domainsOf } from './sections.js';
import type { InstallContent, InstallSource, Piece } from './types.js';

export function draftRules(source: InstallSource): InstallContent {
  const { hosts, skill } = source;
  const { holders, imports, loadedTwiceBy } = placeAlwaysOn(source, hosts, true);
  const scopable = holders.filter(({ readers }) => readers.every(hasScopes));
  const scoped = draftScoped(
    source,
    hosts.filter((host) => scopable.some(({ readers }) => readers.includes(host))),
  );
  const pieces = holders.map((holder) =>
    holderPiece(source, holder, { ...skill, body: scopable.includes(holder) ? scoped.rest : skill.body }),
  );
  const twice = loadedTwiceBy.map(
    ({ title }) => `${title} will load the text twice: it reaches it by two of the files that the hosts need.`,
  );
  return {
    pieces: [...pieces, ...imports, ...scoped.pieces, ...draftIdentity(source)],
    warnings: [...twice, ...scoped.warnings],
    reached: hosts,
  };
}

function draftIdentity({ workspace, framework, hosts, title }: InstallSource): Piece[] {
  return hosts.flatMap(({ identityFile: path }) => {
    if (!path) return [];
    const members = membersIfResolved(workspace, framework.recipe);
    const vibe = members.find(({ kind, chosen }) => kind === 'personas' && chosen)?.component?.meta.description;
    return { kind: 'block', path, text: `- Name: ${title}${vibe ? `\n- Vibe: ${oneLine(vibe)}` : ''}` };
  });
}

function hasScopes({ scopedRules }: Host): boolean {
  return scopedRules.length > 0;
}

/** Moves each domain that has globs into files of its own, for the `scoping` hosts. */
function draftScoped(
  subject: InstallSource,
  scoping: readonly Host[],
): Omit<InstallContent, 'reached'> & { rest: string } {
  const { workspace, framework, hosts, skill } = subject;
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
      subject,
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
  return wouldRepeat ? { ...inline, warnings } : { rest, pieces: files, warnings };
}

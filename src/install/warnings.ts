import { basename, resolve } from 'node:path';
import { attempt, UserError } from '../base/errors.js';
import { listInWords, plural } from '../base/words.js';
import { displayPath, realPath } from '../disk/paths.js';
import type { Change } from '../disk/plan.js';
import { decodeText } from '../formats/decode.js';
import { HEADINGS } from '../framework/compose/documents.js';
import { LEARNING_HEADINGS } from '../framework/compose/learning.js';
import { PLACEHOLDER_MARK } from '../framework/compose/passage.js';
import { agentsmd } from '../hosts/agents/agentsmd.js';
import { type Form, type Host, pathOf } from '../hosts/host.js';
import { spelling, textLinkOn } from '../hosts/places.js';
import { HOSTS } from '../hosts/registry.js';
import { codeFileOf } from '../hosts/set-code-aside.js';
import { shellQuote } from '../system/shell-quote.js';
import { homeFolder } from '../system/user-folders.js';
import { cutDomain, cutSection, domainsOf } from './forms/sections.js';
import type { InstallContent, InstallSource, Piece } from './forms/types.js';
import type { Found } from './state/survey.js';

export function draftWarnings(subject: InstallSource, draft: InstallContent, form: Form): string[] {
  const rebuild = `forgent-wizard build ${shellQuote(subject.framework.name)}`;
  const hasPlaceholder = subject.skill.body.includes(PLACEHOLDER_MARK);
  const paths = draft.pieces.map(({ path }) => path);
  const hasSideFiles = draft.pieces.some(({ sideFiles }) => sideFiles?.files.length);
  return [
    ...draft.reached.flatMap(({ caveats }) => caveats?.[form] ?? []),
    ...draft.reached.flatMap(({ obstacles }) => obstacles?.({ paths, hasSideFiles }, subject.repository) ?? []),
    ...draft.reached.flatMap(({ nameProblem }) => {
      const problem = nameProblem?.(form, subject.skill.name);
      return problem ? [`${problem} Build it under another name.`] : [];
    }),
    ...wrongLevel(subject),
    ...textLinks(subject, draft, form),
    ...displacements(subject, draft),
    ...misspellings(subject, draft),
    ...codeSetAside(draft),
    ...rewrites(subject, draft),
    ...(hasPlaceholder ? [`The text still has a placeholder. Add the component, then run: ${rebuild}`] : []),
  ];
}

/** A user-level text loads in every project, and the home folder is no project. */
function wrongLevel({ site, workspace, framework, documents }: InstallSource): string[] {
  if (!site.isGlobal) {
    const isHome = site.root === attempt(() => realPath(homeFolder()));
    return isHome
      ? ['This installs into your home folder as if it were a project. For every project, pass --global.']
      : [];
  }
  const domains = domainsOf(workspace, framework);
  const rest = (domains instanceof UserError ? [] : domains).reduce(
    (text, one) => cutDomain(text, one).rest,
    Object.values(LEARNING_HEADINGS).reduce((text, heading) => cutSection(text, heading).rest, documents.persona),
  );
  const isAboutOne = framework.recipe.tailored || cutSection(rest, HEADINGS.project).body !== '';
  const problem = `${framework.name} has text about one project, such as its notes or commands, and will now be used in every project.`;
  return isAboutOne ? [`${problem} Build one without it for --global.`] : [];
}

function textLinks(
  { site: { root }, repository, skill }: InstallSource,
  { reached }: InstallContent,
  form: Form,
): string[] {
  const placesOf = (host: Host): readonly string[] => {
    const formats = form === 'skill' ? host.skills : form === 'rules' ? host.scopedRules : host.agents;
    const isAlwaysOn = form === 'rules' || form === 'team';
    return [...(isAlwaysOn ? host.instructions(repository) : []), ...formats.map((one) => pathOf(one, skill.name))];
  };
  const links = reached.flatMap(placesOf).flatMap((name) => {
    const link = attempt(() => textLinkOn(root, spelling(root, name)));
    return link && !(link instanceof UserError) ? [displayPath(link.path)] : [];
  });
  if (links.length === 0) return [];
  return [
    `Git checked out ${listInWords([...new Set(links)])} as text instead of a link. It is left as it is, and agents in this checkout cannot follow it until you set core.symlinks to true and check it out again.`,
  ];
}

/** Some hosts read a file of the user's only while another is absent. */
function displacements({ hosts, repository }: InstallSource, { pieces }: InstallContent): string[] {
  const created = pieces.filter(({ kind, path }) => kind === 'block' && repository.textOf(path) === undefined);
  return created.flatMap(({ path }) =>
    hosts.flatMap(({ instructions, title }) => {
      const after = instructions({ textOf: (name) => (name === path ? '' : repository.textOf(name)) });
      const lost = instructions(repository).filter((name) => !after.includes(name) && repository.textOf(name));
      return lost.map((name) => `With ${path} in place, ${title} no longer reads ${name}.`);
    }),
  );
}

function misspellings({ site: { root } }: InstallSource, { pieces }: InstallContent): string[] {
  return pieces.flatMap(({ path }) => {
    const spelt = spelling(root, path);
    return spelt === resolve(root, path)
      ? []
      : [`Rename ${displayPath(spelt)}: on Linux, hosts look only for ${path}.`];
  });
}

function codeSetAside({ pieces }: InstallContent): string[] {
  const files = [...new Set(pieces.flatMap(({ text }) => codeFileOf(text) ?? []))];
  if (files.length === 0) return [];
  return [
    `Code that a host would run or expand was made inert by moving it, unchanged, to ${listInWords(files)}. The agent is told to read it there.`,
  ];
}

/** What could not be set aside has changed a little. */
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

/** A new copy for another host starts from the framework, not from the copy that the user edited. */
export function unsharedEdits(leaving: readonly Found[], changes: readonly Change[]): string[] {
  const stemOf = (path: string): string => basename(path.replace(/[/\\]SKILL\.md$/, '')).split('.')[0] ?? '';
  const edited = leaving.filter(({ edited, kind }) => edited && kind === 'file');
  return changes.flatMap(({ path, action, note }) => {
    const twin = action === 'create' && !note && edited.find((found) => stemOf(found.path) === stemOf(path));
    return twin ? [`The new ${displayPath(path)} does not get your edits to ${displayPath(twin.path)}.`] : [];
  });
}

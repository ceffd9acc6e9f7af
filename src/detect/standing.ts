// Which languages and manifests are the project itself, and which are only on the side.
import { type Ecosystem, type Project, speaks } from './evidence.js';
import { isAtOrBelow, isBelow, lastName } from './files/names.js';
import type { Source } from './languages.js';

/** A language, project or framework with less of the source than this is not named. */
export const NOTABLE_SHARE = 0.1;
/** A language or framework with this much is a main one. */
export const MAIN_SHARE = 0.25;
const NEARLY_ALL = 0.9;
const MAX_LANGUAGES = 4;
/** With no manifest of their own, these are mostly copied libraries, helper scripts and data. */
const INCIDENTAL = /^(?:JavaScript|Shell|PowerShell|SQL)$/;
const SERVER_FOLDER = /^(?:back-?end|server|api)$/i;

export interface Standing {
  /** Largest first, except that a server application comes before its front end. */
  readonly languages: readonly { name: string; share: number }[];
  /** The project that holds the first language, or the server whose front end does. Undefined when no single one does. */
  readonly main: Project | undefined;
  /** From 0 to 1: how much of the source is in the project's languages, in or below its folder. */
  shareOf(project: Project): number;
  /** Whether any source is in this ecosystem's languages. */
  isUsed(ecosystem: Ecosystem): boolean;
}

/** `projects` come shallowest first. */
export function weigh(projects: readonly Project[], sources: readonly Source[], top: string): Standing {
  if (sources.length === 0) return byManifests(projects, top);
  const weighted = sources.map((source) => {
    const owners = projects.filter((project) => holds(project, source));
    const factor = owners.length === 0 && INCIDENTAL.test(source.language) ? 0.25 : 1;
    return { ...source, owners, weight: source.bytes * factor };
  });
  const total = weighted.reduce((sum, { weight }) => sum + weight, 0);
  const byLanguage = new Map<string, number>();
  const byProject = new Map<Project, number>();
  for (const { language, owners, weight } of weighted) {
    byLanguage.set(language, (byLanguage.get(language) ?? 0) + weight / total);
    for (const owner of owners) byProject.set(owner, (byProject.get(owner) ?? 0) + weight / total);
  }
  const shareOf = (project: Project): number => byProject.get(project) ?? 0;
  const host = projects.find(
    (project) => project.isHost && project.folder === top && shareOf(project) >= NOTABLE_SHARE,
  );
  const leads = (name: string): number => Number(host?.languages[0] === name);
  const ranked = [...byLanguage]
    .map(([name, share]) => ({ name, share }))
    .sort((a, b) => leads(b.name) - leads(a.name) || b.share - a.share);
  const candidates = projects.filter(({ ecosystem }) => speaks(ecosystem, ranked[0]?.name ?? ''));
  const leader =
    candidates.find((project) => project.folder === top) ?? candidates.find((project) => shareOf(project) > 0.5);
  return {
    languages: ranked.filter(({ share }, at) => at === 0 || (share >= NOTABLE_SHARE && at < MAX_LANGUAGES)),
    main: leader && (serverOf(leader, projects, top, shareOf) ?? leader),
    shareOf,
    isUsed: (ecosystem) => ranked.some(({ name }) => speaks(ecosystem, name)),
  };
}

/** The project that `leader` is only the front end of. A front end at the top is the project itself. */
function serverOf(
  leader: Project,
  projects: readonly Project[],
  top: string,
  shareOf: Standing['shareOf'],
): Project | undefined {
  const frontEnd = projects.find(
    (project) =>
      project.isFrontEnd &&
      project.folder !== top &&
      (project === leader || (project.coveredBy === leader.folder && shareOf(project) >= NEARLY_ALL * shareOf(leader))),
  );
  const isServer = (project: Project): boolean =>
    project.ecosystem !== leader.ecosystem &&
    shareOf(project) >= NOTABLE_SHARE &&
    (project.folder === top || SERVER_FOLDER.test(lastName(project.folder)));
  return frontEnd && projects.find(isServer);
}

function holds({ ecosystem, folder }: Project, source: Source): boolean {
  return speaks(ecosystem, source.language) && isAtOrBelow(folder, source.folder);
}

/** A project with no source yet has only its manifests to go by. package.json is the likeliest to be mere tooling. */
function byManifests(projects: readonly Project[], top: string): Standing {
  const outermost = projects.filter(({ folder }) => !projects.some((other) => isBelow(other.folder, folder)));
  const atTop = projects.filter(({ folder }) => folder === top);
  const main =
    atTop.find(({ ecosystem }) => ecosystem !== 'node') ??
    atTop[0] ??
    (outermost.length === 1 ? outermost[0] : undefined);
  const names = new Set([...(main?.languages ?? []), ...projects.flatMap(({ languages }) => languages)]);
  return {
    languages: [...names].slice(0, MAX_LANGUAGES).map((name) => ({ name, share: 1 })),
    main,
    shareOf: () => 1,
    isUsed: (ecosystem) => projects.length === 0 || projects.some((project) => project.ecosystem === ecosystem),
  };
}

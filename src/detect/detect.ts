import { attempt } from '../base/errors.js';
import { printable } from '../base/terminal-text.js';
import { compareText, oneLine } from '../base/words.js';
import { portablePath, realPath } from '../disk/paths.js';
import { BOUNDS } from './bounds.js';
import { chooseCommands } from './commands/choose.js';
import { detectCargo } from './ecosystems/cargo.js';
import { detectDart } from './ecosystems/dart.js';
import { detectDotnet } from './ecosystems/dotnet.js';
import { detectElixir } from './ecosystems/elixir.js';
import { detectGo } from './ecosystems/go.js';
import { detectGradle } from './ecosystems/jvm/gradle.js';
import { detectMaven } from './ecosystems/jvm/maven.js';
import { detectNative } from './ecosystems/native.js';
import { detectNode } from './ecosystems/node/packages.js';
import { detectPhp } from './ecosystems/php.js';
import { detectPython } from './ecosystems/python/projects.js';
import { detectRuby } from './ecosystems/ruby.js';
import { detectSwift } from './ecosystems/swift.js';
import { DOMAINS, type Domain, type Project } from './evidence.js';
import { type ProjectFacts, withoutLeftovers } from './facts.js';
import { isAtOrBelow } from './files/names.js';
import { openRepository } from './files/repository.js';
import { detectInfrastructure } from './infrastructure.js';
import { measureSources } from './languages.js';
import { MAIN_SHARE, NOTABLE_SHARE, type Standing, weigh } from './standing.js';

export interface Detection {
  facts: ProjectFacts;
  /** Names of the built-in domains for the main languages and frameworks. */
  domains: string[];
  /** Domains for the rest that the repository uses, which are offered but not ticked. */
  otherDomains: string[];
  /** One line each: a manifest that was skipped, a bound that was reached. */
  notes: string[];
}

/** Absolute folders, all in the repository. */
export interface DetectOptions {
  /** Not to be entered. */
  readonly ignore?: readonly string[];
  /** Describe only this package. */
  readonly part?: string | undefined;
  /** Where the commands are to be run. */
  readonly from?: string;
}

const DETECTORS = [
  ...[detectPhp, detectRuby, detectElixir, detectDotnet, detectSwift, detectDart, detectPython],
  ...[detectGo, detectCargo, detectMaven, detectGradle, detectNative, detectNode],
];
const LANGUAGE_DOMAINS: Readonly<Record<string, Domain>> = {
  TypeScript: 'typescript',
  Python: 'python',
  Go: 'go',
  Rust: 'rust',
  Java: 'java',
  SQL: 'sql',
  HCL: 'terraform',
};

/** Reads the repository's files and runs nothing. */
export function detectProject(rootAsGiven: string, options: DetectOptions = {}): Detection {
  const root = realPath(rootAsGiven);
  const inRoot = (path = root): string => portablePath(root, realPath(path));
  const ignore = (options.ignore ?? [])
    .map((path) => attempt(() => realPath(path)))
    .filter((path) => typeof path === 'string');
  const repository = openRepository({ root, part: inRoot(options.part), ignore });
  const { part } = repository;
  const projects = DETECTORS.flatMap((detect) => detect(repository))
    .filter(({ folder }) => isAtOrBelow(part, folder))
    .sort(byPlace);
  const standing = weigh(projects, measureSources(repository), part);
  const infrastructure = detectInfrastructure(repository);
  const { runners, ...commands } = chooseCommands(repository, projects, standing, inRoot(options.from));

  const facts = withoutLeftovers({
    name: nameOf(standing.main ?? projects.find((project) => standing.shareOf(project) >= MAIN_SHARE), part),
    languages: standing.languages.map(({ name }) => name),
    frameworks: shared(projects, standing, 'frameworks', NOTABLE_SHARE),
    tools: [...shared(projects, standing, 'tools', NOTABLE_SHARE), ...runners, ...infrastructure.tools].filter(
      (name) => name !== false,
    ),
    ...commands,
  });
  const domainsWith = (least: number): unknown[] => [
    ...standing.languages
      .filter(({ name, share }, at) => at === 0 || share >= least || name === standing.main?.languages[0])
      .map(({ name }) => LANGUAGE_DOMAINS[name]),
    ...shared(projects, standing, 'domains', least),
  ];
  // A database library is no reason for guidance on SQL in every request, nor a site's scripts for that on Node.js.
  const isIncidental = (domain: Domain): boolean =>
    domain === 'sql' ? facts.languages?.[0] !== 'SQL' : domain === 'nodejs' && standing.main?.isHost === true;
  const isMain = (domain: Domain): boolean => domainsWith(MAIN_SHARE).includes(domain) && !isIncidental(domain);
  const used = [...domainsWith(NOTABLE_SHARE), ...infrastructure.domains];
  return {
    facts,
    domains: DOMAINS.filter(isMain),
    otherDomains: DOMAINS.filter((domain) => used.includes(domain) && !isMain(domain)),
    notes: repository.notes.list(),
  };
}

/** The names that projects with at least `least` of the source between them show, the main project's first. */
function shared(
  projects: readonly Project[],
  standing: Standing,
  key: 'frameworks' | 'tools' | 'domains',
  least: number,
): string[] {
  const shares = new Map<string, number>();
  for (const project of new Set([...(standing.main ? [standing.main] : []), ...projects])) {
    const share = project === standing.main ? 1 : standing.shareOf(project);
    for (const name of project[key] ?? []) if (name) shares.set(name, (shares.get(name) ?? 0) + share);
  }
  return [...shares].filter(([, share]) => share >= least).map(([name]) => name);
}

function byPlace(a: Project, b: Project): number {
  const depth = ({ folder }: Project): number => (folder === '' ? 0 : folder.split('/').length);
  return depth(a) - depth(b) || compareText(a.folder, b.folder);
}

function nameOf(project: Project | undefined, top: string): string | undefined {
  const name = project?.folder === top ? project.name : undefined;
  // The top of a workspace often has a name that only fills the field.
  return name && !/^(?:root|monorepo|workspace)$/.test(name) && name.length <= BOUNDS.textLength
    ? printable(oneLine(name))
    : undefined;
}

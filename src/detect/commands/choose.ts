// Gathers every command on offer, and takes the most trusted of each kind for each project that matters.
import { posix } from 'node:path';
import { plural } from '../../base/words.js';
import { posixQuote } from '../../system/shell-quote.js';
import { BOUNDS } from '../bounds.js';
import { labelsOf, type Project, PURPOSES, type Purpose } from '../evidence.js';
import type { ProjectFacts } from '../facts.js';
import { isAtOrBelow, pathIn } from '../files/names.js';
import type { Repository } from '../files/repository.js';
import { NOTABLE_SHARE, type Standing } from '../standing.js';
import { guideOffers } from './guides.js';
import { type Offer, RANKS } from './offer.js';
import { pipelineOffers } from './pipelines.js';
import { hookOffers, scriptOffers, taskOffers } from './runners.js';
import { readTaskFiles } from './task-files.js';
import type { Survey } from './verify.js';

const RUNNER_LABELS = { just: 'just', task: 'Task', mise: 'mise', make: 'Make', tox: 'tox', nox: 'nox' };

/** Whom a command serves: one project, or the repository as a whole. */
type Owner = Project | 'whole';

/** Each command can be run in the folder `from`. `runners` names the task runners in use. */
export function chooseCommands(
  repository: Repository,
  projects: readonly Project[],
  standing: Standing,
  from: string,
): Pick<ProjectFacts, 'commands' | 'sources' | 'likely'> & { runners: string[] } {
  const homes = [...new Set([repository.part, ...projects.map(({ folder }) => folder)])];
  const taskLists = [...projects.flatMap(({ tasks }) => tasks ?? []), ...readTaskFiles(repository, homes)];
  const survey = { repository, projects, standing, taskLists };
  const best = bestOffers(survey, homes);

  const facts = {
    commands: {} as Record<string, string>,
    sources: {} as Record<string, string>,
    likely: [] as string[],
  };
  let leftOut = 0;
  for (const purpose of PURPOSES) {
    const owners = listedOwners(survey, purpose, best.get(purpose) ?? new Map());
    leftOut += owners.slice(BOUNDS.commandsForPurpose).length;
    for (const [owner, offer] of owners.slice(0, BOUNDS.commandsForPurpose)) {
      const line = runFrom(from, offer);
      facts.commands[owner === 'whole' ? purpose : `${purpose} (${labelOf(owner, projects, from)})`] ??= line;
      facts.sources[line] = wayTo(from, offer.source);
      if (offer.rank === 'convention') facts.likely.push(line);
    }
  }
  if (leftOut > 0) {
    repository.notes.bound(
      `Listed at most ${BOUNDS.commandsForPurpose} commands of a kind; left out ${plural(leftOut, 'command')}.`,
    );
  }
  const isUsed = (name: string): boolean =>
    taskLists.some(({ folder, runner }) => folder === repository.part && runner === name);
  return { ...facts, runners: labelsOf(RUNNER_LABELS, isUsed) };
}

function bestOffers(survey: Survey, homes: readonly string[]): Map<Purpose, Map<Owner, Offer>> {
  const { repository, projects, taskLists } = survey;
  const { offers: stated, forbidden } = guideOffers(survey);
  // The conventions of CMake and Meson take the build folder to be `build`.
  const buildsElsewhere = stated.some(
    ({ ecosystem, folder, line }) =>
      ecosystem === 'native' && !/(?:^| |-B)build(?:[ /]|$)/.test(`${folder} ${line.replace(/^cmake --build/, '')}`),
  );
  const inferred = [
    ...taskLists.flatMap(taskOffers),
    ...homes.flatMap((folder) => scriptOffers(repository, folder)),
    ...hookOffers(repository, repository.part),
    ...pipelineOffers(survey),
    ...projects.flatMap(conventionOffers).filter(({ ecosystem }) => ecosystem !== 'native' || !buildsElsewhere),
  ];
  const offers = [...stated, ...inferred.filter(({ line }) => !forbidden.has(line))].sort(
    (a, b) => RANKS.indexOf(a.rank) - RANKS.indexOf(b.rank) || a.oddness - b.oddness,
  );
  const best = new Map(PURPOSES.map((purpose) => [purpose, new Map<Owner, Offer>()]));
  for (const offer of offers) {
    const owner = ownerOf(survey, offer);
    const taken = best.get(offer.purpose);
    if (owner && !taken?.has(owner)) taken?.set(owner, offer);
  }
  return best;
}

function conventionOffers({ folder, file, ecosystem, conventions, fromTop }: Project): Offer[] {
  return PURPOSES.flatMap((purpose): Offer[] => {
    const line = (fromTop?.conventions ?? conventions)?.[purpose];
    const source = pathIn(folder, file);
    return line
      ? [
          {
            purpose,
            line,
            folder: fromTop?.folder ?? folder,
            serves: folder,
            ecosystem,
            rank: 'convention',
            oddness: 0,
            source,
          },
        ]
      : [];
  });
}

/** Undefined for a command that serves nothing of what is being described. */
function ownerOf(
  { repository, projects, standing }: Survey,
  { folder, serves = folder, ecosystem }: Offer,
): Owner | undefined {
  const { main } = standing;
  const isAtTop = serves === repository.part;
  const here = projects.filter(
    (project) => project.folder === serves && (!ecosystem || project.ecosystem === ecosystem),
  );
  if (isAtTop && (!ecosystem || ecosystem === main?.ecosystem)) return 'whole';
  if (main && here.includes(main)) return 'whole';
  if (here.length > 0) return here.toSorted((a, b) => standing.shareOf(b) - standing.shareOf(a))[0];
  if (!isAtTop || !ecosystem) return undefined;
  // A task at the top that calls into a folder, or a tool that needs no manifest.
  const served = projects.find((project) => project.ecosystem === ecosystem && isAtOrBelow(serves, project.folder));
  return served ?? (main ? undefined : 'whole');
}

/** The whole first, then each side project that is large enough and that no workspace root covers. */
function listedOwners(
  { projects, standing, repository }: Survey,
  purpose: Purpose,
  best: ReadonlyMap<Owner, Offer>,
): [Owner, Offer][] {
  const { main } = standing;
  const whole = best.get('whole');
  const isCovered = ({ coveredBy, ecosystem, folder }: Project): boolean =>
    // Two build systems for the same code need only one command.
    (whole !== undefined && main?.ecosystem === ecosystem && (main.folder === folder || main.folder === coveredBy)) ||
    projects.some((root) => root.folder === coveredBy && root.ecosystem === ecosystem && best.has(root));
  const matters = (project: Project): boolean =>
    standing.shareOf(project) >= NOTABLE_SHARE || (!main && !whole && project.folder === repository.part);
  // A side project gets only what is needed to check a change to it.
  const isWanted = (project: Project): boolean => {
    const isKin = project.ecosystem === main?.ecosystem;
    if (isKin && whole && whole.rank !== 'convention' && best.get(project)?.rank === 'convention') return false;
    return purpose === 'test' || purpose === 'lint' || (!whole && (!main || isKin));
  };
  const sides = projects.filter((project) => matters(project) && !isCovered(project) && isWanted(project));
  const owners: Owner[] = ['whole', ...sides.sort((a, b) => standing.shareOf(b) - standing.shareOf(a))];
  return owners.flatMap((owner): [Owner, Offer][] => {
    const offer = best.get(owner);
    return offer ? [[owner, offer]] : [];
  });
}

function labelOf({ folder, tool }: Project, projects: readonly Project[], from: string): string {
  const place = wayTo(from, folder);
  if (place === '') return tool;
  return projects.filter((other) => other.folder === folder).length > 1 ? `${place}, ${tool}` : place;
}

function wayTo(from: string, path: string): string {
  return posix.relative(`/${from}`, `/${path}`);
}

function runFrom(from: string, { folder, line }: Offer): string {
  const way = wayTo(from, folder);
  // Quotes would not stop `cd` from reading `-x` or `+1` as an option.
  return way === '' ? line : `cd ${posixQuote(/^[-+]/.test(way) ? `./${way}` : way)} && ${line}`;
}

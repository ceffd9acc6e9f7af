// A page or a pipeline can be stale, or speak of another project. Its line counts only if it would work here.
import type { Project, TaskList } from '../evidence.js';
import { isAtOrBelow, isBelow, lastName, parentOf, pathIn } from '../files/names.js';
import { hasAny, type Repository } from '../files/repository.js';
import type { Standing } from '../standing.js';
import type { Offer, Rank } from './offer.js';
import { readCommand } from './read-command.js';

export interface Survey {
  readonly repository: Repository;
  readonly projects: readonly Project[];
  readonly standing: Standing;
  readonly taskLists: readonly TaskList[];
}

/** Runners whose tasks are read from a file. Without that file they have none. */
const LISTED_RUNNERS = /^(?:npm|composer|rake|cargo|make|just|task)$/;
/** A package's own programs, which a shell does not find by their bare names. */
const NOT_ON_PATH =
  /^(?:vitest|jest|mocha|ava|ng|eslint|biome|oxlint|tsc|vue-tsc|svelte-check|prettier|turbo|pest|pint|artisan|manage\.py)\b/;
const BUILD_FOLDER = /^(?:_?build|out)[\w-]*$/;

export function verifiedOffer(
  survey: Survey,
  folder: string,
  line: string,
  rank: Rank,
  source: string,
): Offer | undefined {
  const { repository, projects, standing, taskLists } = survey;
  const listOf = (runner: string): TaskList | undefined =>
    taskLists.find((list) => list.folder === folder && list.runner === runner);
  const reading = readCommand(line, (runner, task) => listOf(runner)?.tasks.get(task));
  if (!reading) return undefined;
  const { purpose, ecosystem, task, script, oddness } = reading;
  const offer = {
    purpose,
    line,
    folder,
    ecosystem,
    source,
    oddness,
    rank: reading.isVariant ? 'variant' : rank,
  } as const;
  const place = repository.folderAt(folder);

  if (ecosystem === 'native' && !task) {
    // These run in a build folder, which a checkout does not have yet, and CI sets up in its own way.
    const isInBuild = BUILD_FOLDER.test(lastName(folder));
    const serves = isInBuild ? parentOf(folder) : folder;
    const knowsBuild = isInBuild
      ? purpose !== 'setup'
      : purpose === 'setup' || / (?:--test-dir|--preset|--build|-C \w*build)/.test(line);
    const isProject = projects.some((project) => project.ecosystem === 'native' && project.folder === serves);
    return knowsBuild && isProject && rank !== 'pipeline' && !/ \.\.| \//.test(line) ? { ...offer, serves } : undefined;
  }
  if (!place) return undefined;
  if (script) return repository.has(pathIn(folder, script)) ? offer : undefined;
  if (task) {
    // `lint:css` covers less than the convention would.
    if (reading.isVariant && purpose !== 'test') return undefined;
    const list = listOf(task.runner);
    const isGenerated = task.runner === 'make' && hasAny(place, 'configure', 'configure.ac', 'Makefile.am');
    if (list ? !list.isOpen && !list.tasks.has(task.name) : LISTED_RUNNERS.test(task.runner) && !isGenerated)
      return undefined;
    if (list) return offer;
  }
  if (!ecosystem) return offer;
  if (NOT_ON_PATH.test(line)) return undefined;
  const own = projects.filter((project) => project.ecosystem === ecosystem);
  if (own.length === 0) return standing.isUsed(ecosystem) && purpose !== 'setup' ? offer : undefined;
  // pytest and the like need no manifest where they run; other tools look for one there or above.
  const reaches = (project: Project): boolean =>
    isAtOrBelow(project.folder, folder) ||
    (ecosystem === 'python' && isBelow(folder, project.folder) && rank === 'pipeline');
  return own.some(reaches) ? offer : undefined;
}

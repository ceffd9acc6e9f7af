import { posix } from 'node:path';
import { compareText } from '../../base/words.js';
import { BOUNDS } from '../bounds.js';
import { type Evidence, labelsOf } from '../evidence.js';
import { type Table, tableAt, textAt, textsAt, valueAt, yamlTable } from '../formats.js';
import { isPipeline, lastName, pathIn } from '../names.js';
import type { Repository } from '../repository.js';
import { purposeOfLine } from './ci-line.js';

const SERVICES = {
  '.gitlab-ci.yml': 'GitLab CI',
  '.circleci/config.yml': 'CircleCI',
  'azure-pipelines.yml': 'Azure Pipelines',
  'bitbucket-pipelines.yml': 'Bitbucket Pipelines',
  '.travis.yml': 'Travis CI',
  Jenkinsfile: 'Jenkins',
};

interface CiStep {
  readonly folder: string;
  readonly line: string;
}

export function detectPipelines(repository: Repository): Evidence[] {
  const files = ['', '.github/workflows', '.circleci']
    .flatMap((path) => repository.folderAt(path) ?? [])
    .flatMap((folder) => [...folder.files].map((name) => ({ folder, name, path: pathIn(folder.path, name) })));
  const pipelines = files
    .filter(({ path }) => isPipeline(path))
    .sort((a, b) => rank(a.path) - rank(b.path) || compareText(a.path, b.path));
  const tools = labelsOf(SERVICES, (wanted) => files.some(({ path }) => path === wanted));
  if (pipelines.some(({ folder }) => folder.path !== '')) tools.unshift('GitHub Actions');
  if (tools.length === 0) return [];
  if (pipelines.length > BOUNDS.pipelines) repository.notes.bound(`Read only ${BOUNDS.pipelines} CI files.`);

  const steps = pipelines.slice(0, BOUNDS.pipelines).flatMap(({ folder, name }) => {
    const pipeline = repository.read(folder, name, yamlTable) ?? {};
    return folder.path === '' ? gitlabSteps(pipeline) : githubSteps(pipeline);
  });
  const commands = steps.flatMap(({ folder, line }): Evidence[] => {
    const purpose = purposeOfLine(line);
    if (!purpose || !repository.folderAt(folder)) return [];
    return [{ folder, run: { tool: 'ci', source: 'pipeline', commands: { [purpose]: line } } }];
  });
  return [{ folder: '', tools, domains: ['ci_pipelines'] }, ...commands];
}

/** The everyday checks come before releases and chores. */
function rank(path: string): number {
  return /^(\.gitlab-ci|ci|main|tests?|lint|checks?|build)\./i.test(lastName(path)) ? 0 : 1;
}

function githubSteps(workflow: Table): CiStep[] {
  const defaultFolder = (owner: unknown): string | undefined => textAt(owner, 'defaults', 'run', 'working-directory');
  return Object.values(tableAt(workflow, 'jobs')).flatMap((job) => {
    const steps = [valueAt(job, 'steps')].flat();
    // Such a job runs its lines in another repository, or with this one in another place.
    const isElsewhere = (step: unknown): boolean =>
      textAt(step, 'uses')?.startsWith('actions/checkout') === true &&
      ['repository', 'path'].some((key) => textAt(step, 'with', key));
    if (steps.some(isElsewhere)) return [];
    return steps.flatMap((step) => {
      const line = textAt(step, 'run')?.trim();
      if (!line || textsAt(Object.values(tableAt(step, 'env'))).some((value) => value.includes('secrets.'))) return [];
      const folder = textAt(step, 'working-directory') ?? defaultFolder(job) ?? defaultFolder(workflow) ?? '.';
      // A path that leaves the root matches no scanned folder, which drops the step.
      return [{ folder: posix.normalize(`${folder}/.`).replace(/^\.$/, ''), line }];
    });
  });
}

function gitlabSteps(pipeline: Table): CiStep[] {
  // A job's lines share one shell, and templates pass lines on, so after any `cd` the folder is unknown.
  const owners = [pipeline, ...Object.values(pipeline)];
  const moves = (owner: unknown, key: string): boolean =>
    textsAt([valueAt(owner, key)].flat(2)).some((line) => /\b(cd|pushd) /.test(line));
  if (owners.some((owner) => moves(owner, 'before_script'))) return [];
  return Object.entries(pipeline)
    .filter(([name, job]) => !name.startsWith('.') && !moves(job, 'script'))
    .flatMap(([, job]) => textsAt(job, 'script').map((line) => ({ folder: '', line: line.trim() })));
}

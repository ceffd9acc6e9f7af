// The commands that CI runs.
import { compareText } from '../../base/words.js';
import { BOUNDS } from '../bounds.js';
import { type Table, tableAt, textAt, textsAt, valueAt, yamlTable } from '../files/formats.js';
import { isPipeline, lastName, pathIn } from '../files/names.js';
import type { Offer } from './offer.js';
import { isPlain, joinFolders, shellLines } from './shell-lines.js';
import { type Survey, verifiedOffer } from './verify.js';

interface CiScript {
  readonly folder: string;
  readonly text: string;
}

const CHORE =
  /releas|publish|deploy|\bdocs?\b|pages|nightly|bench|fuzz|codeql|stale|docker|cron|schedul|integration|e2e|wasm|miri|sanitiz|cross|windows|msrv|example|update|downstream/i;
/** These only skip what an earlier step has done; by itself, the command would use a stale build. */
const AFTER_EARLIER_STEP = / --no-(?:build|restore|sync)\b| --skip-(?:build|pkg-install)\b/g;
const READERS: Readonly<Record<string, (pipeline: Table) => CiScript[]>> = {
  '.gitlab-ci.yml': gitlabScripts,
  '.circleci/config.yml': circleScripts,
  '.travis.yml': travisScripts,
};

export function pipelineOffers(survey: Survey): Offer[] {
  const { repository } = survey;
  const pipelines = ['', '.github/workflows', '.circleci']
    .flatMap((path) => repository.folderAt(path) ?? [])
    .flatMap((folder) => [...folder.files].map((name) => ({ folder, name, path: pathIn(folder.path, name) })))
    .filter(({ path, name }) => isPipeline(path) && (!CHORE.test(name) || /^(?:ci|test|build)/i.test(name)))
    .sort((a, b) => rank(a.path) - rank(b.path) || compareText(a.path, b.path));
  if (pipelines.length > BOUNDS.pipelines) repository.notes.bound(`Read only ${BOUNDS.pipelines} CI files.`);

  return pipelines.slice(0, BOUNDS.pipelines).flatMap(({ folder, name, path }) => {
    const pipeline = repository.read(folder, name, yamlTable) ?? {};
    return (READERS[path] ?? githubScripts)(pipeline).flatMap((script) =>
      // Unlike a manual's lines, a script's share one shell.
      shellLines(script.text.replaceAll(' && ', '\n')).flatMap(({ folder: moved, line }) => {
        if (moved === undefined || !isPlain(line) || /[{<]/.test(line)) return [];
        const offer = verifiedOffer(
          survey,
          joinFolders(script.folder, moved),
          line.replace(AFTER_EARLIER_STEP, ''),
          'pipeline',
          path,
        );
        // CI cuts the work up for its own reasons, and builds odd things on the way.
        const isPiece =
          offer?.rank === 'variant' ||
          offer?.purpose === 'single test' ||
          (offer?.purpose === 'build' && / [\w.]+\/\w/.test(line));
        return offer && !isPiece ? [offer] : [];
      }),
    );
  });
}

/** The everyday checks come first. A Travis file has often outlived its use. */
function rank(path: string): number {
  if (path === '.travis.yml') return 2;
  return /^(\.gitlab-ci|ci|main|tests?|lint|checks?|build)\./i.test(lastName(path)) ? 0 : 1;
}

function githubScripts(workflow: Table): CiScript[] {
  const defaultFolder = (owner: unknown): string | undefined => textAt(owner, 'defaults', 'run', 'working-directory');
  return Object.entries(tableAt(workflow, 'jobs')).flatMap(([name, job]) => {
    const steps = [valueAt(job, 'steps')].flat();
    // Such a job runs its lines in another repository, or with this one in another place.
    const isElsewhere = (step: unknown): boolean =>
      textAt(step, 'uses')?.startsWith('actions/checkout') === true &&
      ['repository', 'path'].some((key) => textAt(step, 'with', key));
    if (CHORE.test(name) || steps.some(isElsewhere)) return [];
    return steps.flatMap((step) => {
      const text = textAt(step, 'run');
      if (!text || textsAt(Object.values(tableAt(step, 'env'))).some((value) => value.includes('secrets.'))) return [];
      const folder = textAt(step, 'working-directory') ?? defaultFolder(job) ?? defaultFolder(workflow) ?? '.';
      return /^\/|\$/.test(folder) ? [] : [{ folder, text }];
    });
  });
}

function gitlabScripts(pipeline: Table): CiScript[] {
  // Templates pass their lines on to jobs, so after a `cd` in any of them the folder is unknown.
  const linesOf = (owner: unknown, key: string): string => textsAt([valueAt(owner, key)].flat(2)).join('\n');
  if ([pipeline, ...Object.values(pipeline)].some((owner) => /\b(cd|pushd) /.test(linesOf(owner, 'before_script'))))
    return [];
  return Object.entries(pipeline)
    .filter(([name]) => !name.startsWith('.') && !CHORE.test(name))
    .map(([, job]) => ({ folder: '', text: linesOf(job, 'script') }));
}

function circleScripts(pipeline: Table): CiScript[] {
  return Object.entries(tableAt(pipeline, 'jobs'))
    .filter(([name]) => !CHORE.test(name))
    .flatMap(([, job]) => {
      const steps = [valueAt(job, 'steps')].flat();
      // The job then runs in a folder of the checkout, or beside it.
      if (steps.some((step) => textAt(step, 'checkout', 'path'))) return [];
      return steps.flatMap((step) => {
        const text = textAt(step, 'run') ?? textAt(step, 'run', 'command');
        const folder = textAt(step, 'run', 'working_directory') ?? '.';
        return text && !/^[/~]|\$/.test(folder) ? [{ folder, text }] : [];
      });
    });
}

/** Its phases share one shell. */
function travisScripts(pipeline: Table): CiScript[] {
  const phases = ['before_install', 'install', 'before_script', 'script'];
  return [{ folder: '', text: phases.flatMap((phase) => textsAt(pipeline, phase)).join('\n') }];
}

import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import { planAdd, planRemove, planSync, planUpdate } from '../../src/actions/sources/jobs.js';
import { applySources } from '../../src/actions/sources/plan-sources.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { folder } from '../support/folder.js';
import { listen } from './servers.js';

export const skill = (name, body = `Do ${name} well.`) =>
  `---\nname: ${name}\ndescription: For ${name}.\n---\n${body}\n`;

export const goals = (...ids) =>
  JSON.stringify({
    Team: Object.fromEntries(
      ids.map((id) => [
        id,
        {
          description: `Do ${id}.`,
          persona: 'digital_detective',
          protocol: 'code_review_pass',
          constraints: ['house'],
        },
      ]),
    ),
  });

export const HOUSE = 'components-library/constraints/house.md';

/** A real repository with one commit. */
export function repository(files) {
  const place = folder();
  const env = { PATH: process.env.PATH, HOME: place.path('.git'), GIT_CONFIG_NOSYSTEM: '1' };
  const identity = ['-c', 'user.name=T', '-c', 'user.email=t@example.com'];
  const git = (...args) =>
    execFileSync('git', [...identity, ...args], { cwd: place.root, env, encoding: 'utf8', stdio: 'pipe' }).trim();
  const commit = (changed = {}) => {
    for (const [name, content] of Object.entries(changed)) place.write(name, content);
    git('add', '-A');
    git('commit', '-qm', 'Change');
    return git('rev-parse', 'HEAD');
  };
  git('init', '-q', '-b', 'main');
  return { ...place, git, commit, first: commit(files), url: pathToFileURL(place.root).href };
}

export async function serve(answer) {
  const server = await listen(answer);
  onTestFinished(server.close);
  return server;
}

/** A workspace whose sources are managed in this process. `asked` holds the names that had to be confirmed. */
export function project(files = {}, moreEnv = {}, home = folder()) {
  const place = folder(files);
  const env = { PATH: process.env.PATH, HOME: home.root, ...moreEnv };
  const [asked, notes] = [[], []];
  const confirm = async (sources) => void asked.push(...sources.map(({ name }) => name));
  const job = { root: place.root, env, note: (text) => notes.push(text), confirm };
  const apply = async (plan) => (await applySources(await plan)).plan;
  const open = () => openWorkspace(place.root, env);
  return {
    ...place,
    home,
    env,
    job,
    asked,
    notes,
    open,
    add: (source, options) => apply(planAdd(job, source, options)),
    update: (...names) => apply(planUpdate(job, names)),
    sync: (frozen) => apply(planSync(job, frozen)),
    drop: (...names) => apply(planRemove(job, names)),
    text: (id) => open().library.require(id).parts.instruction,
    pins: () => JSON.parse(place.read('forgent.lock')).sources,
    /** What a teammate has after cloning, even on the same machine. */
    clone: () =>
      project(
        { 'forgent.yaml': place.read('forgent.yaml'), 'forgent.lock': place.read('forgent.lock') },
        moreEnv,
        home,
      ),
  };
}

import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { findProgram } from '../../src/system/find-program.js';
import { standInAgent } from './agents.js';

/** Makes `place` a git repository. `commit` writes the files, commits all there is, and returns the commit. */
export function repository(place) {
  const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: '/dev/null' };
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], {
      cwd: place.root,
      env,
      encoding: 'utf8',
    }).trim();
  git('init', '-q', '-b', 'main');
  const commit = (message, files = {}) => {
    for (const [name, text] of Object.entries(files)) place.write(name, text);
    git('add', '-A');
    git('commit', '-qm', message);
    return git('rev-parse', 'HEAD');
  };
  return { git, commit };
}

/** A stand-in for an agent, with only git and a few tools beside it on the PATH that `place` runs with. */
export function agentFor(place, name, options) {
  const agent = standInAgent(name, options);
  for (const tool of ['git', 'grep', 'sh', 'sleep'])
    symlinkSync(findProgram(tool, process.env), agent.path(`bin/${tool}`));
  place.env = { ...place.env, ...agent.env };
  return agent;
}

import { workspace } from '../support/cli.js';
import { goalMap } from '../support/folder.js';

/** A workspace in which every command of `COMMANDS` has something to write. */
export async function built(env = {}) {
  const files = {
    'goal_map.json': goalMap({ constraints: ['mine'] }),
    'components-library/constraints/mine.txt': 'My rule.',
    'AGENTS.md': '# Ours\r\n\r\nKeep this.',
    'prompt.md': 'You are a pirate.',
  };
  const ws = workspace(files, env);
  await ws.ok('build', 'x', '--goal', '1', '--constraint', 'mine');
  return ws;
}

const INSTALL = ['install', 'x', '--as', 'rules', '--host', 'codex', '--yes'];

/** `blocked` is a file that the command writes or, with a slash at its end, a folder that it writes into. */
export const COMMANDS = {
  build: { args: ['build', 'x', '--title', 'New'], blocked: 'output/x/01_PROMPT_TEMPLATE.md' },
  generate: { args: ['generate', 'personas/new'], blocked: 'components-library/personas/' },
  install: { args: INSTALL, blocked: 'AGENTS.md' },
  uninstall: { first: INSTALL, args: ['uninstall', 'x', '--yes'] },
  score: {
    args: 'score x --turns 1 --adherence 4 --clarity 4 --interventions 0 --result pass'.split(' '),
    blocked: 'scorecards/',
  },
  import: { args: ['import', 'prompt.md', '--kind', 'persona'], blocked: 'components-library/personas/' },
  rename: {
    args: ['component', 'rename', 'mine', 'ours', '--yes'],
    blocked: 'components-library/constraints/ours.txt',
  },
};

import { posix } from 'node:path';
import { plural } from '../../base/words.js';
import { AGENTS_MD, type Host, movedTo, SHARED_SKILLS } from '../host.js';

export const SOUL_MD = 'SOUL.md';
export const IDENTITY_MD = 'IDENTITY.md';

const MAX_CHARACTERS = 20_000;

/** Its project is the agent's own workspace, not the repository that it works on. */
export const openclaw: Host = {
  id: 'openclaw',
  title: 'OpenClaw',
  signs: [SOUL_MD],
  instructions: () => [SOUL_MD],
  identityFile: IDENTITY_MD,
  overhears: () => [AGENTS_MD],
  scopedRules: [],
  skills: [SHARED_SKILLS],
  agents: [],
  usage: (_, name) => `ask for the skill ${name}`,
  oversize: (path, bytes) =>
    posix.basename(path) === SOUL_MD && bytes.toString().length > MAX_CHARACTERS
      ? `cuts it off at ${plural(MAX_CHARACTERS, 'character')} by default`
      : undefined,
  atHome({ namedBy }) {
    const root = namedBy('OPENCLAW_STATE_DIR') ?? '.openclaw';
    return {
      signs: [root],
      instructions: () => [posix.join(root, 'workspace', SOUL_MD)],
      identityFile: posix.join(root, 'workspace', IDENTITY_MD),
      overhears: () => [],
      skills: [movedTo(root, SHARED_SKILLS), SHARED_SKILLS],
    };
  },
};

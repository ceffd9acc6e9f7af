import { AGENTS_MD, type Agent, type Format, type Host, SHARED_SKILLS } from '../host.js';

/** With no agents to call, the one agent reads each role's file when its turn comes. */
export const ROLE_FILES: Format<Agent> = {
  folder: '.agents/roles',
  suffix: '.md',
  hazards: [],
  text: ({ body }) => body,
};

/** Any agent that follows the two open conventions: AGENTS.md and Agent Skills. */
export const agentsmd: Host = {
  id: 'agentsmd',
  title: 'AGENTS.md readers',
  signs: [AGENTS_MD],
  instructions: () => [AGENTS_MD],
  scopedRules: [],
  skills: [SHARED_SKILLS],
  agents: [],
  orchestrator: SHARED_SKILLS,
  usage: (_, name) => `ask for the skill ${name}`,
  atHome: () => ({ signs: [], instructions: () => [] }),
};

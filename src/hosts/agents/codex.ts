import { posix } from 'node:path';
import { AGENTS_MD, type Agent, type Format, type Host, movedTo, SHARED_SKILLS, tomlText } from '../host.js';

const CODEX_OVERRIDE = 'AGENTS.override.md';
const MAX_INSTRUCTION_BYTES = 32_768;
const TRUST = 'Codex loads project agents only in a folder that you have marked as trusted.';
const KEEPS_SHELL = "Codex does not enforce a role's tools: the critic is told to change nothing, but keeps its shell.";

const agents: Format<Agent> = {
  folder: '.codex/agents',
  suffix: '.toml',
  hazards: [],
  text: ({ name, description, body, role }) =>
    [
      `name = ${tomlText(name)}`,
      `description = ${tomlText(description)}`,
      ...(role === 'critic' ? ['sandbox_mode = "read-only"'] : []),
      `developer_instructions = ${tomlText(body)}\n`,
    ].join('\n'),
};

function instructionsIn(folder: string): Host['instructions'] {
  const override = posix.join(folder, CODEX_OVERRIDE);
  return ({ textOf }) => [textOf(override) === undefined ? posix.join(folder, AGENTS_MD) : override];
}

export const codex: Host = {
  id: 'codex',
  title: 'Codex',
  signs: ['.codex', CODEX_OVERRIDE],
  instructions: instructionsIn('.'),
  scopedRules: [],
  skills: [SHARED_SKILLS],
  agents: [agents],
  orchestrator: SHARED_SKILLS,
  caveats: {
    agent: [TRUST],
    team: [TRUST, KEEPS_SHELL],
  },
  nameProblem: (form, name) =>
    form === 'skill' && !/-|.{5}/.test(name)
      ? `Codex may show the model only a skill's name, and "${name}" says little about when to use it.`
      : undefined,
  usage: (form, name) => (form === 'agent' ? `ask it to spawn the agent ${name}` : `$${name} in a prompt`),
  oversize: (path, bytes) =>
    [AGENTS_MD, CODEX_OVERRIDE].includes(posix.basename(path)) && bytes.length > MAX_INSTRUCTION_BYTES
      ? 'cuts it off at 32,768 bytes unless project_doc_max_bytes is raised'
      : undefined,
  atHome({ namedBy }) {
    const root = namedBy('CODEX_HOME') ?? '.codex';
    return {
      signs: [root],
      instructions: instructionsIn(root),
      agents: [movedTo(root, agents)],
      caveats: { team: [KEEPS_SHELL] },
    };
  },
};

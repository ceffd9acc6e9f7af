import { AGENTS_MD, type Agent, type Format, type Host, SHARED_SKILLS, tomlText } from '../host.js';

export const CODEX_OVERRIDE = 'AGENTS.override.md';
const MAX_INSTRUCTION_BYTES = 32_768;
const TRUST = 'Codex loads project agents only in a folder that you have marked as trusted.';

const agents: Format<Agent> = {
  folder: '.codex/agents',
  suffix: '.toml',
  text: ({ name, description, body, role }) =>
    [
      `name = ${tomlText(name)}`,
      `description = ${tomlText(description)}`,
      ...(role === 'critic' ? ['sandbox_mode = "read-only"'] : []),
      `developer_instructions = ${tomlText(body)}\n`,
    ].join('\n'),
};

export const codex: Host = {
  id: 'codex',
  title: 'Codex',
  signs: ['.codex', CODEX_OVERRIDE],
  instructions: ({ textOf }) => [textOf(CODEX_OVERRIDE) === undefined ? AGENTS_MD : CODEX_OVERRIDE],
  scopedRules: [],
  skills: [SHARED_SKILLS],
  agents: [agents],
  orchestrator: SHARED_SKILLS,
  caveats: {
    agent: [TRUST],
    team: [TRUST, "Codex does not enforce a role's tools: the critic is told to change nothing, but keeps its shell."],
  },
  usage: (form, name) => (form === 'agent' ? `ask it to spawn the agent ${name}` : `$${name} in a prompt`),
  oversize: (path, bytes) =>
    [AGENTS_MD, CODEX_OVERRIDE].includes(path) && bytes.length > MAX_INSTRUCTION_BYTES
      ? 'cuts it off at 32,768 bytes unless project_doc_max_bytes is raised'
      : undefined,
};

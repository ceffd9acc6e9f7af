import { inert } from '../escape-host-syntax.js';
import {
  AGENTS_MD,
  type Agent,
  commaSeparated,
  descriptionField,
  type Format,
  type Host,
  listField,
  markdownFile,
  nameField,
  type Role,
  type Rule,
  SHARED_SKILLS,
} from '../host.js';
import { yamlText } from '../skill.js';
import { CLAUDE_AGENTS, CLAUDE_RULES, CLAUDE_SKILLS } from './claude.js';

const TOOLS: Record<Role, readonly string[]> = {
  orchestrator: ['read', 'search', 'edit', 'agent'],
  executor: ['read', 'search', 'edit', 'execute'],
  critic: ['read', 'search'],
};
const OWN_INSTRUCTIONS = '.github/copilot-instructions.md';
const MAX_AGENT_CHARACTERS = 30_000;

const agents: Format<Agent> = {
  folder: '.github/agents',
  suffix: '.agent.md',
  text: (agent) =>
    markdownFile(
      [
        nameField(agent),
        descriptionField(agent),
        agent.role && listField('tools', TOOLS[agent.role]),
        agent.delegates && listField('agents', agent.delegates),
        agent.role === 'executor' && 'include-custom-instructions: true',
      ],
      inert(agent.body, ['copilotAgent']),
    ),
};

const scoped: Format<Rule> = {
  folder: '.github/instructions',
  suffix: '.instructions.md',
  text: (rule) =>
    markdownFile(
      [descriptionField(rule), `applyTo: ${yamlText(commaSeparated(rule.globs))}`],
      inert(rule.body, ['imports']),
    ),
};

export const copilot: Host = {
  id: 'copilot',
  title: 'GitHub Copilot',
  signs: [OWN_INSTRUCTIONS, agents.folder, scoped.folder, '.github/prompts', '.github/skills'],
  instructions: () => [OWN_INSTRUCTIONS, AGENTS_MD, 'CLAUDE.md', 'GEMINI.md'],
  importsIn: [OWN_INSTRUCTIONS, AGENTS_MD, 'CLAUDE.md'],
  loads: 'every',
  scopedRules: [scoped, CLAUDE_RULES],
  skills: [SHARED_SKILLS, CLAUDE_SKILLS],
  agents: [agents, CLAUDE_AGENTS],
  usage: (form, name) => (form === 'skill' ? `/${name}` : `copilot --agent ${name}, or pick it in the chat`),
  oversize(path, bytes) {
    const isAgent = [agents, CLAUDE_AGENTS].some(({ folder }) => path.startsWith(`${folder}/`));
    return isAgent && bytes.toString().length > MAX_AGENT_CHARACTERS ? 'allows an agent 30,000 characters' : undefined;
  },
};

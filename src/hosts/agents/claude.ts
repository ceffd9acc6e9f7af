import { inert } from '../escape-host-syntax.js';
import {
  type Agent,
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
import type { Skill } from '../skill.js';

// Copilot reads these files too, and would drop a narrowed `Agent(a, b)` as an unknown tool.
const TOOLS: Record<Role, string> = {
  orchestrator: 'Read, Grep, Glob, Edit, Write, Agent',
  executor: 'Read, Grep, Glob, Edit, Write, Bash',
  critic: 'Read, Grep, Glob',
};
const MEMORY_FILES = ['CLAUDE.md', '.claude/CLAUDE.md'];
const MAX_MEMORY_BYTES = 4 * 1024 * 1024;

export const CLAUDE_SKILLS: Format<Skill> = { ...SHARED_SKILLS, folder: '.claude/skills' };

export const CLAUDE_AGENTS: Format<Agent> = {
  folder: '.claude/agents',
  suffix: '.md',
  text: (agent) =>
    markdownFile(
      [nameField(agent), descriptionField(agent), agent.role && `tools: ${TOOLS[agent.role]}`],
      inert(agent.body, ['copilotAgent']),
    ),
};

export const CLAUDE_RULES: Format<Rule> = {
  folder: '.claude/rules',
  suffix: '.md',
  text: ({ globs, body }) => markdownFile([listField('paths', globs)], inert(body, ['imports'])),
};

export const claude: Host = {
  id: 'claude',
  title: 'Claude Code',
  signs: ['CLAUDE.md', '.claude'],
  instructions: () => MEMORY_FILES,
  importsIn: MEMORY_FILES,
  scopedRules: [CLAUDE_RULES],
  skills: [CLAUDE_SKILLS],
  agents: [CLAUDE_AGENTS],
  usage: (form, name) => (form === 'skill' ? `/${name}` : `claude --agent ${name}`),
  oversize: (path, bytes) =>
    MEMORY_FILES.includes(path) && bytes.length > MAX_MEMORY_BYTES ? 'skips it above 4 MiB' : undefined,
};

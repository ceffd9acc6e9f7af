import { posix } from 'node:path';
import {
  AGENTS_MD,
  type Agent,
  descriptionField,
  type Format,
  type Host,
  listField,
  markdownFile,
  movedTo,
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

const HIDDEN_BY_LOCAL = 'Your CLAUDE.local.md stops Claude Code from reading AGENTS.md. Add the line @AGENTS.md to it.';
const ASKS_TO_READ =
  "Claude Code asks before it reads a user-level skill's or agent's side files, and refuses with -p.";

export const CLAUDE_SKILLS: Format<Skill> = { ...SHARED_SKILLS, folder: '.claude/skills' };

const CLAUDE_AGENTS: Format<Agent> = {
  folder: '.claude/agents',
  suffix: '.md',
  hazards: ['copilotAgent'],
  text: (agent) =>
    markdownFile([nameField(agent), descriptionField(agent), agent.role && `tools: ${TOOLS[agent.role]}`], agent.body),
};

export const CLAUDE_RULES: Format<Rule> = {
  folder: '.claude/rules',
  suffix: '.md',
  hazards: ['imports'],
  text: ({ globs, body }) => (globs.length > 0 ? markdownFile([listField('paths', globs)], body) : body),
};

export const claude: Host = {
  id: 'claude',
  title: 'Claude Code',
  signs: ['CLAUDE.md', '.claude'],
  instructions({ textOf }) {
    // It reads AGENTS.md only while the project has no memory file, so we never create the first.
    if (textOf('CLAUDE.md') !== undefined) return MEMORY_FILES;
    return textOf('.claude/CLAUDE.md') === undefined ? [AGENTS_MD] : ['.claude/CLAUDE.md'];
  },
  ruleFile: CLAUDE_RULES,
  importsIn: MEMORY_FILES,
  scopedRules: [CLAUDE_RULES],
  skills: [CLAUDE_SKILLS],
  agents: [CLAUDE_AGENTS],
  obstacles({ paths }, { textOf }) {
    // That file is one person's own, so it has no say in what is written for everyone.
    const local = textOf('CLAUDE.local.md');
    const reliesOnShared = paths.includes(AGENTS_MD) && MEMORY_FILES.every((name) => textOf(name) === undefined);
    return reliesOnShared && local !== undefined && !local.includes('@AGENTS.md') ? [HIDDEN_BY_LOCAL] : [];
  },
  usage: (form, name) => (form === 'skill' ? `/${name}` : `claude --agent ${name}`),
  oversize: (path, bytes) =>
    MEMORY_FILES.includes(path) && bytes.length > MAX_MEMORY_BYTES ? 'skips it above 4 MiB' : undefined,
  atHome({ namedBy }) {
    const root = namedBy('CLAUDE_CONFIG_DIR') ?? '.claude';
    const rules = movedTo(root, CLAUDE_RULES);
    return {
      signs: [root],
      instructions: () => [posix.join(root, 'CLAUDE.md')],
      importsIn: [],
      obstacles: ({ hasSideFiles }) => (hasSideFiles ? [ASKS_TO_READ] : []),
      ruleFile: rules,
      scopedRules: [rules],
      skills: [movedTo(root, CLAUDE_SKILLS)],
      agents: [movedTo(root, CLAUDE_AGENTS)],
    };
  },
};

import {
  AGENTS_MD,
  type Agent,
  descriptionField,
  type Format,
  type Host,
  markdownFile,
  SHARED_SKILLS,
} from '../host.js';
import { yamlText } from '../skill.js';
import { CLAUDE_SKILLS } from './claude.js';

const agents: Format<Agent> = {
  folder: '.opencode/agents',
  suffix: '.md',
  text(agent) {
    const mode = !agent.role ? 'all' : agent.role === 'orchestrator' ? 'primary' : 'subagent';
    return markdownFile([descriptionField(agent), `mode: ${mode}`, agent.role && permissions(agent)], agent.body);
  },
};

/** The last match wins, so each `*` comes first. */
function permissions({ role, delegates = [] }: Agent): string {
  const only = (tool: string, patterns: readonly string[]): string[] => [
    `${tool}:`,
    '  "*": deny',
    ...patterns.map((pattern) => `  ${yamlText(pattern)}: allow`),
  ];
  const lines = [
    '"*": deny',
    // A plain `read: allow` would lift the guard that OpenCode keeps on these files.
    ...['read:', '  "*": allow', '  "*.env": ask', '  "*.env.*": ask', '  "*.env.example": allow'],
    'grep: allow',
    'glob: allow',
    ...(role === 'executor' ? ['edit: allow', 'bash: ask'] : []),
    ...(role === 'orchestrator'
      ? [...only('edit', ['*.agents/tasks/*', '*.agents/traces/*']), ...only('task', delegates)]
      : []),
  ];
  return ['permission:', ...lines].join('\n  ');
}

export const opencode: Host = {
  id: 'opencode',
  title: 'OpenCode',
  signs: ['.opencode', 'opencode.json', 'opencode.jsonc'],
  instructions({ textOf }) {
    if (textOf(AGENTS_MD) !== undefined) return [AGENTS_MD];
    // A new AGENTS.md would hide the user's CLAUDE.md from it.
    return textOf('CLAUDE.md') === undefined ? [AGENTS_MD, 'CLAUDE.md'] : ['CLAUDE.md', AGENTS_MD];
  },
  loads: 'one',
  scopedRules: [],
  skills: [SHARED_SKILLS, CLAUDE_SKILLS],
  agents: [agents],
  usage: (form, name) => (form === 'skill' ? `ask for the skill ${name}` : `opencode --agent ${name}`),
};

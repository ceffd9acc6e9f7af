import { posix } from 'node:path';
import {
  AGENTS_MD,
  type Agent,
  descriptionField,
  type Format,
  type Host,
  markdownFile,
  movedTo,
  SHARED_SKILLS,
} from '../host.js';
import { yamlText } from '../skill.js';
import { CLAUDE_SKILLS } from './claude.js';

const BUILT_IN_AGENTS = ['build', 'plan', 'general', 'explore', 'compaction', 'summary', 'title'];

const agents: Format<Agent> = {
  folder: '.opencode/agents',
  suffix: '.md',
  hazards: [],
  text(agent) {
    const mode = !agent.role ? 'all' : agent.role === 'orchestrator' ? 'primary' : 'subagent';
    return markdownFile([descriptionField(agent), `mode: ${mode}`, agent.role && permissions(agent)], agent.body);
  },
};

/** The last match wins, so each `*` comes first. */
function permissions({ role, delegates = [], writesIn = [] }: Agent): string {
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
      ? [
          ...only(
            'edit',
            writesIn.map((folder) => `*${folder}/*`),
          ),
          ...only('task', delegates),
        ]
      : []),
  ];
  return ['permission:', ...lines].join('\n  ');
}

/** Creating the first would hide the user's `fallback` from it. */
function firstOf(own: string, fallback: string): Pick<Host, 'instructions' | 'fallbacks'> {
  return {
    instructions: ({ textOf }) =>
      textOf(own) === undefined && textOf(fallback) !== undefined ? [fallback, own] : [own],
    fallbacks: [fallback],
  };
}

export const opencode: Host = {
  id: 'opencode',
  title: 'OpenCode',
  signs: ['.opencode', 'opencode.json', 'opencode.jsonc'],
  ...firstOf(AGENTS_MD, 'CLAUDE.md'),
  loads: 'one',
  scopedRules: [],
  skills: [SHARED_SKILLS, CLAUDE_SKILLS],
  agents: [agents],
  nameProblem: (form, name) =>
    form === 'agent' && BUILT_IN_AGENTS.includes(name)
      ? `OpenCode merges an agent called ${name} with its own of that name, which may take tools away.`
      : undefined,
  usage: (form, name) => (form === 'skill' ? `ask for the skill ${name}` : `opencode --agent ${name}`),
  atHome({ namedBy, config }) {
    const root = namedBy('OPENCODE_CONFIG_DIR') ?? posix.join(config, 'opencode');
    return {
      signs: [root],
      ...firstOf(posix.join(root, AGENTS_MD), '.claude/CLAUDE.md'),
      agents: [movedTo(root, agents)],
    };
  },
};

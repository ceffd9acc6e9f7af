import {
  AGENTS_MD,
  type Agent,
  commaSeparated,
  descriptionField,
  type Format,
  type Host,
  listField,
  markdownFile,
  movedTo,
  nameField,
  pathOf,
  type Role,
  type Rule,
  SHARED_SKILLS,
} from '../host.js';
import { yamlText } from '../skill.js';
import { CLAUDE_RULES, CLAUDE_SKILLS } from './claude.js';

const TOOLS: Record<Role, readonly string[]> = {
  orchestrator: ['read', 'search', 'edit', 'agent'],
  executor: ['read', 'search', 'edit', 'execute'],
  critic: ['read', 'search'],
};
const OWN_INSTRUCTIONS = '.github/copilot-instructions.md';
const MAX_AGENT_CHARACTERS = 30_000;
const NO_FOLDERS =
  "Copilot's file tool may make no folders, so in a new project the orchestrator first has the executor create the team's.";
const COMMANDS =
  `add-dir agent allow-all autopilot blame clear compact context env exit fleet help init login logout mcp
  memory model plan plugin research resume review sandbox security-review session share skills usage`.split(/\s+/);

const agents: Format<Agent> = {
  folder: '.github/agents',
  suffix: '.agent.md',
  hazards: ['copilotAgent'],
  text: (agent) =>
    markdownFile(
      [
        nameField(agent),
        descriptionField(agent),
        agent.role && listField('tools', TOOLS[agent.role]),
        // Without it, an agent that is called by another gets none of the repository's instructions.
        (agent.role ?? 'executor') === 'executor' && 'include-custom-instructions: true',
      ],
      agent.body,
    ),
};

const scoped: Format<Rule> = {
  folder: '.github/instructions',
  suffix: '.instructions.md',
  hazards: ['imports'],
  text: (rule) =>
    markdownFile([descriptionField(rule), `applyTo: ${yamlText(commaSeparated(rule.globs) || '**')}`], rule.body),
};

export const copilot: Host = {
  id: 'copilot',
  title: 'GitHub Copilot',
  signs: [OWN_INSTRUCTIONS, agents.folder, scoped.folder, '.github/prompts', '.github/skills'],
  instructions: () => [OWN_INSTRUCTIONS, AGENTS_MD, 'CLAUDE.md', 'GEMINI.md'],
  overhears: (name) => [pathOf(CLAUDE_RULES, name)],
  importsIn: [OWN_INSTRUCTIONS, AGENTS_MD, 'CLAUDE.md'],
  loads: 'every',
  scopedRules: [scoped, CLAUDE_RULES],
  skills: [SHARED_SKILLS, CLAUDE_SKILLS],
  // It loads Claude Code's agents too, but those cannot ask for the repository's instructions. Its own win a clash.
  agents: [agents],
  nameProblem: (form, name) =>
    form === 'skill' && COMMANDS.includes(name)
      ? `In Copilot CLI, /${name} runs its own command, not this skill.`
      : undefined,
  usage: (form, name) => (form === 'skill' ? `/${name}` : `copilot --agent ${name}, or pick it in the chat`),
  oversize(path, bytes) {
    const isAgent = path.endsWith(agents.suffix);
    return isAgent && bytes.toString().length > MAX_AGENT_CHARACTERS ? 'allows an agent 30,000 characters' : undefined;
  },
  atHome({ namedBy }) {
    const moved = namedBy('COPILOT_HOME');
    const root = moved ?? '.copilot';
    const rules = movedTo(root, scoped);
    return {
      signs: [root],
      instructions: () => [],
      overhears: () => [],
      importsIn: [],
      ruleFile: rules,
      scopedRules: [rules],
      // Once its folder is moved, it stops reading the shared skills.
      skills: [moved ? movedTo(root, SHARED_SKILLS) : SHARED_SKILLS],
      agents: [movedTo(root, agents)],
      caveats: { team: [NO_FOLDERS] },
    };
  },
};

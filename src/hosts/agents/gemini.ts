import { attempt, UserError } from '../../base/errors.js';
import { parseJson } from '../../formats/json.js';
import { inert } from '../escape-host-syntax.js';
import {
  AGENTS_MD,
  type Agent,
  descriptionField,
  type Format,
  type Host,
  listField,
  markdownFile,
  nameField,
  type Repository,
  SHARED_SKILLS,
  tomlText,
} from '../host.js';

const READ_TOOLS = ['read_file', 'list_directory', 'glob', 'grep_search'];
const EDIT_TOOLS = [...READ_TOOLS, 'write_file', 'replace', 'run_shell_command'];
const CONTEXT_FILES = ['GEMINI.md', AGENTS_MD, 'CLAUDE.md'];
const SETTINGS = '.gemini/settings.json';
const APPROVAL = 'Gemini CLI asks you to approve project agents, and again whenever they change.';

const agents: Format<Agent> = {
  folder: '.gemini/agents',
  suffix: '.md',
  text: (agent) =>
    markdownFile(
      [
        nameField(agent),
        descriptionField(agent),
        agent.role && listField('tools', agent.role === 'critic' ? READ_TOOLS : EDIT_TOOLS),
      ],
      inert(agent.body, ['variables']),
    ),
};

const command: Format<Agent> = {
  folder: '.gemini/commands',
  suffix: '.toml',
  text({ description, body }) {
    const prompt = `${inert(body, ['geminiCommand', 'mentions'])}\n## The task\n\n{{args}}\n`;
    return `description = ${tomlText(description)}\nprompt = ${tomlText(prompt)}\n`;
  },
};

/** `context.fileName` can point it at another host's file. */
function contextFiles(repository: Repository): string[] {
  const text = repository.textOf(SETTINGS);
  const settings = text === undefined ? undefined : attempt(() => parseJson(text, SETTINGS));
  const value = settings instanceof UserError ? undefined : settings?.value;
  const named = [(value as { context?: { fileName?: unknown } } | undefined)?.context?.fileName].flat();
  const known = CONTEXT_FILES.filter((name) => named.includes(name));
  return known.length > 0 ? known : ['GEMINI.md'];
}

export const gemini: Host = {
  id: 'gemini',
  title: 'Gemini CLI',
  signs: ['GEMINI.md', '.gemini'],
  instructions: contextFiles,
  importsIn: CONTEXT_FILES,
  scopedRules: [],
  skills: [SHARED_SKILLS],
  agents: [agents],
  orchestrator: command,
  caveats: {
    agent: [APPROVAL],
    team: [APPROVAL, 'In Gemini CLI the orchestrator is the main conversation, and keeps every tool.'],
  },
  usage: (form, name) => (form === 'team' ? `/${name} TASK` : `ask for the ${form} ${name}`),
};

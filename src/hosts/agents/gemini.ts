import { posix } from 'node:path';
import { attempt, UserError } from '../../base/errors.js';
import { parseJson } from '../../formats/json.js';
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
  type Repository,
  SHARED_SKILLS,
  tomlText,
} from '../host.js';

const READ_TOOLS = ['read_file', 'list_directory', 'glob', 'grep_search'];
const EDIT_TOOLS = [...READ_TOOLS, 'write_file', 'replace', 'run_shell_command'];
const CONTEXT_FILES = ['GEMINI.md', AGENTS_MD, 'CLAUDE.md'];
const SETTINGS = '.gemini/settings.json';
const APPROVAL = 'Gemini CLI asks you to approve project agents, and again whenever they change.';
const LEADS = 'In Gemini CLI the orchestrator is the main conversation, and keeps every tool.';
// By default it stops an agent after 30 turns or 10 minutes, which one slow test suite can use up.
const WORK_LIMITS = 'max_turns: 200\ntimeout_mins: 60';

const agents: Format<Agent> = {
  folder: '.gemini/agents',
  suffix: '.md',
  hazards: ['variables'],
  text: (agent) =>
    markdownFile(
      [
        nameField(agent),
        descriptionField(agent),
        agent.role && listField('tools', agent.role === 'critic' ? READ_TOOLS : EDIT_TOOLS),
        agent.role !== 'critic' && WORK_LIMITS,
      ],
      agent.body,
    ),
};

const command: Format<Agent> = {
  folder: '.gemini/commands',
  suffix: '.toml',
  hazards: ['geminiCommand', 'mentions'],
  text({ description, body }) {
    const prompt = `${body}\n## The task\n\n{{args}}\n`;
    return `description = ${tomlText(description)}\nprompt = ${tomlText(prompt)}\n`;
  },
};

/** `context.fileName` can point it at another host's file. */
function contextFiles(repository: Repository, settingsFile = SETTINGS): string[] {
  const text = repository.textOf(settingsFile);
  const settings = text === undefined ? undefined : attempt(() => parseJson(text, settingsFile));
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
    team: [APPROVAL, LEADS],
  },
  usage(form, name) {
    if (form === 'team') return `/${name} TASK`;
    return `ask for the ${form} ${name}${form === 'skill' ? '; with -p, add --allowed-tools activate_skill' : ''}`;
  },
  atHome({ namedBy }) {
    // Unlike the other hosts' variables, this one stands for the home folder.
    const home = namedBy('GEMINI_CLI_HOME') ?? '.';
    const root = posix.join(home, '.gemini');
    const inRoot = (name: string): string => posix.join(root, name);
    return {
      signs: [root],
      instructions: (repository) => contextFiles(repository, posix.join(home, SETTINGS)).map(inRoot),
      importsIn: CONTEXT_FILES.map(inRoot),
      skills: [movedTo(posix.join(home, '.agents'), SHARED_SKILLS)],
      agents: [movedTo(root, agents)],
      orchestrator: movedTo(root, command),
      caveats: { team: [LEADS] },
    };
  },
};

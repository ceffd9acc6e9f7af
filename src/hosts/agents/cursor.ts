import {
  AGENTS_MD,
  type Agent,
  commaSeparated,
  descriptionField,
  type Format,
  type Host,
  markdownFile,
  nameField,
  pathOf,
  type Rule,
  SHARED_SKILLS,
} from '../host.js';
import { CLAUDE_SKILLS } from './claude.js';

const rules: Format<Rule> = {
  folder: '.cursor/rules',
  suffix: '.mdc',
  hazards: ['imports'],
  text: (rule) =>
    markdownFile(
      [descriptionField(rule), `globs: ${globsOf(rule)}`.trim(), `alwaysApply: ${rule.globs.length === 0}`],
      rule.body,
    ),
};

/** Cursor may take quotes for part of a glob, and YAML allows no bare leading `*`, so the rule's own path leads. */
function globsOf({ name, globs }: Rule): string {
  const list = commaSeparated(globs).replace(/[:#\x00-\x1f]/g, '?');
  return list && `${pathOf(rules, name)},${list}`;
}

const agents: Format<Agent> = {
  folder: '.cursor/agents',
  suffix: '.md',
  hazards: ['imports'],
  text: (agent) =>
    markdownFile([nameField(agent), descriptionField(agent), agent.role === 'critic' && 'readonly: true'], agent.body),
};

export const cursor: Host = {
  id: 'cursor',
  title: 'Cursor',
  signs: ['.cursor', '.cursorrules'],
  instructions: () => [AGENTS_MD],
  overhears: () => ['CLAUDE.md'],
  ruleFile: rules,
  scopedRules: [rules],
  skills: [SHARED_SKILLS, CLAUDE_SKILLS],
  agents: [agents],
  orchestrator: SHARED_SKILLS,
  caveats: { team: ['Cursor has no tool lists: the critic is marked readonly, and the other roles keep every tool.'] },
  usage: (_, name) => `/${name}`,
  // It keeps a user's rules in its settings, not in a file.
  atHome: () => ({ signs: ['.cursor'], instructions: () => [], ruleFile: undefined, scopedRules: [] }),
};

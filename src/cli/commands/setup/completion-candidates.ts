import { resolve } from 'node:path';
import type { Command } from 'commander';
import { STEPS } from '../../../authoring/versions/change-severity.js';
import { attempt, UserError } from '../../../base/errors.js';
import { printable } from '../../../base/terminal-text.js';
import { listNames } from '../../../disk/read.js';
import { frameworkNames } from '../../../framework/build/stored-framework.js';
import { DOCUMENT_KEYS } from '../../../framework/compose/documents.js';
import { FORMS } from '../../../hosts/host.js';
import { HOSTS } from '../../../hosts/registry.js';
import { KINDS, type Kind, singular } from '../../../library/component-id.js';
import { PACES } from '../../../library/pace.js';
import { AGENT_NAMES } from '../../../llm/agents/names.js';
import { SIGNAL_TYPES } from '../../../memory/event.js';
import { A2A_VERSIONS } from '../../../sharing/export/agent-card.js';
import { findWorkspaceRoot, openWorkspace, statePath, type Workspace } from '../../../workspace/workspace.js';
import { GRAPH_FORMATS } from '../component/graph.js';
import { FORMAT_NAMES } from '../sharing/export-formats.js';

type Values = readonly string[] | ((workspace: Workspace) => readonly string[]);

const componentIds: Values = ({ library }) => library.keys().map(({ id }) => id);
const namesOf =
  (kind: Kind): Values =>
  ({ library }) =>
    library.keys(kind).map(({ name }) => name);
const goalIds = (workspace: Workspace): string[] => workspace.goalMap().goals.map(({ id }) => id);
const frameworksAndGoals: Values = (workspace) => [...frameworkNames(workspace), ...goalIds(workspace)];
const sides: Values = (workspace) => [...frameworkNames(workspace), 'none'];

/** By flag or argument name; a command's name in front makes the entry its own. */
const VALUES: Readonly<Record<string, Values>> = {
  ...Object.fromEntries(KINDS.map((kind) => [`--${singular(kind)}`, namesOf(kind)])),
  '--goal': goalIds,
  '--without': componentIds,
  '--into': componentIds,
  '--pace': [...PACES, 'default'],
  '--language': ['Chinese', 'English', 'French', 'German', 'Japanese', 'Portuguese', 'Spanish'],
  '--via': AGENT_NAMES,
  '--in': AGENT_NAMES,
  '--agent': AGENT_NAMES,
  '--kind': KINDS,
  '--part': DOCUMENT_KEYS,
  '--host': HOSTS.map(({ id }) => id),
  '--result': ['pass', 'fail'],
  '--trial': (workspace) => listNames(statePath(workspace, 'trials')).sort(),
  '--side': ['X', 'Y'],
  'install --as': FORMS,
  '--critic': frameworkNames,
  '--step': STEPS,
  'export --format': FORMAT_NAMES,
  'export --a2a-version': A2A_VERSIONS,
  'graph --format': GRAPH_FORMATS,
  name: frameworkNames,
  'export names': frameworkNames,
  sources: ({ sources }) => sources.map(({ name }) => name),
  framework: frameworkNames,
  'use name': frameworksAndGoals,
  'run name': frameworksAndGoals,
  'score name': sides,
  a: sides,
  b: sides,
  component: componentIds,
  components: componentIds,
  what: ['goals', 'components', 'frameworks'],
  'signal type': SIGNAL_TYPES,
  step: STEPS,
  shell: ['bash', 'zsh', 'fish'],
};

/** What the last of `words` could become. Nothing, where a file name or free text belongs. */
export function candidatesFor(program: Command, words: readonly string[]): string[] {
  const current = words.at(-1) ?? '';
  let command = program;
  let position = 0;
  let pendingFlag: string | undefined;
  let folder: string | undefined;
  for (const word of words.slice(0, -1)) {
    const child = command.commands.find((candidate) => candidate.name() === word);
    if (pendingFlag) {
      if (pendingFlag === '-C') folder = word;
      pendingFlag = undefined;
    } else if (command.options.some(({ long, short, required }) => required && (long ?? short) === word))
      pendingFlag = word;
    else if (child) command = child;
    else if (!word.startsWith('-')) position++;
  }
  const valuesOf = (key: string | undefined): readonly string[] => {
    const values = VALUES[`${command.name()} ${key}`] ?? VALUES[key ?? ''] ?? [];
    if (typeof values !== 'function') return values;
    const found = attempt(() => values(openWorkspace(folder ? resolve(folder) : findWorkspaceRoot(process.cwd()))));
    return found instanceof UserError ? [] : found;
  };
  const all = (): readonly string[] => {
    if (pendingFlag) return valuesOf(pendingFlag);
    if (current.startsWith('-')) return [...command.options.map(({ long, short }) => long ?? short ?? ''), '--help'];
    if (command.commands.length > 0) return command.commands.map((child) => child.name());
    const { registeredArguments: known } = command;
    return valuesOf((known[position] ?? known.find(({ variadic }) => variadic))?.name());
  };
  // bash hands over the word with the backslashes that an earlier completion put in.
  const start = current.replace(/\\(.)/g, '$1').toLowerCase();
  // A component also goes by its bare name, and a list of hosts goes on after a comma.
  const forms = (candidate: string): string[] =>
    pendingFlag === '--host'
      ? [start.replace(/[^,]*$/, '') + candidate]
      : [candidate, ...(start && candidate.includes('/') ? candidate.split('/').slice(1) : [])];
  return all()
    .flatMap(forms)
    .filter((candidate) => candidate.toLowerCase().startsWith(start) && printable(candidate) === candidate);
}

import { posix } from 'node:path';
import { unicodeEscape } from '../base/terminal-text.js';
import { type Hazard, inert, SKILL_HAZARDS } from './escape-host-syntax.js';
import { type Skill, skillText, yamlText } from './skill.js';

export const FORMS = ['skill', 'agent', 'rules', 'team'] as const;
export type Form = (typeof FORMS)[number];

export type Role = 'orchestrator' | 'executor' | 'critic';

export interface Agent extends Skill {
  /** Decides its tools. An agent that is not part of a team has all of them. */
  readonly role?: Role;
  /** The agents that it may call. */
  readonly delegates?: readonly string[];
  /** The only folders that an orchestrator needs to write in. */
  readonly writesIn?: readonly string[];
}

/** An instruction for the files that match `globs`, or for all when there are none. */
export interface Rule extends Skill {
  readonly globs: readonly string[];
}

/** A kind of file: an item named `x` is written to `<folder>/x<suffix>`. */
export interface Format<Item> {
  readonly folder: string;
  readonly suffix: string;
  /** What a host would run or expand in it. */
  readonly hazards: readonly Hazard[];
  /** Takes a body that is inert already. */
  text(item: Item): string;
}

/** The repository as it would be without the installs that are being replaced. */
export interface Repository {
  /** Undefined when there is no such file. */
  textOf(path: string): string | undefined;
}

/** Paths are relative to the home folder. */
export interface UserFolders {
  readonly config: string;
  /** The folder in this environment variable, if it is set. */
  namedBy(variable: string): string | undefined;
}

/** In each list, the host's own place comes first. Paths are relative to the repository, or to the home folder. */
export interface Host {
  readonly id: string;
  readonly title: string;
  /** Files and folders that show that a repository uses it. */
  readonly signs: readonly string[];
  /** The shared files that it always loads, or would if they were created. */
  instructions(repository: Repository): readonly string[];
  /** A shared file that takes the name and the manner of the framework that is active as rules. */
  readonly identityFile?: string;
  /** Those that it loads only while another is absent. */
  readonly fallbacks?: readonly string[];
  /** Other hosts' places that some of its clients load too, so that rules of this name there would come twice. */
  overhears?(name: string): readonly string[];
  /** The shared files in which it follows `@path`. */
  readonly importsIn?: readonly string[];
  /** It loads only the first of `instructions` that exists, or all that do, other hosts' included. */
  readonly loads?: 'one' | 'every';
  /** A file of our own that it always loads, which leaves the user's files alone. */
  readonly ruleFile?: Format<Rule> | undefined;
  readonly scopedRules: readonly Format<Rule>[];
  readonly skills: readonly Format<Skill>[];
  readonly agents: readonly Format<Agent>[];
  /** For a host whose agents cannot call other agents, so that the main conversation has to lead. */
  readonly orchestrator?: Format<Agent>;
  /** What the user should know before installing in this form. */
  readonly caveats?: Partial<Record<Form, readonly string[]>>;
  /** What would keep these files from it, or from the model behind it. */
  obstacles?(install: { paths: readonly string[]; hasSideFiles: boolean }, repository: Repository): readonly string[];
  /** What goes wrong with a skill or an agent of this name; undefined when nothing does. */
  nameProblem?(form: Form, name: string): string | undefined;
  /** How to start the skill, the agent or the orchestrator of this name. */
  usage(form: Exclude<Form, 'rules'>, name: string): string;
  /** What happens to a file that passes its size cap; undefined when it does not. */
  oversize?(path: string, bytes: Buffer): string | undefined;
  /** What differs for the user's own folders, which it reads in every project. */
  atHome(folders: UserFolders): Partial<Host>;
}

export const AGENTS_MD = 'AGENTS.md';

export const SHARED_SKILLS: Format<Skill> = {
  folder: '.agents/skills',
  suffix: '/SKILL.md',
  hazards: SKILL_HAZARDS,
  text: skillText,
};

/** The same kind of file, in a folder of the same name under `parent`. */
export function movedTo<Item>(parent: string, format: Format<Item>): Format<Item> {
  return { ...format, folder: posix.join(parent, posix.basename(format.folder)) };
}

export function pathOf({ folder, suffix }: Pick<Format<never>, 'folder' | 'suffix'>, name: string): string {
  return `${folder}/${name}${suffix}`;
}

/** `fields` are lines of YAML. */
export function markdownFile(fields: readonly (string | false | undefined)[], body: string): string {
  return `---\n${fields.filter(Boolean).join('\n')}\n---\n\n${body}`;
}

export function descriptionField({ description }: Skill): string {
  return `description: ${yamlText(inert(description, SKILL_HAZARDS))}`;
}

export function nameField({ name }: Skill): string {
  return `name: ${yamlText(name)}`;
}

/** In block style, which is the one that every host reads. */
export function listField(key: string, items: readonly string[]): string {
  return [`${key}:`, ...items.map((item) => `  - ${/^[a-z]+_[a-z_]+$/.test(item) ? item : yamlText(item)}`)].join('\n');
}

/** For a host that splits at every comma, `*.{ts,tsx}` is spelt out. */
export function commaSeparated(globs: readonly string[]): string {
  const expand = (glob: string, depth: number): string[] => {
    const group = depth < 3 && /\{([^{}]*)\}/.exec(glob);
    if (!group) return [glob];
    return (group[1] ?? '').split(',', 20).flatMap((choice) =>
      expand(
        glob.replace(group[0], () => choice),
        depth + 1,
      ),
    );
  };
  return globs.flatMap((glob) => expand(glob, 0)).join(',');
}

/** Keeps its lines, so that it can be read, edited and merged like the Markdown files. */
export function tomlText(text: string): string {
  const safe = text.replace(/\\|"(?=""|"?$)/g, '\\$&').replace(/[\x00-\x08\x0b-\x1f\x7f]/g, unicodeEscape);
  return text.includes('\n') ? `"""\n${safe}"""` : JSON.stringify(text).replaceAll('\x7f', unicodeEscape);
}

import { UserError } from '../../base/errors.js';
import { listInWords } from '../../base/words.js';
import { nestMarkdown } from '../../formats/markdown.js';
import type { StoredFramework } from '../../framework/build/stored-framework.js';
import { HEADINGS } from '../../framework/compose/documents.js';
import { LEARNING_HEADINGS } from '../../framework/compose/learning.js';
import { type Passage, passageOf } from '../../framework/compose/passage.js';
import { type Block, join, section, underTitles } from '../../framework/compose/render/blocks.js';
import { languageLine } from '../../framework/compose/render/method.js';
import type { Agent, Role } from '../../hosts/host.js';
import { parseReference } from '../../library/component-id.js';
import { OLD_TEAM_FOLDERS, TASKS_FOLDER, TRACES_FOLDER } from '../team-folders.js';
import { advisoryConstraints, cutDomain, cutSection, domainsOf } from './sections.js';
import type { Specialist } from './team-specialists.js';
import type { InstallSource } from './types.js';

/** A workspace overrides any of these with a component of the same id. */
const COMPONENTS: Record<Role, readonly string[]> = {
  orchestrator: [
    'personas/orchestrator',
    'protocols/plan_and_execute',
    'constraints/team_delegation',
    'constraints/team_task_context',
    'constraints/team_round_limit',
    'constraints/team_trace',
    'constraints/team_trace_fields',
    'constraints/least_privilege',
  ],
  executor: [
    'constraints/team_executor',
    'constraints/team_brief',
    'constraints/learn_from_failed_attempts',
    'constraints/stop_and_escalate',
    'constraints/least_privilege',
  ],
  critic: ['personas/critic', 'protocols/rubric_review', 'constraints/team_critic', 'constraints/team_rubric'],
};

const SPECIALIST_BRIEF =
  'Judge only what falls within the speciality below; another critic covers the rest. If nothing does, say so and approve. Where it says how to review, follow it. Where it says what good work is, hold the result to that, and breaking one of those constraints is a `BLOCKER`. Where it says to change or run something, give a finding instead. The labels and the verdict above come before any of its own.';

export interface Team extends Record<Role, Agent> {
  readonly specialists: readonly Agent[];
}

export function roleName(skillName: string, role: Role): string {
  return `${skillName}-${role}`;
}

export function teamRoles(subject: InstallSource, specialists: readonly Specialist[]): Team {
  const { skill, title } = subject;
  const done = cutSection(subject.documents.template, HEADINGS.done).body;
  const language = languageLine(subject.framework.recipe) || '';
  const [executor, critic] = [roleName(skill.name, 'executor'), roleName(skill.name, 'critic')];
  const passages = (role: Role): Passage[] => passagesOf(subject, role, { EXECUTOR: executor, CRITIC: critic });
  const agent = (role: Role, description: string, ...blocks: Block[]): Agent => {
    const body = `${join(...blocks)}\n`;
    return { name: roleName(skill.name, role), role, description, body };
  };
  // The framework may have one of the team's constraints already.
  const extra = passages('executor').filter((passage) => !skill.body.includes(`\n### ${passage.title}\n`));
  const orchestrator = agent(
    'orchestrator',
    `Plans a task, has ${executor} do it and ${critic} judge it. Use when the user asks for the team of ${title}.`,
    `# Orchestrator for ${title}`,
    language,
    ...sectionsOf(passages('orchestrator')),
    section('## Specialist critics', consultation(critic, specialists)),
    section('## Criteria for the finished task', done),
  );
  // The workspace may override a team component with one that was written for 0.1.0.
  const writesIn = [TASKS_FOLDER, TRACES_FOLDER, ...OLD_TEAM_FOLDERS.filter((old) => orchestrator.body.includes(old))];
  return {
    orchestrator: { ...orchestrator, delegates: [executor, critic, ...specialists.map(({ name }) => name)], writesIn },
    executor: {
      files: skill.files ?? [],
      ...agent(
        'executor',
        `Carries out one subtask as ${title}. Use when the orchestrator hands out a step of its plan.`,
        skill.body.trimEnd(),
        section('## Working in the team', ...underTitles(extra)),
      ),
    },
    critic: agent(
      'critic',
      `Judges a result against the rubric of ${title}, and changes nothing. Use after each result of ${executor}.`,
      `# Critic for ${title}`,
      language,
      ...sectionsOf(passages('critic')),
      rubric(subject, done),
    ),
    specialists: specialists.map((one) => ({
      ...agent(
        'critic',
        `Judges a result as ${one.title}, and changes nothing. Use after each result of ${executor}.`,
        `# Specialist critic for ${title}`,
        ...sectionsOf(passages('critic').filter(({ id }) => id !== 'constraints/team_rubric')),
        section('## Your speciality', SPECIALIST_BRIEF, exceptions(subject, one.framework), one.body),
      ),
      name: one.name,
      files: one.files ?? [],
    })),
  };
}

/** A round stays one line of the trace, so that `trace --check` counts rounds and approvals as without them. */
function consultation(critic: string, specialists: readonly Specialist[]): string {
  if (specialists.length === 0) return '';
  return [
    `Whatever you send ${critic}, send to each of these too, without the others' new findings:`,
    specialists.map(({ name, title }) => `- ${name}: ${title}`).join('\n'),
    'Their reviews together make one round, which is approved only when every critic says `APPROVE`. Log it as one `critique` line, with the worst verdict and the summed counts.',
  ].join('\n\n');
}

function exceptions({ workspace }: InstallSource, framework: StoredFramework): string {
  const titles = advisoryConstraints(workspace, framework).map((title) => `**${title}**`);
  if (titles.length === 0) return '';
  return `As an exception, breaking ${listInWords(titles, 'or')} is only a \`WARNING\`, and does not stop an approval.`;
}

function passagesOf({ workspace, framework }: InstallSource, role: Role, names: Record<string, string>): Passage[] {
  const given = [names, framework.recipe.variables ?? {}, workspace.config.variables ?? {}];
  return COMPONENTS[role].map((id) => {
    const member = { ...parseReference(id), reason: role, chosen: true, component: workspace.library.require(id) };
    return passageOf(member, given, (variable) => {
      const hint = 'Set it under variables: in forgent.yaml.';
      throw new UserError(`The variable ${variable}, used by ${id}, has no value.`, hint);
    });
  });
}

function sectionsOf(passages: readonly Passage[]): Block[] {
  const ofKind = (kind: Passage['kind']): Passage[] => passages.filter((passage) => passage.kind === kind);
  return [
    section(HEADINGS.persona, ...ofKind('personas').map((persona) => persona.text(3))),
    ...ofKind('protocols').map((protocol) => section(`## Protocol: ${protocol.title}`, protocol.text(3))),
    section(HEADINGS.constraints, ...underTitles(ofKind('constraints'))),
  ];
}

function rubric(subject: InstallSource, done: string): Block {
  const { workspace, framework, documents } = subject;
  const domains = domainsOf(workspace, framework);
  if (domains instanceof UserError) throw domains;
  const part = (heading: string, text: string): Block => section(`### ${heading}`, nestMarkdown(text, 4));
  return section(
    '## The standing rubric',
    exceptions(subject, framework),
    part('The finished task passes these checks', done),
    part('The work meets this need', cutSection(documents.persona, HEADINGS.need).body),
    part('The work heeds these lessons', cutSection(documents.persona, LEARNING_HEADINGS.lessons).body),
    part('The work keeps these rules', cutSection(documents.persona, HEADINGS.rules).body),
    part('The work keeps these constraints', cutSection(documents.template, HEADINGS.constraints).body),
    ...domains.map((domain) => part(`Work in ${domain.title} follows this`, cutDomain(documents.persona, domain).body)),
  );
}
